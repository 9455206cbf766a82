// GitHub's `issues` webhook. Keys that are not declared here are left out.
import { Document, field, ValueSet } from 'modelwright';

export class User extends Document.with({
  id: field.int(),
  login: field.string({ min: 1 }),
}) {}

export class Label extends Document.with({
  name: field.string(),
  color: field.string({ pattern: /^[0-9a-fA-F]{6}$/ }),
  description: field.string().nullable().optional(),
}) {}

export class Milestone extends Document.with({
  title: field.string(),
  dueOn: field.date().nullable().key('due_on'),
}) {}

export class Issue extends Document.with({
  id: field.int().immutable(),
  number: field.int({ min: 1 }),
  title: field.string({ min: 1 }),
  body: field.string().nullable(),
  author: field.of(User).key('user'),
  // The payloads of `pinned` and `unpinned` lack these three.
  state: field.enum(['open', 'closed']).optional(),
  locked: field.bool().default(false),
  labels: field.array(Label).default([]),
  assignees: field.array(User),
  milestone: field.of(Milestone).nullable(),
  createdAt: field.date().key('created_at'),
  closedAt: field.date().nullable().key('closed_at'),
}) {
  get summary(): string {
    return `${this.title} (${this.author.login})`;
  }
}

export class Repository extends Document.with({
  fullName: field.string().key('full_name'),
  isPrivate: field.bool().key('private'),
}) {}

export class IssuesEvent extends Document.with({
  action: field.string({ min: 1 }),
  issue: Issue,
  repository: Repository,
  sender: User,
}) {}

export class Board extends ValueSet.of(Issue, { by: 'id' }) {}
