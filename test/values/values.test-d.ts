import {
  AnyCollection,
  ArrayEnumType,
  ClassArrayEnumType,
  ClassCollectionType,
  CollectionType,
  Document,
  Email,
  IntArrayEnumType,
  IntEnumType,
  IntStringMapType,
  IntType,
  Percentage,
  StringArrayEnumType,
  StringEnumType,
  StringType,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';

class Season extends StringEnumType.of(['spring', 'summer']) {
  isWarm(): boolean {
    return this.toString() === 'summer';
  }
}

it('returns the subclass from every factory', () => {
  class Age extends IntType {
    protected static override maxValidValue(): number {
      return 150;
    }
    isAdult(): boolean {
      return this.isGreaterThanOrEqualTo(18);
    }
  }
  expectTypeOf(Age.fromInt(1).add(1)).toEqualTypeOf<Age>();
  expectTypeOf(Age.fromStringOrNull(null)).toEqualTypeOf<Age | null>();
  expectTypeOf(Age.fromFloatOrNull(1)).toEqualTypeOf<Age | null>();
  expectTypeOf(Percentage.fromFloat(1)).toEqualTypeOf<Percentage>();
  expectTypeOf(Email.fromStringOrNull('')).toEqualTypeOf<Email | null>();
  expectTypeOf(Season.fromString('spring')).toEqualTypeOf<Season>();
  // @ts-expect-error -- not a number
  Age.fromInt('1');
});

it('gives literal unions from .of()', () => {
  class Priority extends IntEnumType.of([1, 2]) {}
  class Size extends IntStringMapType.of({ 1: 'small', 2: 'large' }) {}
  class Columns extends StringArrayEnumType.of(['name', 'email']) {}
  class Days extends IntArrayEnumType.of([6, 7]) {}
  class Ratios extends ArrayEnumType.of([0.5, true]) {}
  expectTypeOf(Season.fromString('').toString()).toEqualTypeOf<'spring' | 'summer'>();
  expectTypeOf(Season.fromString('').toJSON()).toEqualTypeOf<'spring' | 'summer'>();
  expectTypeOf(Season.all()[0]).toEqualTypeOf<'spring' | 'summer' | undefined>();
  expectTypeOf(Priority.fromInt(1).toInt()).toEqualTypeOf<1 | 2>();
  expectTypeOf(Size.fromInt(1).toString()).toEqualTypeOf<'small' | 'large'>();
  expectTypeOf(Size.fromString('small').toInt()).toEqualTypeOf<1 | 2>();
  expectTypeOf(Columns.withAll().withValue('name')).toEqualTypeOf<Columns>();
  expectTypeOf(Columns.empty().toArray()).toEqualTypeOf<('name' | 'email')[]>();
  expectTypeOf(Days.fromArray([6]).first()).toEqualTypeOf<6 | 7 | undefined>();
  expectTypeOf([...Ratios.withAll()]).toEqualTypeOf<(0.5 | true)[]>();
  // @ts-expect-error -- not in the list
  Columns.fromArray(['phone']);
  // @ts-expect-error -- not strings
  StringArrayEnumType.of([1]);
});

it('types the elements of class collections', () => {
  class Recipients extends ClassCollectionType.of(Email) {}
  class Seasons extends ClassArrayEnumType.of(Season) {}
  class Words extends CollectionType<string> {
    static override areValuesUnique(): boolean {
      return true;
    }
    protected override transformEach(value: string): string {
      return this.trimAndLowerCase(value);
    }
  }
  expectTypeOf(Recipients.fromRawArray(['a@b.example']).first()).toEqualTypeOf<Email | undefined>();
  expectTypeOf(Seasons.withAll().find((season) => season.isWarm())).toEqualTypeOf<
    Season | undefined
  >();
  expectTypeOf(Words.fromArray(['a']).popMultiple(1)).toEqualTypeOf<Words>();
  expectTypeOf(AnyCollection.fromArray([1])).toEqualTypeOf<AnyCollection<number>>();

  class Mail extends Document.with({ to: Recipients, season: Season }) {}
  expectTypeOf(
    Mail.create({ to: ['a@b.example'], season: 'spring' }).to,
  ).toEqualTypeOf<Recipients>();
  // @ts-expect-error -- not in the list
  new Mail().setSeason('winter');
});

it('allows the static hooks in place of .of()', () => {
  class Colour extends StringEnumType<'red'> {
    static override all() {
      return ['red'];
    }
  }
  class Unique extends StringArrayEnumType.of(['a']) {
    protected static override areValuesUnique(): boolean {
      return true;
    }
  }
  expectTypeOf(Colour.fromString('red').toString()).toEqualTypeOf<'red'>();
  expectTypeOf(Unique.empty()).toEqualTypeOf<Unique>();
});

it('keeps two branded string types apart', () => {
  class UserId extends StringType {
    declare private readonly brand: never;
  }
  class OrderId extends StringType {
    declare private readonly brand: never;
  }
  expectTypeOf<UserId>().not.toExtend<OrderId>();
});
