import {
  AnyFloat,
  AnyInteger,
  AnyString,
  Email,
  EmailType,
  ErrorCode,
  FloatType,
  IntEnumType,
  IntStringMapType,
  IntType,
  InvalidValue,
  Percentage,
  StringEnumType,
  StringType,
  ValidationError,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { thrownBy } from '../support/helpers.js';

class CityName extends StringType {
  transform(value) {
    return this.trimAndCapitalise(value);
  }
  validate(value) {
    this.validateLength(value, 2, 6);
  }
}
class Quantity extends IntType {}
class Suit extends StringEnumType.of(['hearts', 'spades']) {}
class Dice extends IntEnumType.of([4, 6]) {}
class Size extends IntStringMapType.of({ 1: 'small', 2: 'large' }) {}

describe('StringType', () => {
  it('transforms, then validates, counting code points', () => {
    expect(CityName.fromString('   éVORA  ').toString()).toBe('Évora');
    expect(`${CityName.fromString('😀'.repeat(6))}`).toHaveLength(12);
    expect(thrownBy(() => CityName.fromString(' x ')).message).toBe(
      'CityName: expected a length of at least 2, got "X"',
    );
  });

  it('has transforms for both cases, and either limit may be left out', () => {
    class Code extends StringType {
      transform(value) {
        return this.trimAndUpperCase(value) + this.trimAndLowerCase(value);
      }
      validate(value) {
        this.validateLength(value, null, 4);
        this.validateLength(value, 4);
      }
    }
    expect(Code.fromString(' aB ').toJSON()).toBe('ABab');
  });

  it('gives null only for no value', () => {
    expect(
      [null, undefined, ''].map((value) => AnyString.fromStringOrNull(value)?.toString() ?? null),
    ).toEqual([null, null, '']);
  });

  it('is equal to its own class and to its raw value', () => {
    const others = [
      CityName.fromString('oslo'),
      'Oslo',
      AnyString.fromString('Oslo'),
      'oslo',
      null,
    ];
    expect(others.map((other) => CityName.fromString('Oslo').isEqualTo(other))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(CityName.fromString('Oslo').isNotEqualTo('Bergen')).toBe(true);
  });
});

describe('subclasses', () => {
  it('may use their own fields in hooks, and their value in fields, by factory or by new', () => {
    let runs = 0;
    class Slug extends StringType {
      #separator = '-';
      max = 5;
      length = this.value.length;
      transform(value) {
        return ++runs && value.trim().replaceAll(' ', this.#separator);
      }
      validate(value) {
        if (value.length > this.max) throw new InvalidValue('too long');
      }
    }
    for (const make of [(text) => Slug.fromString(text), (text) => new Slug(text)]) {
      expect([make(' a b ').toString(), make(' a b ').length]).toEqual(['a-b', 3]);
      expect(() => make('a b c d')).toThrow('too long');
    }
    expect(runs).toBe(6);
  });

  it('may make other values in their constructor', () => {
    class Tagged extends StringType {
      constructor(value) {
        const tag = new CityName(' bonn ');
        super(value);
        this.tag = tag;
      }
    }
    expect(Tagged.fromString('a').tag.toString()).toBe('Bonn');
  });
});

it.each([
  ['a factory', () => CityName.fromString('x')],
  ['a factory with another type', () => AnyString.fromString(1)],
  ['a constructor', () => new CityName('x')],
  ['a constructor without a value', () => new AnyString()],
  [
    'a transform that gives another type',
    () =>
      class extends StringType {
        transform = () => 1;
      }.fromString('a'),
  ],
  ['NaN', () => AnyFloat.fromFloat(NaN)],
  ['an infinity', () => new AnyFloat(-Infinity)],
  ['an unsafe integer', () => AnyInteger.fromInt(2 ** 53)],
  ['unsafe text', () => AnyInteger.fromString('9007199254740993')],
  ['blank text', () => AnyFloat.fromString(' ')],
  ['a fraction', () => AnyInteger.fromFloat(1.5)],
  ['a fraction for fromInt', () => AnyFloat.fromInt(1.5)],
  ['text for fromInt', () => AnyInteger.fromInt('1')],
  ['a difference below the minimum', () => Quantity.fromInt(1).subtract(2)],
  ['a sum above the maximum', () => Percentage.fromInt(60).add(Percentage.fromInt(41))],
  ['a sum that overflows', () => AnyFloat.fromFloat(1e308).add(1e308)],
  ['an operand that is no number', () => Quantity.fromInt(1).add('1')],
  ['a label for fromInt', () => Size.fromInt('small')],
  ['a number for fromString', () => Size.fromString(1)],
  [
    'an override of validate in an enum',
    () =>
      new (class extends Suit {
        validate() {}
      })('clubs'),
  ],
  [
    'an override of validate in an e-mail type',
    () =>
      class extends EmailType {
        validate() {}
      }.fromString('x'),
  ],
  [
    'an override of validate beside a limit',
    () =>
      class extends Percentage {
        validate() {}
      }.fromInt(101),
  ],
])('makes no invalid value by %s', (_, make) => expect(make).toThrow(InvalidValue));

it('cannot be changed afterwards', () => {
  const quantity = Quantity.fromInt(1);
  expect(() => (quantity.value = -1)).toThrow(TypeError);
  expect([quantity.add(2).toInt(), quantity.toInt()]).toEqual([3, 1]);
});

describe('numbers', () => {
  it('start at 0, unless a limit is declared', () => {
    class Celsius extends FloatType {
      static minValidValue = () => -273.15;
      static maxValidValue = () => Infinity;
    }
    expect(
      [
        Quantity.fromInt(0),
        Celsius.fromFloat(-273.15),
        AnyInteger.fromInt(-1),
        AnyFloat.fromFloat(-0),
      ].map((each) => each.toJSON()),
    ).toEqual([0, -273.15, -1, 0]);
    for (const make of [
      () => Quantity.fromInt(-1),
      () => class extends FloatType {}.fromFloat(-0.1),
      () => Celsius.fromInt(-274),
    ]) {
      expect(make).toThrow('expected at least');
    }
  });

  it('drop the default minimum with an override of validate, unless it calls super', () => {
    const declareEven = (callsSuper) =>
      class extends IntType {
        validate(value) {
          if (callsSuper) super.validate(value);
          if (value % 2 !== 0) throw new InvalidValue('must be even');
        }
      };
    expect(declareEven(false).fromInt(-2).toInt()).toBe(-2);
    expect(() => declareEven(false).fromInt(1)).toThrow('must be even');
    expect(() => declareEven(true).fromInt(-2)).toThrow('at least 0');
  });

  it('convert between text, integers and floats', () => {
    class Price extends FloatType {
      transform = (value) => Math.round(value * 100) / 100;
    }
    expect([
      Price.fromString(' 2.499 ').toString(),
      Quantity.fromStringOrNull('7').toFloat(),
      Quantity.fromFloatOrNull(7).toInt(),
    ]).toEqual(['2.5', 7, 7]);
    expect([
      Quantity.fromIntOrNull(null),
      Quantity.fromFloatOrNull(undefined),
      Quantity.fromStringOrNull(null),
    ]).toEqual([null, null, null]);
    expect([2.5, -2.5, -0.4].map((value) => AnyFloat.fromFloat(value).toInt())).toEqual([3, -3, 0]);
  });

  it('compare with each other and with numbers', () => {
    const compare = (other) =>
      ['isLessThan', 'isLessThanOrEqualTo', 'isGreaterThan', 'isGreaterThanOrEqualTo'].map(
        (method) => Quantity.fromInt(2)[method](other),
      );
    expect([1, Quantity.fromInt(2), 3].map(compare)).toEqual([
      [false, false, true, true],
      [false, true, false, true],
      [true, true, false, false],
    ]);
  });

  it.each([
    ['12.5%', 0, '13%'],
    [' 12.5 % ', 2, '12.50%'],
    ['1.005', 2, '1.01%'],
    ['100%', 1, '100.0%'],
    ['0.0000005', 6, '0.000001%'],
  ])('shows the percentage %j to %i places as %s', (text, decimals, shown) =>
    expect(Percentage.fromString(text).toString(decimals)).toBe(shown),
  );

  it('refuses a percentage outside 0 to 100, without clipping it', () => {
    for (const text of ['100.1%', '-1', '%', '5%%']) {
      expect(() => Percentage.fromString(text)).toThrow(InvalidValue);
    }
    expect(() => Percentage.fromInt(1).toString(-1)).toThrow(TypeError);
    expect(`${Percentage.fromFloat(7.4)}`).toBe('7%');
  });
});

describe('enums', () => {
  it('list the allowed values in their error', () => {
    expect(thrownBy(() => Suit.fromString('clubs'))).toMatchObject({
      code: ErrorCode.disallowedValue,
      message: 'Suit: expected one of "hearts", "spades", got "clubs"',
    });
    expect(() => Dice.fromInt(5)).toThrow('Dice: expected one of 4, 6, got 5');
    expect(() => Size.fromString('huge')).toThrow('expected one of "small", "large"');
  });

  it('take their values from .of() or from a hook', () => {
    class Coin extends IntEnumType {
      static all = () => [1, 2];
    }
    class State extends IntStringMapType {
      static provideMap = () => new Map([[-1, 'off']]);
    }
    Suit.all().pop();
    expect([Suit.all(), Size.provideMap()]).toEqual([
      ['hearts', 'spades'],
      { 1: 'small', 2: 'large' },
    ]);
    expect([
      Coin.fromString('2').toInt(),
      Coin.fromInt(1).toString(),
      State.fromString('off').toInt(),
    ]).toEqual([2, '1', -1]);
  });

  it('map between integer and label', () => {
    const large = Size.fromInt(2);
    expect([large.toString(), large.toJSON(), Size.fromStringOrNull('large').toInt()]).toEqual([
      'large',
      'large',
      2,
    ]);
    expect(
      [2, 'large', Size.fromString('large'), 1].map((other) => large.isEqualTo(other)),
    ).toEqual([true, true, true, false]);
  });

  it.each([
    [
      () => class Bare extends StringEnumType {}.fromString('a'),
      'Bare must override the static method all()',
    ],
    [() => class Bare extends IntEnumType {}.fromInt(1), 'all()'],
    [() => class Bare extends IntStringMapType {}.fromInt(1), 'provideMap()'],
    [() => StringEnumType.of([]), 'a list that is not empty'],
    [() => IntEnumType.of([1.5]), 'expected integers'],
    [() => IntStringMapType.of({ 1: 'a', 2: 'a' }), 'each label once'],
  ])('refuse wrong declaration %#', (declare, message) => {
    expect(declare).toThrow(TypeError);
    expect(declare).toThrow(message);
  });
});

describe('Email', () => {
  it('trims and lower-cases', () => {
    expect(Email.fromString('  Ada@Mail.Example\n').toString()).toBe('ada@mail.example');
  });

  it.each([
    "o'neill@mail.example",
    'ada+news@mail.example',
    'a@bücher.example',
    'a@例え.テスト',
    'a@xn--bcher-kva.example',
    'a@localhost',
    '"a b@c\\""@mail.example',
    'a@[192.0.2.1]',
    'a@[ipv6:2001:db8::1]',
    'a@[ipv6:1:2:3:4:5:6:7:8]',
    'a@[ipv6:::ffff:192.0.2.1]',
    `${'a'.repeat(64)}@${'b'.repeat(63)}.example`,
  ])('accepts %s', (text) => expect(Email.fromString(text).toString()).toBe(text));

  it.each([
    '',
    'ada',
    '@mail.example',
    'a@',
    'a..b@mail.example',
    'a.@mail.example',
    'a b@mail.example',
    'a@b@mail.example',
    'ä@mail.example',
    '"a"b"@mail.example',
    'a@-mail.example',
    'a@mail-.example',
    'a@mail..example',
    'a@mail.example.',
    'a@mail_x.example',
    'a\n@mail.example',
    'a@[192.0.2.256]',
    'a@[192.0.2]',
    'a@[ipv6:1::2::3]',
    'a@[ipv6:1:2:3]',
    'a@[ipv6:g::]',
    `${'a'.repeat(65)}@mail.example`,
    `a@${'b'.repeat(64)}.example`,
    `a@${'b.'.repeat(126)}c`,
  ])('refuses %j', (text) =>
    expect(() => Email.fromString(text)).toThrow('expected an e-mail address'),
  );

  it('refuses a megabyte of text with a short message', () => {
    for (const unit of ['a', 'a.', '"\\', '@']) {
      expect(
        thrownBy(() => Email.fromString(`${unit.repeat(2 ** 20)}@b.example`)).message.length,
      ).toBeLessThan(200);
    }
  });
});

it('makes a number value object of a number or null', () => {
  class Count extends IntType {}
  expect([
    Count.fromNumber(2).toInt(),
    Count.fromNumberOrNull(2).toInt(),
    Count.fromNumberOrNull(null),
  ]).toEqual([2, 2, null]);
  expect(() => Count.fromNumber(1.5)).toThrow(ValidationError);
});
