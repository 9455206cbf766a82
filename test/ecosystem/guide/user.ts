import { Document, field } from 'modelwright';

export class Lookup extends Document.with({ id: field.int().describe("The user's id") }) {}

export class User extends Document.with({
  id: field.int(),
  name: field.string().key('full_name'),
  token: field.string().secret(),
}) {}

export const findUser = ({ id }: Lookup) => User.create({ id, name: 'Ada', token: 'tulip-9' });
