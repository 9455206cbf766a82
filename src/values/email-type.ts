import type { Codec } from '../engine/protocol.js';
import { StringCodec } from '../fields/string.js';
import { RULES, StringType } from './string-type.js';

/** An e-mail address, with rules of your own. Its syntax is checked before `validate` runs. */
export abstract class EmailType extends StringType {
  /** @internal */
  static override [RULES](): Codec {
    return new StringCodec({ format: 'email' });
  }

  /** Trims and lower-cases. */
  protected override transform(value: string): string {
    return this.trimAndLowerCase(value);
  }
}

/** An e-mail address, trimmed and in lower case. */
export class Email extends EmailType {}
