import { Document, field } from 'modelwright';

export class User extends Document.with({
  id: field.bigint(),
  displayName: field.string(),
  bornOn: field.day().optional(),
  address: field.of(Document.with({ city: field.string() })).optional(),
  posts: field
    .array(Document.with({ title: field.string() }))
    .default([])
    .column(false),
}) {}
