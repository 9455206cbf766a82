import { randomUUID } from 'node:crypto';
import {
  applyDecorators,
  Body,
  Controller,
  Get,
  Param,
  ParseUUIDPipe,
  Patch,
  Post,
  Query,
  SerializeOptions,
  UseFilters,
} from '@nestjs/common';
import { ApiBody, ApiResponse } from '@nestjs/swagger';
import { encoder, field, fromObject } from 'modelwright';
import { hashPassword } from './password.js';
import { SignUpForm, User, UserFilter, UserPatch, UserView } from './user.js';
import { Users } from './users.js';
import { BadInputFilter } from './validation.js';
import { Recipient, Tasks, welcome } from './welcome.js';

const isFree = async ({ email }: Pick<User, 'email'>, users: Users): Promise<boolean> =>
  !(await users.has(email));

class SignUp extends SignUpForm.ruleAsync(['email'], isFree, 'is taken') {}
// A patch runs the rule only if it changes the address, so users may send back their own.
class Account extends User.ruleAsync(['email'], isFree, 'is taken') {}

const view = encoder(UserView);

// For a list, Nest's serialiser runs the schema on each element.
const Answers = (status: number, { isList = false } = {}): MethodDecorator =>
  applyDecorators(
    SerializeOptions({ schema: view }),
    ApiResponse({ status, standardSchema: isList ? encoder(field.array(UserView)) : view }),
  );

@Controller('users')
export class UsersController {
  constructor(
    private readonly users: Users,
    private readonly tasks: Tasks,
  ) {}

  // The parameter's type is enough for `DocumentPipe`. Swagger has to be told.
  @Post()
  @ApiBody({ schema: SignUp.toJSONSchema({ target: 'openapi-3.0' }) })
  @Answers(201)
  async signUp(@Body() body: SignUp): Promise<User> {
    const { email, displayName, bornOn, newsletter } = body;
    const passwordHash = await hashPassword(body.password);
    const id = randomUUID();
    const user = User.create({ id, email, displayName, bornOn, newsletter, passwordHash });
    await this.users.insert(user);
    this.tasks.add(welcome.after(0, Recipient.parse(user, fromObject())));
    return user;
  }

  @Get()
  @Answers(200, { isList: true })
  list(@Query({ schema: UserFilter }) filter: UserFilter): Promise<User[]> {
    return this.users.list(filter);
  }

  @Patch(':id')
  @UseFilters(BadInputFilter)
  @Answers(200)
  async change(
    @Param('id', ParseUUIDPipe) id: string,
    @Body({ schema: UserPatch }) patch: UserPatch,
  ): Promise<User> {
    const before = Account.create(await this.users.get(id));
    const user = await before.clone().applyPatchAsync(patch, { context: this.users });
    await this.users.update(user, before);
    return user;
  }
}
