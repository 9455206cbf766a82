// The one declaration. The server and the sign-up page both import this file.
import { Document, Email, field, patchOf } from 'modelwright';

export class User extends Document.with(
  {
    id: field.string({ format: 'uuid' }).immutable(),
    email: Email,
    displayName: field.string({ min: 1, max: 80, trim: true }),
    bornOn: field.day().optional(),
    newsletter: field.bool().default(false),
    passwordHash: field.string().secret(),
  },
  { name: 'User' },
) {}

export class SignUpForm extends User.omit('id', 'passwordHash')
  .with({
    password: field.string({ min: 12, max: 200 }).secret(),
    confirm: field.string().secret(),
  })
  .rule(['confirm', 'password'], (v) => v.confirm === v.password, 'must match the password') {}

export class UserPatch extends patchOf(User.omit('passwordHash')) {}

export class UserView extends User.omit('passwordHash').with({}, { name: 'UserView' }) {}

export class UserFilter extends User.pick('newsletter')
  .partial()
  .with({
    ids: field.array(field.string({ format: 'uuid' })).optional(),
    limit: field.int({ min: 1, max: 100 }).default(20),
  }) {}
