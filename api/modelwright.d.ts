declare const ErrorCode: {
    readonly undefined: -1;
    readonly missingData: 1;
    readonly wrongType: 2;
    readonly callOneVar: 3;
    readonly noSuchProperty: 4;
    readonly disallowedValue: 5;
    readonly noValue: 6;
    readonly duplicateValue: 7;
    readonly valueNotFound: 8;
    readonly conversionFailed: 9;
    readonly limitExceeded: 10;
};
type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];
interface Issue {
    readonly path: readonly (string | number)[];
    readonly code: ErrorCode;
    readonly message: string;
}
declare class ValidationError extends Error {
    readonly code: ErrorCode;
    readonly issues: readonly Issue[];
    constructor(message: string, code?: ErrorCode);
    constructor(issues: readonly Issue[], subject?: string);
    byField(): Record<string, string[]>;
}
declare class InvalidValue extends ValidationError {
    static invalidType(value: unknown, type: string): InvalidValue;
    static notInstanceOf(value: unknown, type: {
        readonly name: string;
    }): InvalidValue;
}
declare class DuplicateValue extends ValidationError {
}
declare class ValueNotFound extends ValidationError {
}
declare class ConversionError extends ValidationError {
}
declare const RULES: readonly [
    "required",
    "type",
    "min",
    "max",
    "pattern",
    "format",
    "scale",
    "enum",
    "union",
    "unknownKey",
    "immutable",
    "duplicate",
    "limit",
    "custom"
];
type Rule = (typeof RULES)[number];
type Messages = (fault: {
    readonly rule: Rule;
    readonly params: Readonly<Record<string, unknown>>;
    readonly kind: "string" | "number" | "list" | "file" | undefined;
    readonly path: readonly (string | number)[];
}) => string | undefined;
interface ConversionOptions {
    readonly decimal?: "." | "," | undefined;
    readonly timeZone?: string | undefined;
    readonly locale?: string | undefined;
    readonly units?: readonly string[] | undefined;
    readonly noValue?: readonly string[] | undefined;
    readonly separator?: string | undefined;
    readonly serialDates?: 1900 | 1904 | undefined;
}
interface Configuration {
    readonly jit?: boolean | undefined;
    readonly messages?: Messages | undefined;
    readonly quoteValues?: boolean | undefined;
}
declare function configure(options: Configuration): void;
interface ParseOptions extends ConversionOptions {
    readonly coerce?: boolean | undefined;
    readonly messages?: Messages | undefined;
    readonly context?: unknown;
}
type JsonSchema = Record<string, unknown>;
type SafeParseResult<T> = {
    readonly success: true;
    readonly data: T;
    readonly error?: undefined;
} | {
    readonly success: false;
    readonly error: ValidationError;
    readonly data?: undefined;
};
interface JsonSchemaOptions {
    readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
    readonly io?: "input" | "output" | undefined;
}
interface Meta {
    readonly title?: string | undefined;
    readonly description?: string | undefined;
    readonly examples?: readonly unknown[] | undefined;
    readonly deprecated?: boolean | undefined;
    readonly readOnly?: boolean | undefined;
    readonly [extension: `x-${string}`]: unknown;
}
interface StandardSchema<Input = unknown, Output = Input> {
    readonly "~standard": {
        readonly version: 1;
        readonly vendor: string;
        readonly validate: (value: unknown) => unknown;
        readonly types?: {
            readonly input: Input;
            readonly output: Output;
        } | undefined;
    };
}
type StandardResult<Output> = {
    readonly value: Output;
    readonly issues?: undefined;
} | {
    readonly issues: readonly Issue[];
};
interface StandardProps<Output, Input = unknown> {
    readonly version: 1;
    readonly vendor: "modelwright";
    readonly validate: (value: unknown) => StandardResult<Output>;
    readonly types?: {
        readonly input: Input;
        readonly output: Output;
    } | undefined;
}
interface StandardJsonProps<Output, Input = unknown> extends StandardProps<Output, Input> {
    readonly jsonSchema: {
        readonly input: (options: {
            readonly target: string;
        }) => JsonSchema;
        readonly output: (options: {
            readonly target: string;
        }) => JsonSchema;
    };
}
interface AsyncStandardProps<Output> {
    readonly validate: (value: unknown) => Promise<StandardResult<Output>>;
}
type Class<T> = abstract new (...parameters: never) => T;
type InstanceOf<C> = C extends Class<infer T> ? T : never;
interface WireForms<Input, Output> {
    readonly "~forms": readonly [
        Input,
        Output
    ];
}
interface TextOf<Kind> extends WireForms<string, string> {
    readonly "~kind": Kind;
}
type TraitsOf<S> = S extends {
    readonly "~field": {
        traits: infer Traits;
    };
} ? Traits : S extends Class<unknown> ? S extends Class<{
    readonly "~fields": unknown;
}> ? unknown : S extends {
    readonly fields: object;
} ? {
    shape?: [
        S
    ];
} : S extends {
    readonly "~traits"?: infer Traits;
} ? Traits : unknown : S extends StandardSchema<infer Input, infer Output> ? {
    shape?: [
        WireForms<Input, Output>
    ];
} : unknown;
type Trait<Traits, Name extends string> = Name extends keyof Traits ? Exclude<Traits[Name], undefined> : never;
type HeldBy<S> = S extends {
    readonly "~field": {
        value: infer Value;
    };
} ? Value : S extends Class<infer Instance> ? Instance : unknown;
type ShapeOf<S> = S extends unknown ? "shape" extends keyof TraitsOf<S> ? Extract<Trait<TraitsOf<S>, "shape">, [
    unknown
]>[0] | Extract<HeldBy<S>, null> : HeldBy<S> : never;
type TraitNames<S> = S extends unknown ? keyof TraitsOf<S> : never;
type Carried<S, Shape> = ("shape" extends TraitNames<S> ? {
    shape?: [
        Shape
    ];
} : unknown) & Secrecy<S>;
type Secrecy<S> = ("secret" extends TraitNames<S> ? {
    secret?: true;
} : unknown) & ("file" extends keyof TraitsOf<S> ? {
    file?: true;
} : unknown);
type JsonData = string | number | boolean | {
    [key: string]: JsonData | null;
} | (JsonData | null)[];
type Written = "output" | "stored" | "json";
type Read = "input" | "patch";
type Side = Read | Written | "form" | "shown";
type Flat<T> = {
    [Key in keyof T]: T[Key];
} & {};
type KeyOf<S, Name> = "key" extends keyof TraitsOf<S> ? Trait<TraitsOf<S>, "key"> & string : Name;
type Need<S, On extends Side> = [
    On,
    "secret"
] extends [
    "output",
    keyof TraitsOf<S>
] ? "never" : [
    On,
    "file"
] extends [
    Written,
    keyof TraitsOf<S>
] ? "never" : [
    On,
    "secret"
] extends [
    "patch",
    keyof TraitsOf<S>
] ? "maybe" : On extends "shown" ? "always" : S extends {
    readonly "~field": {
        presence: infer Presence;
    };
} ? Presence extends "required" | (On extends Written ? "default" : never) ? "always" : "maybe" : undefined extends Shaped<ShapeOf<S>, On> ? "maybe" : "always";
type FieldShape<S, Instance, Name> = "shape" extends keyof TraitsOf<S> ? ShapeOf<S> : Name extends keyof Instance ? Exclude<Instance[Name], undefined> : HeldBy<S>;
type DocumentShape<F, Instance, On extends Side> = Flat<{
    -readonly [Name in keyof F as Need<F[Name], On> extends "always" ? KeyOf<F[Name], Name> : never]: [
        On,
        "secret"
    ] extends [
        "shown",
        keyof TraitsOf<F[Name]>
    ] ? string : Shaped<FieldShape<F[Name], Instance, Name>, On>;
} & {
    -readonly [Name in keyof F as Need<F[Name], On> extends "maybe" ? KeyOf<F[Name], Name> : never]?: Shaped<FieldShape<F[Name], Instance, Name>, [
        On,
        "patch"
    ] extends [
        "input",
        keyof TraitsOf<F[Name]>
    ] ? "patch" : On>;
}>;
type ElementShape<T, Element> = "~element" extends keyof T ? Exclude<T["~element"], undefined> : Element;
type InstanceShape<T, On extends Side> = T extends {
    readonly "~fields": infer F;
} ? DocumentShape<F, T, On> : T extends Class<infer Instance> & {
    readonly fields: infer F;
} ? DocumentShape<F, Instance, On> : T extends {
    toRow(): unknown;
} | {
    toPatch(): unknown;
} ? Record<string, unknown> : T extends {
    toArray(): (infer Element)[];
} ? (T extends {
    toObject(): unknown;
} ? Record<string, Shaped<ElementShape<T, Element>, On>> : never) | (T extends {
    setAll: unknown;
} ? never : Shaped<ElementShape<T, Element>, On>[]) : T extends {
    readonly "~raw": infer Raw;
    toJSON(): infer Json;
} ? On extends Written ? Json : Shaped<Raw, On> : T extends readonly (infer Element)[] ? Element[] extends T ? Shaped<Element, On>[] : {
    -readonly [Key in keyof T]: Shaped<T[Key], On>;
} : T extends Record<string, unknown> ? {
    -readonly [Key in keyof T]: Shaped<T[Key], On>;
} : T;
type Shaped<T, On extends Side> = unknown extends T ? On extends "json" ? JsonData : unknown : T extends WireForms<infer Input, infer Output> ? On extends Read ? Input : Shaped<On extends Written ? Output : Input, On> : T extends string ? On extends "form" | "shown" ? string : T : T extends number | boolean ? On extends "shown" ? T extends boolean ? boolean : string : T | (On extends "form" ? string : never) : T extends bigint ? string | (On extends Read ? number : never) : T extends Date ? string : T extends Blob ? On extends Written ? never : On extends "shown" ? string : Blob : T extends object ? InstanceShape<T, On> : On extends "shown" ? never : T;
type SubjectShape<T> = T extends {
    readonly "~field": unknown;
} | {
    readonly "~standard": unknown;
} ? ShapeOf<T> : T;
type WireOf<T> = Shaped<SubjectShape<T>, "input">;
type JsonOf<T> = Shaped<SubjectShape<T>, "output">;
type FormValues<T> = Shaped<SubjectShape<T>, "shown">;
interface SourceInputs<T> {
    json: WireOf<T>;
    query: URLSearchParams | URL | string | Readonly<Record<string, unknown>>;
    form: Shaped<SubjectShape<T>, "form">;
    env: Readonly<Record<string, string | undefined>>;
    row: object;
    object: object;
}
interface SourceOptions<Name extends keyof SourceInputs<unknown>> extends ParseOptions {
    readonly "~source": {
        readonly name: Name;
    };
}
interface SourceSchema<T, Shape, Name extends keyof SourceInputs<unknown>> {
    readonly "~standard": StandardJsonProps<T, SourceInputs<Shape>[Name]>;
}
type Presence = "required" | "optional" | "default";
type FieldMessages = string | {
    readonly [Name in Rule]?: string | undefined;
};
interface ColumnDeclaration {
    readonly name?: string | undefined;
    readonly json?: boolean | undefined;
}
type WithColumn<Traits, Options> = {
    [Name in keyof Traits as Exclude<Name, keyof Options>]: Traits[Name];
} & {
    -readonly [Name in keyof Options]?: Options[Name];
};
type Absent<P extends Presence> = {
    required: never;
    optional: undefined;
    default: never;
}[P];
interface Field<out Value, out Input = Value, out P extends Presence = "required", out Traits = unknown> {
    readonly "~field": {
        value: Value;
        input: Input;
        presence: P;
        traits: Traits;
    };
    readonly "~standard": StandardJsonProps<Value | Absent<P>>;
    optional(): Field<Value, Input, P extends "default" ? P : "optional", Traits>;
    nullable(): Field<Value | null, Input | null, P, Traits>;
    default(valueOrFactory: Input | (() => Input)): Field<Value, Input, "default", Traits>;
    key<Key extends string>(wireName: Key): Field<Value, Input, P, {
        [Name in keyof Traits as Exclude<Name, "key">]: Traits[Name];
    } & {
        key?: Key;
    }>;
    column<const Options extends ColumnDeclaration>(options: Options): Field<Value, Input, P, WithColumn<Traits, Options>>;
    column(isColumn: false): Field<Value, Input, P, Traits & {
        relation?: true;
    }>;
    check(predicate: (value: Value) => boolean, message?: string): Field<Value, Input, P, Traits>;
    describe(text: string): Field<Value, Input, P, Traits>;
    meta(notes: Meta): Field<Value, Input, P, Traits>;
    preprocess(mend: (input: unknown) => unknown): Field<Value, Input, P, Traits>;
    transform<Output, Self>(this: Self, transform: (value: Value) => Output): Field<Output, Input, P, Omit<Traits, "shape" | "file"> & {
        shape?: [
            WireForms<WireOf<Self>, Output>
        ];
    }>;
    secret(options?: {
        readonly enumerable?: boolean | undefined;
    }): Field<Value, Input, P, Traits & {
        secret?: true;
    }>;
    immutable(): Field<Value, Input, P, Traits>;
    message(messages: FieldMessages): Field<Value, Input, P, Traits>;
    parse(data: unknown, options?: ParseOptions): Value | Absent<P>;
    safeParse(data: unknown, options?: ParseOptions): SafeParseResult<Value | Absent<P>>;
    parseAsync(data: unknown, options?: ParseOptions): Promise<Value | Absent<P>>;
    safeParseAsync(data: unknown, options?: ParseOptions): Promise<SafeParseResult<Value | Absent<P>>>;
    schema<Self, Name extends keyof SourceInputs<unknown>>(this: Self, options: SourceOptions<Name>): SourceSchema<Value | Absent<P>, Self, Name>;
    schema(options?: ParseOptions): {
        readonly "~standard": StandardJsonProps<Value | Absent<P>>;
    };
    toJSONSchema(options?: JsonSchemaOptions): JsonSchema;
}
interface Bounds<Limit = number> {
    readonly min?: Limit | undefined;
    readonly max?: Limit | undefined;
}
interface DateOptions {
    readonly format?: string | undefined;
    readonly timeZone?: string | undefined;
}
interface DayOptions extends Bounds<string> {
    readonly format?: string | undefined;
}
interface NumberBounds<Limit = number> extends Bounds<Limit> {
    readonly gt?: Limit | undefined;
    readonly lt?: Limit | undefined;
}
interface DecimalOptions extends NumberBounds<string | number> {
    readonly scale?: number | undefined;
}
type EnumValue = string | number | boolean | null;
interface FileOptions {
    readonly max?: number | undefined;
    readonly types?: readonly string[] | undefined;
}
interface Typed {
    readonly "~field": {
        value: unknown;
        input: unknown;
        presence: Presence;
    };
}
type Spec = FieldOrClassOrStandardSchema;
type FieldOrClassOrStandardSchema = {
    readonly "~field": unknown;
} | {
    readonly "~standard": unknown;
};
type Fields = Readonly<Record<string, Spec>>;
type ModelClass<T> = Class<T> & {
    readonly schema: unknown;
};
type ValueOf<S> = S extends Typed ? S["~field"]["value"] : S extends ModelClass<infer Instance> ? Instance : S extends StandardSchema<unknown, infer Output> ? Output : unknown;
type InputOf<S> = S extends Typed ? S["~field"]["input"] : S extends ModelClass<infer Instance> ? Instance | (S extends {
    readonly fields: object;
} ? ValuesOf<S> : RawOf<Instance>) : S extends StandardSchema<infer Input, unknown> ? Input : unknown;
type RawOf<Instance> = Instance extends {
    readonly "~raw": infer Raw;
} ? Raw : never;
type PresenceOf<S> = S extends Typed ? S["~field"]["presence"] : S extends ModelClass<unknown> ? "required" : undefined extends InputOf<S> ? "default" : "required";
type IsOpaque<Input> = unknown[] extends Input ? true : Record<string, unknown> extends Input ? true : false;
type Loosened<T> = T extends {
    readonly "~fields": infer F;
} ? T | Values<F, T> : T extends readonly (infer Element)[] ? readonly Loosened<Element>[] : T;
type FieldInput<S, Instance, Name> = IsOpaque<InputOf<S>> extends true ? Loosened<Instance[Name & keyof Instance]> : InputOf<S>;
type Values<F, Instance> = {
    readonly [Name in keyof F as PresenceOf<F[Name]> extends "required" ? Name : never]: FieldInput<F[Name], Instance, Name>;
} & {
    readonly [Name in keyof F]?: FieldInput<F[Name], Instance, Name> | undefined;
};
type ValuesOf<C extends {
    readonly fields: object;
}> = Values<C["fields"], InstanceOf<C>>;
interface NumberOptions extends NumberBounds {
    readonly multipleOf?: number | undefined;
}
interface StringOptions extends Bounds {
    readonly pattern?: RegExp | undefined;
    readonly trim?: boolean | undefined;
    readonly case?: "lower" | "upper" | undefined;
    readonly format?: "email" | "uuid" | "url" | "date-time" | "time" | "duration" | "ipv4" | "ipv6" | "hostname" | undefined;
    readonly protocols?: readonly string[] | undefined;
}
type Keyed<Key extends string | number, Value> = string extends Key ? Record<string, Value> : {
    [Name in Key]?: Value;
};
declare function string(options?: StringOptions): Field<string>;
declare function int(options?: NumberOptions): Field<number>;
declare function float(options?: NumberOptions): Field<number>;
declare function bigint(options?: NumberBounds<bigint | number>): Field<bigint, bigint | number | string>;
declare function decimal(options?: DecimalOptions): Field<string, string | number, "required", {
    shape?: [
        WireForms<string | number, string>
    ];
}>;
declare function bool(): Field<boolean>;
declare function date(options?: DateOptions): Field<Date>;
declare function day(options?: DayOptions): Field<string, string | Date, "required", {
    shape?: [
        TextOf<"day">
    ];
}>;
declare function bytes(options?: Bounds): Field<Uint8Array, Uint8Array, "required", {
    shape?: [
        TextOf<"bytes">
    ];
}>;
declare function enumeration<const Source extends readonly EnumValue[] | Readonly<Record<string, EnumValue>>>(values: Source): Field<Source extends readonly unknown[] ? Source[number] : Source[keyof Source]>;
declare function literal<const Value extends EnumValue>(value: Value): Field<Value>;
declare function file(options?: FileOptions): Field<Blob & {
    readonly name?: string;
}, Blob, "required", {
    file?: true;
}>;
declare function array<S extends Spec>(spec: S, options?: Bounds & {
    readonly unique?: boolean | undefined;
    readonly by?: (S extends {
        readonly fields: infer F;
    } ? keyof F & string : string) | undefined;
}): Field<readonly ValueOf<S>[], readonly InputOf<S>[], "required", Carried<S, ShapeOf<S>[]>>;
declare function tuple<const Specs extends readonly Spec[]>(specs: Specs): Field<{
    readonly [Index in keyof Specs]: ValueOf<Specs[Index]>;
}, {
    readonly [Index in keyof Specs]: InputOf<Specs[Index]>;
}, "required", Carried<Specs[number], {
    [Index in keyof Specs]: ShapeOf<Specs[Index]>;
}>>;
declare function record<S extends Spec>(spec: S, options?: Bounds): Field<Readonly<Record<string, ValueOf<S>>>, Readonly<Record<string, InputOf<S>>>, "required", Carried<S, Record<string, ShapeOf<S>>>>;
declare function record<S extends Spec, Key extends string | number>(spec: S, options: Bounds & {
    readonly keys: {
        readonly "~field": {
            readonly value: Key;
        };
    };
}): Field<Readonly<Keyed<Key, ValueOf<S>>>, Readonly<Keyed<Key, InputOf<S>>>, "required", Carried<S, Keyed<Key, ShapeOf<S>>>>;
declare function union<const Specs extends readonly Spec[]>(specs: Specs, options?: {
    readonly discriminator?: string | undefined;
    readonly prefer?: "most-keys" | undefined;
}): Field<ValueOf<Specs[number]>, InputOf<Specs[number]>, "required", Carried<Specs[number], ShapeOf<Specs[number]>>>;
declare function codec<S extends Spec, T>(spec: S, options: {
    readonly decode: (value: ValueOf<S>) => T;
    readonly encode: (value: NoInfer<T>) => ValueOf<S> | InputOf<S>;
}): Field<T, T, "required", Carried<S, ShapeOf<S>> & {
    shape?: [
        ShapeOf<S>
    ];
}>;
declare function instance<T>(type: Class<T>): Field<T>;
declare function unknown(): Field<unknown>;
declare function lazy<S>(getSpec: () => S): Field<ValueOf<S>, InputOf<S>, "required", TraitsOf<S>>;
declare function of<S extends Spec>(spec: S): Field<ValueOf<S>, InputOf<S>, PresenceOf<S>, TraitsOf<S>>;
declare const field_array: typeof array;
declare const field_bigint: typeof bigint;
declare const field_bool: typeof bool;
declare const field_bytes: typeof bytes;
declare const field_codec: typeof codec;
declare const field_date: typeof date;
declare const field_day: typeof day;
declare const field_decimal: typeof decimal;
declare const field_file: typeof file;
declare const field_float: typeof float;
declare const field_instance: typeof instance;
declare const field_int: typeof int;
declare const field_lazy: typeof lazy;
declare const field_literal: typeof literal;
declare const field_of: typeof of;
declare const field_record: typeof record;
declare const field_string: typeof string;
declare const field_tuple: typeof tuple;
declare const field_union: typeof union;
declare const field_unknown: typeof unknown;
declare namespace field {
    export { field_array as array, field_bigint as bigint, field_bool as bool, field_bytes as bytes, field_codec as codec, field_date as date, field_day as day, field_decimal as decimal, enumeration as enum, field_file as file, field_float as float, field_instance as instance, field_int as int, field_lazy as lazy, field_literal as literal, field_of as of, field_record as record, field_string as string, field_tuple as tuple, field_union as union, field_unknown as unknown };
}
interface OpenApiOptions {
    readonly version?: "3.0" | "3.1" | undefined;
}
declare function openApiComponents(classes: readonly Class<unknown>[], options?: OpenApiOptions): {
    schemas: Record<string, JsonSchema>;
};
declare function jsonOf<T extends {
    toJSON(): unknown;
}>(value: T): JsonOf<T>;
declare function strictSchema<T>(type: Class<T> & {
    readonly fields: object;
}): {
    readonly "~standard": StandardJsonProps<T>;
};
type IsCapital<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type StartsSmall<Text extends string> = Text extends Capitalize<Text> ? false : true;
type StartsWord<Before extends string, After extends string> = Before extends `${number}` ? true : StartsSmall<Before> extends true ? true : IsCapital<Before> extends false ? false : After extends `s${infer Rest}` ? StartsSmall<Rest> : StartsSmall<After>;
type Words<Text extends string, Before extends string = "", Done extends string = ""> = Text extends `${infer Letter}${infer After}` ? Words<After, Letter, `${Done}${[
    IsCapital<Letter>,
    StartsWord<Before, After>
] extends [
    true,
    true
] ? "_" : ""}${Lowercase<Letter>}`> : Done;
type ColumnName<Key extends string> = string extends Key ? string : Key extends Uppercase<Key> | Lowercase<Key> ? Lowercase<Key> : Words<Key>;
type NodeBuffer = typeof globalThis extends {
    Buffer: {
        alloc(size: number): infer Buffer;
    };
} ? Buffer : Uint8Array;
interface Takes<Keys, Json, Lists, Bigint, Bytes, Day = string, Instant = Date, Bool = boolean> {
    keys: Keys;
    json: Json;
    lists: Lists;
    bigint: Bigint;
    bytes: Bytes;
    day: Day;
    date: Instant;
    bool: Bool;
}
interface CellTypes {
    pg: Takes<"columns", "text", "arrays", string, NodeBuffer>;
    pglite: Takes<"columns", "text", "arrays", string, OwnBytes>;
    "postgres.js": Takes<"columns", "data", "arrays", string, NodeBuffer>;
    mysql2: Takes<"columns", "text", "json", string, NodeBuffer>;
    sqlite: Takes<"columns", "text", "json", string, NodeBuffer, string, string, number>;
    prisma: Takes<"properties", "data", "arrays", bigint, OwnBytes, Date>;
    drizzle: Takes<"properties", "data", "arrays", bigint, NodeBuffer>;
    typeorm: Takes<"properties", "data", "arrays", string, NodeBuffer>;
    sequelize: Takes<"properties", "data", "arrays", string, NodeBuffer>;
}
type OwnBytes = ReturnType<Uint8Array["slice"]>;
type Via = keyof CellTypes;
type JsonCell<T, Name extends Via> = CellTypes[Name]["json"] extends "text" ? string : Shaped<T, "json">;
type ElementsOf<T> = T extends readonly (infer Element)[] ? Element : T extends {
    toArray(): (infer Element)[];
} ? ElementShape<T, Element> : never;
type SingleCell<T, Name extends Via> = T extends TextOf<infer Kind extends "day" | "bytes"> ? CellTypes[Name][Kind] : T extends ArrayBufferView ? CellTypes[Name]["bytes"] : T extends Date ? CellTypes[Name]["date"] : T extends bigint ? CellTypes[Name]["bigint"] : T extends boolean ? CellTypes[Name]["bool"] extends number ? number : T : [
    Shaped<T, "json">,
    CellTypes[Name]["lists"]
] extends [
    unknown[],
    "arrays"
] ? Element<ElementsOf<T>, Name>[] : Shaped<T, "json"> extends object ? JsonCell<T, Name> : Shaped<T, "json">;
type Structures<T> = Extract<Shaped<Exclude<T, ArrayBufferView>, "json">, object>;
type IsJson<T> = [
    Structures<T>
] extends [
    never
] ? false : [
    Shaped<T, "json">
] extends [
    unknown[]
] ? false : true;
type ViaCell<T, Name extends Via> = unknown extends T ? JsonCell<T, Name> : IsJson<NonNullable<T>> extends true ? JsonCell<NonNullable<T>, Name> : SingleCell<NonNullable<T>, Name>;
type Element<T, Name extends Via> = ([
    Name,
    unknown extends T ? false : IsJson<NonNullable<T>>
] extends [
    "pglite",
    true
] ? Shaped<T, "json"> : ViaCell<T, Name>) | (unknown extends T ? never : Extract<T, null>);
type IsMarkedJson<S> = [
    Trait<TraitsOf<S>, "json">
] extends [
    never
] ? false : Trait<TraitsOf<S>, "json">;
type NullOf<T, IsMarked, Name extends Via, DbNull> = Name extends "prisma" ? true extends IsMarked | (unknown extends T ? true : IsJson<NonNullable<T>>) ? DbNull : [
    Structures<T>
] extends [
    never
] ? null : [
    Structures<ElementsOf<T>>
] extends [
    never
] ? never : DbNull : null;
type ColumnCell<T, IsMarked, Name extends Via, DbNull, MayBeUnset> = (IsMarked extends true ? JsonCell<unknown extends T ? T : NonNullable<T>, Name> : ViaCell<T, Name>) | (true extends MayBeUnset | (unknown extends T ? false : null extends T ? true : false) ? NullOf<T, IsMarked, Name, DbNull> : never);
type Stored<S, Key> = [
    Extract<keyof TraitsOf<S>, "relation" | "file">
] extends [
    never
] ? Key : never;
type ColumnKey<S, Key, Name extends Via> = Stored<S, CellTypes[Name]["keys"] extends "properties" ? Key : "name" extends keyof TraitsOf<S> ? Trait<TraitsOf<S>, "name"> & string : ColumnName<KeyOf<S, Key> & string>>;
type FieldCell<S, T, Key, Name extends Via, DbNull, MayBeUnset = false> = ColumnCell<FieldShape<S, T, Key>, IsMarkedJson<S>, Name, DbNull, MayBeUnset>;
type ItemCells<T, Name extends Via, DbNull> = [
    T,
    CellTypes[Name]["keys"]
] extends [
    {
        readonly "~properties": infer Props;
    },
    "properties"
] ? {
    -readonly [Key in keyof Props]: ColumnCell<Props[Key], false, Name, DbNull, false>;
} : Record<string, unknown>;
type Cells<T, Name extends Via, DbNull = never> = T extends {
    readonly "~fields": infer F;
} ? Flat<{
    -readonly [Key in keyof F as Need<F[Key], "stored"> extends "always" ? ColumnKey<F[Key], Key, Name> : never]: FieldCell<F[Key], T, Key, Name, DbNull>;
} & {
    -readonly [Key in keyof F as Need<F[Key], "stored"> extends "always" ? never : ColumnKey<F[Key], Key, Name>]?: FieldCell<F[Key], T, Key, Name, DbNull>;
}> : ItemCells<T, Name, DbNull>;
type ChangedCells<T, Name extends Via, DbNull = never> = T extends {
    readonly "~fields": infer F;
} ? Flat<{
    -readonly [Key in keyof F as ColumnKey<F[Key], Key, Name>]?: FieldCell<F[Key], T, Key, Name, DbNull, Need<F[Key], "stored"> extends "always" ? false : true>;
}> : Partial<ItemCells<T, Name, DbNull>>;
type Cell<T> = T extends Date | bigint | ArrayBufferView ? T : T extends TextOf<"bytes"> ? Uint8Array : Shaped<T, "stored">;
type OrmColumns<T> = T extends {
    readonly "~fields": infer F;
} ? Flat<{
    -readonly [Name in keyof F as Need<F[Name], "stored"> extends "always" ? Stored<F[Name], Name> : never]: Cell<FieldShape<F[Name], T, Name>>;
} & {
    -readonly [Name in keyof F as Stored<F[Name], Name>]?: Cell<FieldShape<F[Name], T, Name>>;
}> : T extends {
    readonly "~properties": infer Props;
} ? {
    -readonly [Name in keyof Props]: Cell<Props[Name]>;
} : Record<string, unknown>;
type ChangedColumns<T, Row = OrmColumns<T>> = {
    [Name in keyof Row]?: Exclude<Row[Name], undefined> | (object extends Pick<Row, Name> ? null : never);
};
interface DatabaseOptions {
    readonly via?: Via | undefined;
    readonly dbNull?: unknown;
    readonly primitives?: boolean | undefined;
    readonly orm?: boolean | undefined;
}
interface ColumnOptions<T> extends DatabaseOptions {
    readonly since?: T | undefined;
}
declare function toColumns<T extends object, Name extends Via, DbNull = never>(documentOrItem: T, options: {
    readonly via: Name;
    readonly dbNull?: DbNull;
    readonly since: NoInfer<T>;
}): ChangedCells<T, Name, NoInfer<DbNull>>;
declare function toColumns<T extends object, Name extends Via, DbNull = never>(documentOrItem: T, options: {
    readonly via: Name;
    readonly dbNull?: DbNull;
    readonly since?: undefined;
}): Cells<T, Name, NoInfer<DbNull>>;
declare function toColumns<T extends object>(documentOrItem: T, options: {
    readonly orm: true;
    readonly since: NoInfer<T>;
}): ChangedColumns<T>;
declare function toColumns<T extends object>(documentOrItem: T, options: {
    readonly orm: true;
    readonly since?: undefined;
}): OrmColumns<T>;
declare function toColumns<T extends object>(documentOrItem: T, options?: ColumnOptions<T>): Record<string, unknown>;
declare function fromEditForm(options?: ParseOptions): SourceOptions<"form">;
interface Encoder<Json> {
    readonly "~standard": StandardJsonProps<Json>;
    readonly encode: (source: unknown) => Json;
    readonly stringify: (source: unknown) => string;
}
declare function encoder<S extends Spec>(spec: S): Encoder<JsonOf<S>>;
interface EnvOptions extends ParseOptions {
    readonly prefix?: string | undefined;
}
declare function fromEnv({ prefix, ...options }?: EnvOptions): SourceOptions<"env">;
declare function fromForm(options?: ParseOptions): SourceOptions<"form">;
declare function fromJson(options?: ParseOptions): SourceOptions<"json">;
declare function fromObject(options?: ParseOptions): SourceOptions<"object">;
declare function fromQuery(options?: ParseOptions): SourceOptions<"query">;
declare function fromRow(options?: ParseOptions & DatabaseOptions): SourceOptions<"row">;
declare function toFormValues<T extends object>(document: T, options?: {
    readonly timeZone?: string | undefined;
}): FormValues<T>;
declare abstract class Model {
    static get "~standard"(): StandardJsonProps<unknown>;
    static schema<T, Name extends keyof SourceInputs<unknown>>(this: Class<T>, options: SourceOptions<Name>): SourceSchema<T, T, Name>;
    static schema<T>(this: Class<T>, options?: ParseOptions): {
        readonly "~standard": StandardJsonProps<T>;
    };
    static toJSONSchema(options?: JsonSchemaOptions): JsonSchema;
}
type PascalCase<Name extends string> = Name extends `${infer Head}_${infer Tail}` ? `${PascalCase<Head>}${PascalCase<Tail>}` : Name extends `${infer Head}-${infer Tail}` ? `${Capitalize<Head>}${PascalCase<Tail>}` : Capitalize<Name>;
type AccessorName<Prefix extends string, Name> = Name extends `${string}${"_" | "-"}${string}` ? `${Prefix}${PascalCase<Name>}` : Name extends string ? `${Prefix}${Capitalize<Name>}` : `${Prefix}${Name & number}`;
interface DocumentOptions {
    readonly unknownKeys?: "strip" | "reject" | "keep" | undefined;
    readonly name?: string | undefined;
    readonly meta?: Meta | undefined;
    readonly upgrade?: ((stored: Record<string, unknown>) => object) | undefined;
}
interface OutputOptions {
    readonly secrets?: boolean | undefined;
}
type Properties<F> = {
    readonly [Name in keyof F]: PresenceOf<F[Name]> extends "optional" ? ValueOf<F[Name]> | undefined : ValueOf<F[Name]>;
};
type Setters<F> = {
    readonly [Name in keyof F as Name extends "fields" | "fromMappedArray" ? never : AccessorName<"set", Name>]: <Self>(this: Self, value: FieldInput<F[Name], Self, Name>) => Self;
};
type DocumentMembers<F> = Properties<F> & Setters<F> & {
    readonly "~fields": F;
};
type Settable<T, Name extends keyof T> = T[Name] | SetterInput<T, Name>;
type SetterInput<T, Name> = T extends {
    readonly "~fields": infer F;
} ? FieldInput<F[Name & keyof F], T, Name> : never;
type PartialFields<F> = {
    readonly [Name in keyof F]: Field<ValueOf<F[Name]>, InputOf<F[Name]>, "optional", TraitsOf<F[Name]>>;
};
interface RuleOptions<EvenIfAbsent extends boolean = boolean> {
    readonly evenIfAbsent?: EvenIfAbsent | undefined;
}
type RuleValues<C extends {
    readonly fields: object;
}, Name extends keyof C["fields"], EvenIfAbsent = false> = {
    readonly [Key in Name]: Key extends keyof InstanceOf<C> ? Exclude<InstanceOf<C>[Key], true extends EvenIfAbsent ? never : undefined> : ValueOf<C["fields"][Key]> | ([
        true,
        "optional"
    ] extends [
        EvenIfAbsent,
        PresenceOf<C["fields"][Key]>
    ] ? undefined : never);
};
type Facets<S> = [
    ValueOf<S>,
    InputOf<S>,
    PresenceOf<S>,
    TraitsOf<S>
];
type Retyped<Old, New> = {
    [Name in keyof Old & keyof New]: [
        Facets<Old[Name]>,
        Facets<New[Name]>
    ] extends [
        Facets<New[Name]>,
        Facets<Old[Name]>
    ] ? keyof TraitsOf<Old[Name]> | keyof TraitsOf<New[Name]> extends keyof TraitsOf<Old[Name]> & keyof TraitsOf<New[Name]> ? never : Name : Name;
}[keyof Old & keyof New];
type FieldNameOf<T, Reserved> = keyof {
    [Name in keyof T as Name extends Reserved | "~fields" ? never : Name extends `set${infer Rest}` ? Rest extends Uncapitalize<Rest> ? Name : never : Name]: unknown;
} & keyof T & string;
type Replaced<Parent extends {
    readonly fields: object;
}, F> = Retyped<Parent["fields"], F>;
type ExtendedFields<Parent extends {
    readonly fields: object;
}, F> = [
    Replaced<Parent, F>
] extends [
    never
] ? Parent["fields"] & F : Omit<Parent["fields"], keyof F> & F;
type Extended<Base, Parent extends {
    readonly fields: object;
}, F> = [
    Replaced<Parent, F>
] extends [
    never
] ? InstanceOf<Parent> & DocumentMembers<F> : Base & Omit<InstanceOf<Parent>, keyof Base | keyof F | AccessorName<"set", keyof F> | "~fields"> & Omit<DocumentMembers<F>, "~fields"> & {
    readonly "~fields": Omit<Parent["fields"], keyof F> & F;
};
type Declaring = Class<unknown> & {
    readonly fields: object;
};
declare abstract class Document {
    static readonly "~standard": (typeof Model)["~standard"];
    static schema: typeof Model.schema;
    static toJSONSchema: typeof Model.toJSONSchema;
    static readonly fields: object;
    static readonly unknownKeys: "strip" | "reject" | "keep";
    constructor();
    static with<Parent extends Declaring, F extends Fields>(this: Parent, fields: F, options?: DocumentOptions): DocumentClass<Parent, F>;
    static with<Parent extends Declaring, Other extends Class<Document> & {
        readonly fields: object;
    }>(this: Parent, other: Other, options?: DocumentOptions): DocumentClass<Parent, Other["fields"]>;
    static pick<C extends Declaring, Name extends keyof C["fields"] & string>(this: C, ...names: Name[]): DocumentClass<typeof Document, Pick<C["fields"], Name>>;
    static omit<C extends Declaring, Name extends keyof C["fields"] & string>(this: C, ...names: Name[]): DocumentClass<typeof Document, Omit<C["fields"], Name>>;
    static partial<C extends Declaring>(this: C): DocumentClass<typeof Document, PartialFields<C["fields"]>>;
    static partial<C extends Declaring, Name extends keyof C["fields"] & string>(this: C, ...names: [
        Name,
        ...Name[]
    ]): DocumentClass<typeof Document, Omit<C["fields"], Name> & PartialFields<Pick<C["fields"], Name>>>;
    static rule<C extends Declaring, Name extends keyof C["fields"] & string, EvenIfAbsent extends boolean = false>(this: C, names: readonly [
        Name,
        ...Name[]
    ], test: (values: RuleValues<C, Name, EvenIfAbsent>) => boolean, message: string, options?: RuleOptions<EvenIfAbsent>): C;
    static ruleAsync<C extends Declaring, Name extends keyof C["fields"] & string, Context = unknown, EvenIfAbsent extends boolean = false>(this: C, names: readonly [
        Name,
        ...Name[]
    ], test: (values: RuleValues<C, Name, EvenIfAbsent>, context: Context) => PromiseLike<boolean> | boolean, message: string, options?: RuleOptions<EvenIfAbsent>): {
        readonly "~standard": AsyncStandardProps<InstanceOf<C>>;
    } & C;
    static create<C extends (new () => unknown) & {
        readonly fields: object;
    }>(this: C, values: ValuesOf<C>): InstanceType<C>;
    static parse<T>(this: new () => T, data: unknown, options?: ParseOptions): T;
    static safeParse<T>(this: new () => T, data: unknown, options?: ParseOptions): SafeParseResult<T>;
    static parseAsync<T>(this: new () => T, data: unknown, options?: ParseOptions): Promise<T>;
    static safeParseAsync<T>(this: new () => T, data: unknown, options?: ParseOptions): Promise<SafeParseResult<T>>;
    set<Name extends FieldName<this>>(name: Name, value: this[Name] | SetterInput<this, Name>): this;
    set<Name extends FieldName<this>>(values: {
        readonly [Key in Name]: this[Key] | SetterInput<this, Key>;
    }): this;
    set<Other extends Document>(document: Other & {
        readonly [Key in FieldName<this>]?: Settable<this, Key> | undefined;
    }): this;
    unset(name: FieldName<this>): this;
    setFromMappedArray(map: Readonly<Record<string, FieldName<this>>>, data: unknown, options?: ParseOptions): this;
    fieldExists(name: string): boolean;
    fieldSet(name: FieldName<this>): boolean;
    fieldExistsAndIsSet(name: string): boolean;
    setFields<Self extends Document>(this: Self): FieldName<Self>[];
    doValidate(): this;
    doValidateAsync(options?: Pick<ParseOptions, "context" | "messages">): Promise<this>;
    toJSON(): Record<string, unknown>;
    dataArray(options?: OutputOptions): Record<string, unknown>;
    dataObject(): Record<string, unknown>;
    jsonSerialize(): Record<string, unknown>;
    toPatch(options: {
        readonly secrets: boolean | undefined;
    }): Record<string, unknown>;
    toPatch(before?: this, options?: OutputOptions): Record<string, unknown>;
    applyPatch(patch: unknown): this;
    applyPatchAsync(patch: unknown, options?: Pick<ParseOptions, "context" | "messages">): Promise<this>;
    clone(): this;
    equals(other: unknown): boolean;
    asClassWithProps<T extends object>(type: new () => T, map?: Readonly<Record<string, string>>): T;
    asClassWithFuncs<T extends object>(type: new () => T, map?: Readonly<Record<string, string>>): T;
    protected validate(): void;
    protected validateRequired(...names: FieldName<this>[]): void;
    protected validateNotNull(...names: FieldName<this>[]): void;
    protected validateHasValue(...names: FieldName<this>[]): void;
    protected validateSubDocument(...names: FieldName<this>[]): void;
    protected validateInteger(...names: FieldName<this>[]): void;
    protected validateAlpha(...names: FieldName<this>[]): void;
    protected validateAlphaNumeric(...names: FieldName<this>[]): void;
    protected validateValueInList(name: FieldName<this>, value: unknown, list: readonly unknown[]): void;
    protected markValueSet(name: FieldName<this>): void;
    protected getFieldArray(...names: FieldName<this>[]): Record<string, unknown>;
    protected optionalFieldOut(name: FieldName<this>, out: Record<string, unknown>): void;
    protected fieldOutIfSet(name: FieldName<this>, out: Record<string, unknown>): void;
}
type FieldName<T> = FieldNameOf<T, keyof Document>;
type DocumentClass<Parent extends {
    readonly fields: object;
}, F> = Omit<Parent, "prototype" | "fields" | "~standard"> & {
    new (): Extended<Document, Parent, F>;
    readonly fields: ExtendedFields<Parent, F>;
    readonly "~standard": StandardJsonProps<Extended<Document, Parent, F>>;
};
type AnyDocumentClass<T extends Document = Document> = Omit<typeof Document, "prototype"> & (new () => T);
interface Change {
    readonly path: string[];
    readonly from?: unknown;
    readonly to?: unknown;
    readonly secret?: true;
}
declare function changesOf<T extends Document>(before: T, after: T): Change[];
declare function evolve<T extends Document, Name extends FieldName<T>>(document: T, values: {
    readonly [Key in Name]: Settable<T, Key> | undefined;
}): T;
type IsUnion<T, All = T> = T extends unknown ? ([
    All
] extends [
    T
] ? false : true) : never;
type TagsOf<T, All = T> = T extends {
    readonly "~fields": infer F;
} ? {
    [Name in keyof F & keyof All & keyof T]: string extends T[Name] ? never : T[Name] extends string | number | boolean ? [
        All[Name]
    ] extends [
        T[Name]
    ] ? never : Name : never;
}[keyof F & keyof All & keyof T] : never;
type Patched<T, Tag = TagsOf<T>> = T extends {
    readonly "~fields": infer F;
} ? PatchDocument<F, Tag> : T extends {
    setAll: unknown;
    toArray(): (infer Element)[];
} ? Readonly<Record<string, PatchValue<Element> | null>> : T extends readonly unknown[] ? T : T extends Readonly<Record<string, infer Element>> ? string extends keyof T ? Readonly<Record<string, PatchValue<Element> | null>> : T : T;
type PatchValue<T> = unknown extends T ? T : true extends IsUnion<NonNullable<T>> ? [
    TagsOf<NonNullable<T>>
] extends [
    never
] ? T : Patched<NonNullable<T>> | Extract<T, null> : Patched<T, never>;
type PatchDocument<F, Tag = never> = Document & DocumentMembers<PatchFields<F, Tag>>;
type Removal<S> = PresenceOf<S> extends "required" ? never : null;
type PatchInput<T> = T extends {
    readonly "~fields": infer F;
} ? T | Values<F, T> : T extends readonly unknown[] ? T : T extends Readonly<Record<string, infer Element>> ? Readonly<Record<string, PatchInput<Element>>> : T;
type PatchFields<F, Tag = never> = {
    readonly [Name in keyof F]: Name extends Tag ? Field<ValueOf<F[Name]>, InputOf<F[Name]>, "required", TraitsOf<F[Name]>> : [
        PatchValue<ValueOf<F[Name]>>
    ] extends [
        ValueOf<F[Name]>
    ] ? Field<ValueOf<F[Name]> | Removal<F[Name]>, InputOf<F[Name]> | Removal<F[Name]>, "optional", TraitsOf<F[Name]> & {
        patch?: true;
    }> : Field<PatchValue<ValueOf<F[Name]>> | Removal<F[Name]>, PatchInput<PatchValue<ValueOf<F[Name]>>> | Removal<F[Name]>, "optional", Omit<TraitsOf<F[Name]>, "shape"> & {
        patch?: true;
    }>;
};
declare function patchOf<C extends Class<Document> & {
    readonly fields: object;
}>(type: C): DocumentClass<typeof Document, PatchFields<C["fields"]>>;
type Row = Readonly<Record<string, unknown>>;
type Builder<T = unknown> = (data: Row, options?: ConversionOptions) => T;
type Builders = Readonly<Record<string, Builder>>;
interface BulkOptions<BadRow = Row> extends ConversionOptions, Pick<DatabaseOptions, "via" | "primitives"> {
    readonly missingColumns?: "refuse" | "allow" | undefined;
    readonly header?: readonly string[] | undefined;
    readonly shortRows?: "refuse" | "allow" | undefined;
    readonly blankRows?: "skip" | "keep" | undefined;
    readonly onError?: ((error: ValidationError, row: BadRow, index: number) => void) | undefined;
}
type Accessors<Props, Getter extends string = "get", Setter extends string = "set"> = {
    [Name in keyof Props as Getter extends "" ? Name : AccessorName<Getter, Name>]-?: () => Props[Name];
} & {
    [Name in keyof Props as Setter extends "" ? Name : AccessorName<Setter, Name>]-?: <Self>(this: Self, value: Props[Name]) => Self;
};
type Built<B extends Builders> = {
    -readonly [Name in keyof B]: ReturnType<B[Name]>;
};
type ItemMembers<Props, Getter extends string, Setter extends string> = Accessors<Props, Getter, Setter> & {
    readonly "~properties": Props;
};
type PropertiesOf<Item> = Item extends {
    readonly "~properties": infer Props;
} ? Props : Record<string, unknown>;
type PrefixOf<Parent, Key extends string, Fallback extends string> = Parent extends Readonly<Record<Key, infer Prefix extends string>> ? string extends Prefix ? Fallback : Prefix : Fallback;
type Constructing<Item> = {
    new (attributes?: Partial<PropertiesOf<Item>>): Item;
    readonly "~standard": StandardProps<Item>;
};
type ItemClass<Parent, B extends Builders, Getter extends string, Setter extends string> = Omit<Parent, "prototype" | "~standard" | "PROPERTIES" | "GETTER_PREFIX" | "SETTER_PREFIX" | "getBuilders"> & Constructing<InstanceOf<Parent> & ItemMembers<Built<B>, Getter, Setter>> & {
    readonly PROPERTIES: readonly string[];
    readonly GETTER_PREFIX: Getter;
    readonly SETTER_PREFIX: Setter;
    getBuilders(): Builders;
};
type OrDefault<T, Default> = null extends Default ? T | null : T;
type Given<R> = R extends readonly unknown[] ? R : Row;
declare abstract class AbstractItem {
    static readonly DATE_FORMAT: string;
    protected static readonly PROPERTIES: readonly string[];
    protected static readonly GETTER_PREFIX: string;
    protected static readonly SETTER_PREFIX: string;
    constructor(attributes?: object);
    protected static getBuilders(): Builders;
    static with<Parent extends Class<unknown>, B extends Builders, const Getter extends string = PrefixOf<Parent, "GETTER_PREFIX", "get">, const Setter extends string = PrefixOf<Parent, "SETTER_PREFIX", "set">>(this: Parent, builders: B, options?: {
        readonly getterPrefix?: Getter;
        readonly setterPrefix?: Setter;
    }): ItemClass<Parent, B, Getter, Setter>;
    static build<T>(this: new () => T, data: object, options?: ConversionOptions & Pick<DatabaseOptions, "via" | "primitives">): T;
    static buildAll<T, R extends object = object>(this: new () => T, rows: Iterable<R>, options?: BulkOptions<Given<R>>): T[];
    static stream<T, R extends object = object>(this: new () => T, rows: AsyncIterable<R>, options?: BulkOptions<Given<R>>): AsyncGenerator<T, void, undefined>;
    static stream<T, R extends object = object>(this: new () => T, rows: Iterable<R>, options?: BulkOptions<Given<R>>): Generator<T, void, undefined>;
    static get "~standard"(): StandardProps<unknown>;
    static schema<T>(this: Class<T>, options?: ParseOptions): {
        readonly "~standard": StandardProps<T>;
    };
    getAttribute(name: string): unknown;
    setAttribute(name: string, value: unknown): this;
    toJSON(): Record<string, unknown>;
    toRow(options?: Pick<ConversionOptions, "timeZone" | "locale" | "decimal">): Record<string, unknown>;
    clone(): this;
    equals(other: unknown): boolean;
}
declare abstract class AbstractItemToArray extends AbstractItem {
    toArray(): Record<string, unknown>;
}
type Made<C> = C extends Class<infer T> ? T : C extends {
    fromArray(data: never): infer T;
} ? T : never;
declare function buildGetterOptionalField<T, Cell = unknown, Default = null>(fieldName: string, converter: (value: Cell) => T, defaultValue?: Default, useSnakeCase?: boolean): Builder<T | NoInfer<Default>>;
declare function buildGetterRequiredField<T, Cell = unknown>(fieldName: string, converter: (value: Cell) => T, useSnakeCase?: boolean): Builder<T>;
declare function buildFromArrayGetter<C extends {
    fromArray(data: never): unknown;
} | {
    readonly schema: unknown;
}, Default extends Made<C> | null = null>(fieldName: string, fromArrayClass: C, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<Made<C>, Default>>;
declare function buildCollectionGetter<T, Default extends T | null = null>(fieldName: string, collectionClass: Class<T> & {
    readonly fromIterable: unknown;
}, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<T, Default>>;
declare function buildConditionalGetter<Sources extends Builders>(sourceField: string, sources: Sources, useSnakeCase?: boolean): Builder<ReturnType<Sources[keyof Sources]> | null>;
type ReadonlyDate = Omit<Date, Extract<keyof Date, `set${string}`>>;
declare function buildDateTimeGetter<Default extends ReadonlyDate | null = null>(fieldName: string, dateFormat?: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<Date, Default>>;
declare function buildRequiredDateTimeGetter(fieldName: string, dateFormat?: string, useSnakeCase?: boolean): Builder<Date>;
declare function buildDateTimeImmutableGetter<Default extends ReadonlyDate | null = null>(fieldName: string, dateFormat?: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<ReadonlyDate, Default>>;
declare function buildRequiredDateTimeImmutableGetter(fieldName: string, dateFormat?: string, useSnakeCase?: boolean): Builder<ReadonlyDate>;
declare function buildFieldGetter<S extends Spec>(fieldName: string, spec: S, useSnakeCase?: boolean): Builder<Exclude<ValueOf<S>, undefined> | (PresenceOf<S> extends "optional" ? null : undefined extends ValueOf<S> ? null : never)>;
declare function buildStringGetter<Default extends string | null = null>(fieldName: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<string, Default>>;
declare function buildRequiredStringGetter(fieldName: string, useSnakeCase?: boolean): Builder<string>;
declare function buildBoolGetter<Default extends boolean | null = null>(fieldName: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<boolean, Default>>;
declare function buildRequiredBoolGetter(fieldName: string, useSnakeCase?: boolean): Builder<boolean>;
declare function buildIntGetter<Default extends number | null = null>(fieldName: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<number, Default>>;
declare function buildRequiredIntGetter(fieldName: string, useSnakeCase?: boolean): Builder<number>;
declare function buildFloatGetter<Default extends number | null = null>(fieldName: string, defaultValue?: Default, useSnakeCase?: boolean): Builder<OrDefault<number, Default>>;
declare function buildRequiredFloatGetter(fieldName: string, useSnakeCase?: boolean): Builder<number>;
interface CollectionEvents<T> {
    added: (values: T[]) => void;
    removed: (values: T[]) => void;
    changed: () => void;
}
type ElementClass<T> = Class<T> & {
    readonly schema: unknown;
};
type Validator<T> = ((value: T) => value is T) | ((value: T) => boolean) | {
    readonly "~field": {
        value: T;
    };
} | StandardSchema<unknown, T> | ElementClass<T>;
interface CollectionOptions<T> {
    readonly validator?: Validator<T> | undefined;
}
interface Generic<IsMap extends boolean = boolean> {
    readonly isMap: IsMap;
    readonly key: unknown;
    readonly value: unknown;
    readonly type: unknown;
}
type GenericClass<Self, G> = Class<Self> & {
    readonly "~generic": G;
};
type Applied<G extends Generic, K, T> = (G & {
    readonly key: K;
    readonly value: T;
})["type"];
type Holding<Self, G extends Generic, K, T> = [
    T
] extends [
    never
] ? Self : Self extends {
    toArray(): (infer Own)[];
} ? unknown extends Own ? G["type"] extends Self ? Applied<G, K, T> : Applied<G, K, T> & Self : Self : Self;
declare abstract class AbstractCollection<T = unknown, K = unknown, Source = unknown> extends Model implements Iterable<T> {
    private readonly content;
    constructor(initial: Source | undefined, options: {
        readonly validator: ElementClass<T>;
    });
    constructor(initial: readonly never[] | undefined, options: {
        readonly validator: (value: unknown) => value is T;
    });
    constructor(initial?: Source, options?: CollectionOptions<T>);
    static fromIterable<Self extends Iterable<unknown>, G extends Generic<true>, K, T>(this: GenericClass<Self, G>, pairs: Iterable<readonly [
        K,
        T
    ]>): Holding<Self, G, K, T>;
    static fromIterable<Self extends Iterable<unknown>, G extends Generic<false>, T>(this: GenericClass<Self, G>, values: Iterable<T>): Holding<Self, G, number, T>;
    static fromIterable<Self extends Iterable<unknown>>(this: Class<Self>, values: Iterable<unknown>): Self;
    get size(): number;
    get version(): number;
    count(): number;
    isEmpty(): boolean;
    contain(value: T): boolean;
    contains(value: T): boolean;
    containAll(values: Iterable<T>): boolean;
    validateType(value: unknown): boolean;
    validateArray(values: Iterable<unknown>): boolean;
    clear(): unknown[];
    replaceAll(values: Source): this;
    [Symbol.iterator](): IterableIterator<T>;
    toArray(): T[];
    values(): T[];
    toJSON(): unknown;
    filter<Narrow extends T>(predicate: (value: T, key: K) => value is Narrow): AbstractCollection<Narrow, K> & this;
    filter(predicate: (value: T, key: K) => unknown): this;
    map<Result>(convert: (value: T, key: K) => Result): Result[];
    find<Narrow extends T>(predicate: (value: T, key: K) => value is Narrow): Narrow | undefined;
    find(predicate: (value: T, key: K) => unknown): T | undefined;
    forEach(visit: (value: T, key: K) => void): void;
    some(predicate: (value: T, key: K) => unknown): boolean;
    every(predicate: (value: T, key: K) => unknown): boolean;
    reduce(fold: (result: T, value: T, key: K) => T): T;
    reduce<Result>(fold: (result: Result, value: T, key: K) => Result, initial: Result): Result;
    groupBy<Group>(groupOf: (value: T, key: K) => Group): Map<Group, this>;
    chunk(size: number): this[];
    on<Event extends keyof CollectionEvents<T>>(event: Event, listener: CollectionEvents<T>[Event]): this;
    once<Event extends keyof CollectionEvents<T>>(event: Event, listener: CollectionEvents<T>[Event]): this;
    off<Event extends keyof CollectionEvents<T>>(event: Event, listener: CollectionEvents<T>[Event]): this;
    get subscribe(): (listener: () => void) => () => void;
    get getSnapshot(): () => readonly T[];
    set getSnapshot(own: () => readonly T[]);
    batch<Result>(write: () => Result): Result;
}
interface ArrayCaster {
    support(type: Class<unknown>): boolean;
    toCollection(array: readonly unknown[] | Readonly<Record<string, unknown>>, type: Class<unknown>): unknown;
}
type Source<T> = Iterable<T> | Readonly<Record<string, T>>;
declare class CollectionHelper {
    private readonly casters;
    registerCaster(caster: ArrayCaster): this;
    arrayToCollection<C, G extends Generic, T>(array: readonly T[], type: GenericClass<C, G>): Holding<C, G, number, T>;
    arrayToCollection<C, G extends Generic, T>(array: Readonly<Record<string, T>>, type: GenericClass<C, G>): Holding<C, G, string, T>;
    arrayToCollection<C>(array: readonly unknown[] | Readonly<Record<string, unknown>>, type: Class<C>): C;
    mergeCollections<C extends Iterable<unknown>>(first: C, second: Iterable<unknown>): C;
    mergeArray<C extends Iterable<unknown>>(collection: C, array: Source<unknown>): C;
    subCollection<C extends Iterable<unknown>>(collection: C, start: number, length?: number): C;
    subMap<C extends Iterable<unknown>>(collection: C, keys: Iterable<unknown>): C;
    walkCollection<T, K, Extra extends readonly unknown[] = [
    ]>(collection: AbstractCollection<T, K>, visit: (value: T, key: K, extra: Extra) => void, extra?: Extra): void;
    private findCaster;
    private rebuild;
}
declare abstract class KeyedCollection<T, K, Source> extends AbstractCollection<T, K, Source> {
    keys(): K[];
    entries(): [
        K,
        T
    ][];
    toObject(): Record<string, T>;
    clear(): [
        K,
        T
    ][];
}
type Entries<K, T> = Iterable<readonly [
    K,
    T
]> | (AbstractCollection<T, K> & {
    entries(): unknown;
}) | (K extends string ? Readonly<Record<string, T>> : never);
type TypedCollectionClass<Instance, Source, T, Shape = T, Traits = unknown> = Omit<typeof AbstractCollection, "prototype" | "~standard"> & {
    new (initial?: Source, options?: CollectionOptions<T>): Instance & {
        readonly "~raw": Source;
        readonly "~element"?: Shape;
    };
    readonly "~traits"?: Traits;
    readonly "~standard": StandardJsonProps<Instance>;
    parse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Self;
    safeParse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): SafeParseResult<Self>;
    parseAsync<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Promise<Self>;
    safeParseAsync<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Promise<SafeParseResult<Self>>;
};
type Key = string | number;
type CollectionSource<T> = ReadonlyMap<Key, T> | Iterable<T> | Readonly<Record<Key, T>>;
interface GenericCollection extends Generic<false> {
    readonly type: Collection<this["value"]>;
}
declare class Collection<T = unknown, Input = T> extends KeyedCollection<T, Key, unknown> {
    static readonly "~generic": GenericCollection;
    constructor(validator: ElementClass<T>, initial?: CollectionSource<T>);
    constructor(validator: (value: unknown) => value is T, initial?: readonly never[]);
    constructor(validator: Validator<T>, initial?: CollectionSource<T>);
    static of<S extends Spec>(spec: S): TypedCollectionClass<Collection<ValueOf<S>, InputOf<S>>, CollectionSource<InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    get items(): Record<Key, T>;
    append(value: Input): this;
    replaceAll(values: CollectionSource<T | Input>): this;
    offsetExists(key: Key): boolean;
    offsetGet(key: Key): T | undefined;
    offsetSet(key: Key | null, value: Input): this;
    offsetUnset(key: Key): T | undefined;
    removeAll(value: T): T[];
    clear(): [
        Key,
        T
    ][];
}
interface GenericMapCollection extends Generic<true> {
    readonly type: MapCollection<this["key"], this["value"]>;
}
declare class MapCollection<K = string, T = unknown, Input = T> extends KeyedCollection<T, K, Entries<K, T>> {
    static readonly "~generic": GenericMapCollection;
    static of<S extends Spec>(spec: S): TypedCollectionClass<MapCollection<string, ValueOf<S>, InputOf<S>>, Entries<string, InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    has(key: K): boolean;
    get(key: K): T | undefined;
    set(key: K, value: Input): this;
    setAll(entries: Entries<K, Input>): this;
    replaceAll(entries: Entries<K, T | Input>): this;
    remove(key: K): T | undefined;
    removeAll(keys: Iterable<K>): T[];
}
declare class ContainerCollection<T = unknown, Input = T> extends MapCollection<string, T, Input> {
    static of<S extends Spec>(spec: S): TypedCollectionClass<ContainerCollection<ValueOf<S>, InputOf<S>>, Entries<string, InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    getSubset(key: string): ContainerCollection;
}
declare abstract class ListCollection<T, Input> extends AbstractCollection<T, number, Iterable<T>> {
    add(value: Input): this;
    addAll(values: Iterable<Input>): this;
    replaceAll(values: Iterable<T | Input>): this;
    insertAt(index: number, value: Input): this;
    replaceAt(index: number, value: Input): this;
    indexOf(value: T): number;
    removeAt(index: number): T;
    move(from: number, to: number): this;
    sort(compare?: (left: T, right: T) => number): this;
    reverse(): this;
    unique(): this;
    duplicates(): this;
    diff(other: Iterable<T>): this;
    clear(): T[];
}
interface GenericValueCollection extends Generic<false> {
    readonly type: ValueCollection<this["value"]>;
}
declare class ValueCollection<T = unknown, Input = T> extends ListCollection<T, Input> {
    static readonly "~generic": GenericValueCollection;
    static of<S extends Spec>(spec: S): TypedCollectionClass<ValueCollection<ValueOf<S>, InputOf<S>>, Iterable<InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    at(index: number): T | undefined;
    remove(value: T): T | undefined;
    removeAll(values: Iterable<T>): T[];
}
interface FindsById<T, Id> {
    get(id: Id): T | undefined;
}
type IdOf<T, By> = T extends unknown ? T[By & keyof T] : never;
interface GenericValueSet extends Generic<false> {
    readonly type: ValueSet<this["value"]>;
}
declare class ValueSet<T = unknown, Input = T> extends ListCollection<T, Input> {
    static readonly "~generic": GenericValueSet;
    static of<S extends Spec>(spec: S): TypedCollectionClass<ValueSet<ValueOf<S>, InputOf<S>>, Iterable<InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    static of<S extends Spec, By extends keyof ValueOf<S> & string>(spec: S, options: {
        readonly by: By;
    }): TypedCollectionClass<ValueSet<ValueOf<S>, InputOf<S>> & FindsById<ValueOf<S>, IdOf<ValueOf<S> | InputOf<S>, By>>, Iterable<InputOf<S>>, ValueOf<S>, ShapeOf<S>, Secrecy<S>>;
    at(index: number): T | undefined;
    contain(value: T): boolean;
    containAll(values: Iterable<T>): boolean;
    remove(value: T): T | undefined;
    removeAll(values: Iterable<T>): T[];
}
declare abstract class ValueObject extends Model {
    abstract isEqualTo(other: unknown): boolean;
    isNotEqualTo(other: unknown): boolean;
    protected trimAndLowerCase(value: string): string;
    protected trimAndUpperCase(value: string): string;
    protected trimAndCapitalise(value: string): string;
}
type ElementOf<Self> = Self extends Iterable<infer Element> ? Element : never;
type WithElements<Self, T> = [
    T
] extends [
    never
] ? Self : unknown extends ElementOf<Self> ? AnyCollection extends Self ? AnyCollection<T> : CollectionType<T> & Self : Self;
declare abstract class CollectionType<T = unknown, Raw = T> extends ValueObject implements Iterable<T> {
    readonly "~raw": readonly (T | Raw)[];
    private readonly value;
    constructor(values: Iterable<T>);
    static fromArray<Self extends Iterable<unknown>, T extends ElementOf<Self>>(this: Class<Self>, values: Iterable<T>): WithElements<Self, T>;
    static fromArray<Self extends Iterable<unknown>>(this: Class<Self>, values: Iterable<ElementOf<Self>>): Self;
    static fromRawArray<Self extends Iterable<unknown>, RawValue>(this: Class<Self>, values: Iterable<RawValue>, convert?: (value: RawValue) => ElementOf<Self>): Self;
    static empty<Self extends Iterable<unknown>>(this: Class<Self>): Self;
    protected static areValuesUnique(): boolean;
    protected static ignoreDuplicateValues(): boolean;
    protected static convertFromRaw(value: unknown): unknown;
    withValue(value: T): this;
    withValues(values: Iterable<T>): this;
    withMerged(other: Iterable<T>): this;
    withoutValue(value: T): this;
    withoutValues(values: Iterable<T>): this;
    tryWithoutValue(value: T): this;
    tryWithoutValues(values: Iterable<T>): this;
    merge(other: Iterable<T>): this;
    split(length: number): this;
    pop(): T | undefined;
    popMultiple(count: number): this;
    contains(value: T): boolean;
    find(predicate: (value: T, index: number) => unknown): T | undefined;
    findIndex(predicate: (value: T, index: number) => unknown): number | undefined;
    first(): T | undefined;
    last(): T | undefined;
    count(): number;
    isEmpty(): boolean;
    isNotEmpty(): boolean;
    isEqualTo(other: unknown): boolean;
    [Symbol.iterator](): IterableIterator<T>;
    toArray(): T[];
    toStringArray(): string[];
    toString(): string;
    toJSON(): unknown[];
    protected transformEach(value: unknown): unknown;
    protected validateEach(value: unknown): void;
    private additions;
}
declare class AnyCollection<T = unknown> extends CollectionType<T> {
}
type ArrayEnumClass<T> = {
    all(): readonly T[];
} & typeof ArrayEnumType<T>;
declare class ArrayEnumType<T = unknown> extends CollectionType<T> {
    static of<const T>(values: readonly T[]): ArrayEnumClass<T>;
    static withAll<Self extends Iterable<unknown>>(this: Class<Self>): Self;
    protected static all(): readonly unknown[];
    protected static convertFromRaw(value: unknown): unknown;
}
declare class StringArrayEnumType<T extends string = string> extends ArrayEnumType<T> {
    static of<const T>(values: readonly (T & string)[]): ArrayEnumClass<T>;
}
declare class IntArrayEnumType<T extends number = number> extends ArrayEnumType<T> {
    static of<const T>(values: readonly (T & number)[]): ArrayEnumClass<T>;
}
type ClassCollectionClass<T> = {
    className(): Class<T>;
} & typeof ClassCollectionType<T>;
declare class ClassCollectionType<T = unknown> extends CollectionType<T, RawOf<T>> {
    static of<T>(type: Class<T>): ClassCollectionClass<T>;
    protected static className(): Class<unknown>;
    protected static convertFromRaw(value: unknown): unknown;
}
type ClassArrayEnumClass<T> = {
    className(): Class<T>;
    all(): readonly T[];
} & typeof ClassArrayEnumType<T>;
declare class ClassArrayEnumType<T = unknown> extends ClassCollectionType<T> {
    static of<T>(type: Class<T>): ClassArrayEnumClass<T>;
    static withAll<Self extends Iterable<unknown>>(this: Class<Self>): Self;
    protected static all(): readonly unknown[];
}
declare abstract class SingleValue<T extends string | number, Raw = T> extends ValueObject {
    readonly "~raw": Raw;
    protected readonly value: T;
    constructor(value: T);
    isEqualTo(other: unknown): boolean;
    toJSON(): Raw;
    protected transform(value: T): T;
    protected validate(value: T): void;
}
declare abstract class StringType<T extends string = string> extends SingleValue<string, T> {
    static fromString<Self extends StringType>(this: Class<Self>, value: string): Self;
    static fromStringOrNull<Self extends StringType>(this: Class<Self>, value: string | null | undefined): Self | null;
    toString(): T;
    protected validateLength(value: string, minLength?: number | null, maxLength?: number | null): void;
}
declare class AnyString extends StringType {
}
declare abstract class EmailType extends StringType {
    protected transform(value: string): string;
}
declare class Email extends EmailType {
}
declare abstract class NumberValue<T extends number = number, Raw = T> extends SingleValue<number, Raw> {
    static fromInt<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: number): Self;
    static fromIntOrNull<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: number | null | undefined): Self | null;
    static fromNumber<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: number): Self;
    static fromNumberOrNull<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: number | null | undefined): Self | null;
    static fromString<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: string): Self;
    static fromStringOrNull<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: string | null | undefined): Self | null;
    toInt(): T;
    toString(): string;
}
declare abstract class Quantity extends NumberValue {
    static fromFloat<Self extends Quantity>(this: Class<Self>, value: number): Self;
    static fromFloatOrNull<Self extends Quantity>(this: Class<Self>, value: number | null | undefined): Self | null;
    protected static minValidValue(): number | null;
    protected static maxValidValue(): number | null;
    toFloat(decimals?: number): number;
    toInt(): number;
    add(other: Quantity | number): this;
    subtract(other: Quantity | number): this;
    isGreaterThan(other: Quantity | number): boolean;
    isGreaterThanOrEqualTo(other: Quantity | number): boolean;
    isLessThan(other: Quantity | number): boolean;
    isLessThanOrEqualTo(other: Quantity | number): boolean;
    protected validate(value: number): void;
}
declare abstract class FloatType extends Quantity {
}
declare class AnyFloat extends FloatType {
    protected static minValidValue(): number | null;
}
type IntEnumClass<T extends number> = {
    all(): readonly T[];
} & typeof IntEnumType<T>;
declare class IntEnumType<T extends number = number> extends NumberValue<T> {
    static of<const T extends number>(values: readonly T[]): IntEnumClass<T>;
    protected static all(): readonly number[];
}
type IntStringMap = Readonly<Record<number, string>> | ReadonlyMap<number, string>;
type IntStringMapClass<Int extends number, Label extends string> = {
    provideMap(): Readonly<Record<Int, Label>>;
} & typeof IntStringMapType<Int, Label>;
declare class IntStringMapType<Int extends number = number, Label extends string = string> extends NumberValue<Int, Int | Label> {
    static of<const Labels extends Readonly<Record<number, string>>>(map: Labels): IntStringMapClass<keyof Labels & number, Labels[keyof Labels] & string>;
    static fromString<Self extends NumberValue<number, unknown>>(this: Class<Self>, value: string): Self;
    protected static provideMap(): IntStringMap;
    toString(): Label;
    toJSON(): Label;
}
declare abstract class IntType extends Quantity {
}
declare class AnyInteger extends IntType {
    protected static minValidValue(): number | null;
}
declare class Percentage extends FloatType {
    protected static minValidValue(): number | null;
    protected static maxValidValue(): number | null;
    toString(decimals?: number): string;
}
type StringEnumClass<T extends string> = {
    all(): readonly T[];
} & typeof StringEnumType<T>;
declare class StringEnumType<T extends string = string> extends StringType<T> {
    static of<const T extends string>(values: readonly T[]): StringEnumClass<T>;
    protected static all(): readonly string[];
}
interface Task {
    getExpiryTime(): number;
    run(): Task | null | void | Promise<Task | null | void>;
    cancel(): void;
}
type TaskInterface = Task;
type TaskResult = ReturnType<Task["run"]>;
declare abstract class BuiltInTask implements Task {
    get signal(): AbortSignal;
    getExpiryTime(): number;
    setExpiryTime(time: number): void;
    abstract run(): TaskResult;
    cancel(): void;
}
type Duration = number | {
    readonly days?: number | undefined;
    readonly hours?: number | undefined;
    readonly minutes?: number | undefined;
    readonly seconds?: number | undefined;
    readonly milliseconds?: number | undefined;
};
declare class CallbackTask<Args extends readonly unknown[] = [
]> extends BuiltInTask {
    private readonly callback;
    private due;
    constructor(callback: (...args: Args) => unknown, delay: Duration | Date, ...args: [
    ] extends Args ? [
        args?: Readonly<Args>
    ] : [
        args: Readonly<Args>
    ]);
    run(): TaskResult;
}
declare abstract class WrapperTask extends BuiltInTask {
    constructor(child: Task);
    cancel(): void;
}
declare abstract class RepeatingTask extends WrapperTask {
    private readonly ticks;
    private nextTick;
    run(): TaskResult;
}
interface CronOptions {
    readonly timeZone?: string | undefined;
}
declare class CronTask extends RepeatingTask {
    constructor(child: Task, pattern: string, options?: CronOptions);
}
interface RetryOptions {
    readonly attempts?: number | undefined;
    readonly delay?: Duration | undefined;
    readonly factor?: number | undefined;
    readonly maxDelay?: Duration | undefined;
    readonly jitter?: number | undefined;
    readonly timeout?: Duration | undefined;
    readonly retryIn?: ((error: unknown, attempt: number) => Duration | false | undefined) | undefined;
}
interface TaskInfo {
    readonly id: string;
    readonly name: string;
}
interface FailedTaskInfo extends TaskInfo {
    readonly payload?: unknown;
}
interface TaskRun extends TaskInfo {
    readonly signal: AbortSignal;
    readonly attempt: number;
    readonly isLastAttempt: boolean;
    readonly dueAt: Date;
}
interface ScheduleInfo extends TaskInfo {
    readonly nextRunAt: Date;
}
interface AttemptInfo extends TaskInfo {
    readonly attempt: number;
    readonly milliseconds: number;
    readonly error: unknown;
}
interface NamedTask extends Task, TaskInfo {
    readonly signal: AbortSignal;
}
interface NamedTaskOptions {
    readonly key?: string | undefined;
}
interface AfterOptions extends NamedTaskOptions {
    readonly replace?: boolean | undefined;
    readonly priority?: number | undefined;
}
interface TaskDefinition<Payload = never> {
    readonly name: string;
    after(delay: Duration | Date, payload: Payload, options?: AfterOptions): NamedTask;
    every(interval: Duration, payload: Payload, options?: NamedTaskOptions): NamedTask;
    cron(pattern: string, payload: Payload, options?: NamedTaskOptions & CronOptions): NamedTask;
}
declare function defineTask<S extends Spec>(name: string, payload: S, handler: (payload: ValueOf<S>, run: TaskRun) => unknown, options?: RetryOptions): TaskDefinition<InputOf<S>>;
interface BullMQModule {
    readonly Queue: abstract new (...parameters: never) => unknown;
    readonly Worker: abstract new (...parameters: never) => unknown;
    readonly UnrecoverableError: new (message?: string) => Error;
}
interface RateLimit {
    readonly max: number;
    readonly per: Duration;
}
declare global {
    interface SymbolConstructor {
        readonly asyncDispose: unique symbol;
    }
}
interface StopOptions {
    readonly timeout?: Duration | undefined;
}
interface DistributedTaskControllerOptions {
    readonly bullmq: BullMQModule;
    readonly queue: string;
    readonly prefix?: string | undefined;
    readonly connection: object;
    readonly tasks?: readonly TaskDefinition[] | undefined;
    readonly producerOnly?: boolean | undefined;
    readonly concurrency?: number | undefined;
    readonly rateLimit?: RateLimit | undefined;
    readonly onError?: ((error: unknown, task: FailedTaskInfo | undefined) => unknown) | undefined;
    readonly onAttempt?: ((attempt: AttemptInfo) => unknown) | undefined;
    readonly workerOptions?: Readonly<Record<string, unknown>> | undefined;
}
declare class DistributedTaskController {
    private readonly queue;
    private readonly consumer;
    private readonly link;
    private readonly scheduleCache;
    private isClosed;
    private stopping;
    constructor(options: DistributedTaskControllerOptions);
    add(task: NamedTask): Promise<boolean>;
    remove(task: NamedTask | string): Promise<boolean>;
    exists(task: NamedTask | string): Promise<boolean>;
    schedules(): Promise<ScheduleInfo[]>;
    pause(): void;
    resume(): void;
    setConcurrency(concurrency: number): void;
    stop(options?: StopOptions): Promise<void>;
    [Symbol.asyncDispose](): Promise<void>;
    private call;
    private shutDown;
}
interface RunOptions {
    readonly delay?: Duration | Date | undefined;
    readonly signal?: AbortSignal | undefined;
    readonly priority?: number | undefined;
    readonly group?: string | undefined;
    readonly retry?: RetryOptions | undefined;
}
interface RunContext {
    readonly signal: AbortSignal;
}
interface RepeatOptions {
    readonly fromEnd?: boolean | undefined;
}
declare class RepeatableTask extends RepeatingTask {
    constructor(child: Task, interval: Duration, options?: RepeatOptions);
    getRepeatInterval(): number;
    setRepeatInterval(interval: Duration): void;
}
declare class RetryTask extends WrapperTask {
    private readonly policy;
    private failures;
    private failure;
    private retryTime;
    constructor(child: Task, options?: RetryOptions);
    run(): TaskResult;
}
type FailedTask = Task & Partial<FailedTaskInfo>;
interface TaskControllerOptions {
    readonly concurrency?: number | undefined;
    readonly rateLimit?: RateLimit | undefined;
    readonly unref?: boolean | undefined;
    readonly onError?: ((error: unknown, task: FailedTask) => unknown) | undefined;
    readonly onAttempt?: ((attempt: AttemptInfo) => unknown) | undefined;
}
declare class TaskController implements Iterable<Task> {
    private readonly scheduler;
    constructor(options?: TaskControllerOptions);
    get size(): number;
    add(task: Task): boolean;
    run<T>(callback: (context: RunContext) => T, options?: RunOptions): Promise<Awaited<T>>;
    remove(task: Task | string): boolean;
    removeAll(): void;
    exists(task: Task | string): boolean;
    counts(): {
        pending: number;
        running: number;
    };
    schedules(): ScheduleInfo[];
    [Symbol.iterator](): IterableIterator<Task>;
    pause(): void;
    resume(): void;
    setConcurrency(concurrency: number): void;
    setRateLimit(limit: RateLimit | undefined): void;
    whenFewerThan(count: number): Promise<void>;
    flush(): Promise<void>;
    runTasks(): Promise<void>;
    idle(): Promise<void>;
    stop(options?: StopOptions): Promise<void>;
    [Symbol.asyncDispose](): Promise<void>;
}
export { AbstractCollection,
  AbstractItem,
  AbstractItemToArray,
  type Accessors,
  AnyCollection,
  type AnyDocumentClass,
  AnyFloat,
  AnyInteger,
  AnyString,
  type ArrayCaster,
  type ArrayEnumClass,
  ArrayEnumType,
  type AsyncStandardProps,
  type AttemptInfo,
  type Builder,
  type Builders,
  type BulkOptions,
  CallbackTask,
  type Carried,
  type Cells,
  type Change,
  type ChangedCells,
  type ChangedColumns,
  type ClassArrayEnumClass,
  ClassArrayEnumType,
  type ClassCollectionClass,
  ClassCollectionType,
  Collection,
  CollectionHelper,
  type CollectionOptions,
  type CollectionSource,
  CollectionType,
  ContainerCollection,
  ConversionError,
  type ConversionOptions,
  CronTask,
  DistributedTaskController,
  type DistributedTaskControllerOptions,
  Document,
  type DocumentClass,
  type DocumentMembers,
  DuplicateValue,
  type Duration,
  Email,
  EmailType,
  type Encoder,
  type Entries,
  ErrorCode,
  type Field,
  type FieldName,
  FloatType,
  type FormValues,
  type InputOf,
  IntArrayEnumType,
  type IntEnumClass,
  IntEnumType,
  type IntStringMapClass,
  IntStringMapType,
  IntType,
  InvalidValue,
  type Issue,
  type ItemClass,
  type ItemMembers,
  type JsonOf,
  type JsonSchemaOptions,
  MapCollection,
  type Messages,
  type Meta,
  type NamedTask,
  type OrmColumns,
  type ParseOptions,
  type PartialFields,
  type PatchDocument,
  type PatchFields,
  Percentage,
  type PresenceOf,
  type RateLimit,
  type ReadonlyDate,
  RepeatableTask,
  type RetryOptions,
  RetryTask,
  type Row,
  type RunContext,
  type RunOptions,
  type SafeParseResult,
  type ScheduleInfo,
  type Secrecy,
  type ShapeOf,
  type SourceOptions,
  type SourceSchema,
  type Spec,
  type StandardJsonProps,
  type StandardProps,
  StringArrayEnumType,
  type StringEnumClass,
  StringEnumType,
  StringType,
  type Task,
  TaskController,
  type TaskControllerOptions,
  type TaskDefinition,
  type TaskInfo,
  type TaskInterface,
  type TaskRun,
  type TextOf,
  type TraitsOf,
  type TypedCollectionClass,
  ValidationError,
  ValueCollection,
  ValueNotFound,
  type ValueOf,
  ValueSet,
  type ValuesOf,
  type Via,
  type WireForms,
  type WireOf,
  buildBoolGetter,
  buildCollectionGetter,
  buildConditionalGetter,
  buildDateTimeGetter,
  buildDateTimeImmutableGetter,
  buildFieldGetter,
  buildFloatGetter,
  buildFromArrayGetter,
  buildGetterOptionalField,
  buildGetterRequiredField,
  buildIntGetter,
  buildRequiredBoolGetter,
  buildRequiredDateTimeGetter,
  buildRequiredDateTimeImmutableGetter,
  buildRequiredFloatGetter,
  buildRequiredIntGetter,
  buildRequiredStringGetter,
  buildStringGetter,
  changesOf,
  configure,
  defineTask,
  encoder,
  evolve,
  field,
  fromEditForm,
  fromEnv,
  fromForm,
  fromJson,
  fromObject,
  fromQuery,
  fromRow,
  jsonOf,
  openApiComponents,
  patchOf,
  strictSchema,
  toColumns,
  toFormValues };
