import { jsonSchema, tool } from 'ai';
import { jsonOf, type WireOf } from 'modelwright';
import { findUser, Lookup } from './user.js';

export const getUser = tool({
  inputSchema: Lookup.schema(),
  execute: (lookup) => jsonOf(findUser(lookup)),
});

export const getUserIfApproved = tool({
  needsApproval: true,
  inputSchema: jsonSchema<WireOf<Lookup>>(Lookup.toJSONSchema({ target: 'draft-07' }), {
    validate(value) {
      const { error } = Lookup.safeParse(value);
      return error ? { success: false, error } : { success: true, value: value as WireOf<Lookup> };
    },
  }),
  execute: (json) => jsonOf(findUser(Lookup.parse(json))),
});
