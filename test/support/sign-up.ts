// The classes of a sign-up service.
import { Document, Email, field } from 'modelwright';

export class User extends Document.with(
  {
    id: field.string({ format: 'uuid' }).immutable(),
    email: Email,
    password: field.string({ min: 12 }).secret(),
    bornOn: field.day().optional(),
    balance: field.decimal({ scale: 2 }).default('0.00'),
  },
  { name: 'User' },
) {
  greet() {}
}
export class SignUp extends User.pick('email', 'password')
  .with({ confirm: field.string().secret() })
  .rule(['confirm', 'password'], (v) => v.confirm === v.password, 'must match the password')
  .ruleAsync(['email'], async (v, db) => !db.has(String(v.email)), 'is taken') {}

export const id = '3f0c1b9e-7d52-4a39-9f0e-6a1d2c3b4a5f';
export const email = 'ada@mail.example';
export const password = 'correct horse battery';
export const context = new Set(['taken@mail.example']);
export const ada = () => User.parse({ id, email, password });
