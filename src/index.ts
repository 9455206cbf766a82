export { ErrorCode } from './errors/error-code.js';
export type { Issue } from './errors/issue.js';
export { ValidationError } from './errors/validation-error.js';
export {
  ConversionError,
  DuplicateValue,
  InvalidValue,
  ValueNotFound,
} from './errors/value-errors.js';

export type { Messages } from './errors/wording.js';

export type { ConversionOptions } from './text/options.js';

export { configure } from './engine/configure.js';
export type { ParseOptions } from './engine/options.js';
export type { SafeParseResult } from './engine/parse.js';

export type { Field } from './fields/field-class.js';
export * as field from './fields/field.js';
export type { InputOf, PresenceOf, Spec, ValueOf, ValuesOf } from './fields/inference.js';

export type { JsonSchemaOptions } from './schema/json-schema.js';
export { openApiComponents } from './schema/open-api.js';
export type {
  AsyncStandardProps,
  StandardJsonProps,
  StandardProps,
} from './schema/standard-schema.js';
export { jsonOf } from './schema/json-of.js';
export type { Meta } from './schema/notes.js';
export { strictSchema } from './schema/strict-schema.js';
export type { SourceOptions, SourceSchema } from './schema/standard.js';
export type {
  Carried,
  FormValues,
  JsonOf,
  Secrecy,
  ShapeOf,
  TextOf,
  TraitsOf,
  WireForms,
  WireOf,
} from './schema/wire-types.js';
export type { Cells, ChangedCells, ChangedColumns, OrmColumns, Via } from './schema/cell-types.js';

export { toColumns } from './sources/database/columns.js';
export { fromEditForm } from './sources/edit-form.js';
export { encoder, type Encoder } from './sources/encoder.js';
export { fromEnv } from './sources/env.js';
export { fromForm } from './sources/form.js';
export { fromJson } from './sources/json.js';
export { fromObject } from './sources/object.js';
export { fromQuery } from './sources/query.js';
export { fromRow } from './sources/database/row.js';
export { toFormValues } from './sources/show-form.js';

export { changesOf, type Change } from './document/patch/changes-of.js';
export {
  Document,
  type AnyDocumentClass,
  type DocumentClass,
  type FieldName,
} from './document/document.js';
export { evolve } from './document/evolve.js';
export { patchOf } from './document/patch/patch-of.js';
export type { PatchDocument, PatchFields } from './document/patch/patch-types.js';
export type { DocumentMembers, PartialFields } from './document/types.js';

export { AbstractItemToArray } from './item/abstract-item-to-array.js';
export { AbstractItem } from './item/abstract-item.js';
export {
  buildCollectionGetter,
  buildConditionalGetter,
  buildFromArrayGetter,
  buildGetterOptionalField,
  buildGetterRequiredField,
} from './item/composite-builders.js';
export {
  buildDateTimeGetter,
  buildDateTimeImmutableGetter,
  buildRequiredDateTimeGetter,
  buildRequiredDateTimeImmutableGetter,
} from './item/date-builders.js';
export { buildFieldGetter } from './item/field-builder.js';
export type { ReadonlyDate } from './item/readonly-date.js';
export {
  buildBoolGetter,
  buildFloatGetter,
  buildIntGetter,
  buildRequiredBoolGetter,
  buildRequiredFloatGetter,
  buildRequiredIntGetter,
  buildRequiredStringGetter,
  buildStringGetter,
} from './item/scalar-builders.js';
export type {
  Accessors,
  Builder,
  Builders,
  BulkOptions,
  ItemClass,
  ItemMembers,
  Row,
} from './item/types.js';

export { AbstractCollection } from './collections/abstract-collection.js';
export { CollectionHelper, type ArrayCaster } from './collections/collection-helper.js';
export { Collection, type CollectionSource } from './collections/collection.js';
export { ContainerCollection } from './collections/container-collection.js';
export { MapCollection } from './collections/map-collection.js';
export type { CollectionOptions } from './collections/options.js';
export type { Entries, TypedCollectionClass } from './collections/types.js';
export { ValueCollection } from './collections/value-collection.js';
export { ValueSet } from './collections/value-set.js';

export {
  ArrayEnumType,
  IntArrayEnumType,
  StringArrayEnumType,
  type ArrayEnumClass,
} from './values/array-enum-type.js';
export { ClassArrayEnumType, type ClassArrayEnumClass } from './values/class-array-enum-type.js';
export { ClassCollectionType, type ClassCollectionClass } from './values/class-collection-type.js';
export { AnyCollection, CollectionType } from './values/collection-type.js';
export { Email, EmailType } from './values/email-type.js';
export { AnyFloat, FloatType } from './values/float-type.js';
export { IntEnumType, type IntEnumClass } from './values/int-enum-type.js';
export { IntStringMapType, type IntStringMapClass } from './values/int-string-map-type.js';
export { AnyInteger, IntType } from './values/int-type.js';
export { Percentage } from './values/percentage.js';
export { StringEnumType, type StringEnumClass } from './values/string-enum-type.js';
export { AnyString, StringType } from './values/string-type.js';

export { CallbackTask } from './tasks/callback-task.js';
export { CronTask } from './tasks/cron-task.js';
export { defineTask, type TaskDefinition } from './tasks/define-task.js';
export {
  DistributedTaskController,
  type DistributedTaskControllerOptions,
} from './tasks/distributed-task-controller.js';
export type { NamedTask } from './tasks/named-task.js';
export type { AttemptInfo, ScheduleInfo, TaskInfo, TaskRun } from './tasks/order.js';
export type { RunContext, RunOptions } from './tasks/promised-task.js';
export type { RateLimit } from './tasks/rate-limit.js';
export { RepeatableTask } from './tasks/repeatable-task.js';
export type { RetryOptions } from './tasks/retry-policy.js';
export { RetryTask } from './tasks/retry-task.js';
export { TaskController, type TaskControllerOptions } from './tasks/task-controller.js';
export type { Task, TaskInterface } from './tasks/task.js';
export type { Duration } from './tasks/time.js';
