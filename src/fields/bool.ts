import { scalar } from '../engine/base-codec.js';
import { CONVERSION_FAILED } from '../errors/error-code.js';

export const BOOL = /* @__PURE__ */ scalar({
  validate: (value, context) =>
    typeof value === 'boolean' ? value : context.mismatch('a boolean', value),

  fromText(input, context) {
    const word = String(input).trim();
    if (/^(?:true|yes|y|t|on|1)$/i.test(word)) return true;
    if (/^(?:false|no|n|f|off|0)$/i.test(word)) return false;
    const words = 'a boolean (true/false, yes/no, y/n, t/f, on/off, 1/0)';
    return context.refuse(words, input, CONVERSION_FAILED);
  },

  describe: () => ({ type: 'boolean' }),

  emitRead: (input) => ({ when: `typeof ${input} === "boolean"` }),
});
