// One declaration with its derived classes. Every supported TypeScript must compile this file.
import {
  AbstractItem,
  buildFieldGetter,
  defineTask,
  Document,
  Email,
  encoder,
  field,
  fromEnv,
  fromForm,
  fromJson,
  fromObject,
  fromQuery,
  fromRow,
  IntType,
  openApiComponents,
  TaskController,
  toColumns,
  ValueCollection,
  type JsonOf,
  type WireOf,
} from 'modelwright';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
/** Compiles only if the value has just that type. */
const is =
  <Expected>() =>
  <Actual>(value: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => [
    value,
    proof,
  ];

export class User extends Document.with(
  {
    id: field.string({ format: 'uuid' }).immutable(),
    email: Email,
    password: field.string({ min: 12 }).secret().message({ min: 'is too short' }),
    bornOn: field.day().key('born_on').optional(),
    balance: field.decimal({ scale: 2 }).default('0.00'),
  },
  { name: 'User', unknownKeys: 'keep' },
) {}
export class SignUp extends User.pick('email', 'password')
  .with({ confirm: field.string().secret() })
  .rule(['confirm', 'password'], (v) => v.confirm === v.password, 'must match')
  .ruleAsync(['email'], async (v, taken: Set<string>) => !taken.has(String(v.email)), 'is taken') {}
export class UserPatch extends User.omit('id', 'balance').partial() {}
export class UserView extends User.pick('id', 'email') {}
export class Anonymous extends UserView.with({ id: field.int().optional() }) {}
export class Count extends IntType {}
export class Users extends ValueCollection.of(User) {}
export class Exact extends Document.with({
  serial: field.bigint(),
  pair: field.tuple([field.int(), Count]),
  tags: field.codec(field.array(field.string()), {
    decode: (all) => new Set(all),
    encode: (set) => [...set],
  }),
  state: field.enum([true, null]),
}) {}
export class Row extends AbstractItem.with({ id: buildFieldGetter('id', field.bigint()) }) {}

export async function use(user: User, exact: Exact, users: Users): Promise<void> {
  is<SignUp>()(await SignUp.parseAsync({}, fromForm({ context: new Set() })));
  is<SignUp | undefined>()((await SignUp.safeParseAsync({})).data);
  for (const source of [
    fromJson(),
    fromQuery(),
    fromEnv({ prefix: 'A_' }),
    fromRow(),
    fromObject(),
  ]) {
    is<User>()(User.parse({}, source));
  }
  is<Email | undefined>()(UserPatch.create({}).email);
  is<number | undefined>()(new Anonymous().setId(1).id);
  is<bigint>()(exact.serial);
  is<readonly [number, Count]>()(exact.pair);
  is<Set<string>>()(exact.tags);
  is<true | null>()(exact.state);
  is<bigint>()(field.bigint().parse('1'));
  is<bigint>()(Row.build({}).getId());
  is<Count | null>()(Count.fromNumberOrNull(null));
  is<{ id: string; email: string }>()(encoder(UserView).encode(user));
  is<{ id: string; email: string; born_on?: string | undefined; balance: string }>()(
    {} as JsonOf<User>,
  );
  is<{ serial: string; pair: [number, number]; tags: string[]; state: true | null }>()(
    {} as JsonOf<typeof Exact>,
  );
  is<Users>()(users.unique());
  is<Map<string, Users>>()(users.groupBy(({ id }) => id));
  is<readonly User[]>()(users.getSnapshot());
  is<Record<string, string[]> | undefined>()(User.safeParse({}).error?.byField());
  User.parse({}, { messages: ({ rule }) => (rule === 'required' ? 'fehlt' : undefined) });
  toColumns(user, { since: user, primitives: true });
  openApiComponents([User], { version: '3.0' });
  defineTask('greet', User, (_, { attempt }) => is<number>()(attempt), { timeout: 5 });
  await new TaskController().stop({ timeout: { seconds: 1 } });
  const wire: WireOf<User> = { id: '', email: '', password: '' };

  // @ts-expect-error: the password is required
  is<WireOf<User>>()({ ...wire, password: undefined });
  // @ts-expect-error: there is no such field
  User.pick('mail');
  // @ts-expect-error: there is no such field
  User.omit('mail');
  // @ts-expect-error: the rule gets only the fields that it names
  User.rule(['id'], (v) => v.email === undefined, '');
  // @ts-expect-error: a rule is synchronous
  User.rule(['id'], async () => true, '');
  // @ts-expect-error: the field was declared again
  new Anonymous().setId('text');
  // @ts-expect-error: the field was not picked
  new UserView().setPassword('');
  // @ts-expect-error: a setter takes the held type
  exact.setTags(['a']);
  // @ts-expect-error: the tuple is too short
  exact.setPair([1]);
  // @ts-expect-error: there is no such rule
  field.int().message({ minimum: '' });
  // @ts-expect-error: there is no such format
  field.string({ format: 'phone' });
  // @ts-expect-error: it is no user
  users.insertAt(0, 1);
}
