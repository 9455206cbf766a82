import { FAILED } from '../engine/fault-log.js';
import type { Fault } from '../engine/fault.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context, Generator, Shortcut } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import type { Rule } from '../errors/wording.js';

/** What `.message()` takes: one text for every fault, or one for each rule. */
export type FieldMessages = string | { readonly [Name in Rule]?: string | undefined };

/** Marks a fault as secret. Its path ends where the input's own keys would start to show. */
export function conceal(fault: Fault, codec: Codec, context: Context): void {
  let part: Codec | undefined = codec;
  const end = fault.path.findIndex((key) => {
    const { core } = part!;
    part = core.codecAt?.(key, context);
    return !part || !(core.kind === 'list' || (part.inner && core.kind === 'document'));
  });
  if (end !== -1) fault.path.length = end;
  fault.isSecret = true;
}

/** `.secret()` and `.message()`, which change how the faults of everything inside are told. */
export class ReportedCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    readonly isSecret: boolean,
    private readonly messages: readonly FieldMessages[],
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.report(context.count, super.read(input, context, depth), context);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return this.report(context.count, super.validate(value, context, depth), context);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.report(context.count, super.patch(current, change, context, depth), context);
  }

  report(mark: number, value: unknown, context: Context): unknown {
    if (value !== FAILED) return value;
    for (const fault of context.since(mark)) {
      if (this.isSecret) conceal(fault, this.inner, context);
      for (const messages of fault.path.length === 0 ? this.messages : []) {
        fault.message =
          (typeof messages === 'string' ? messages : messages[fault.rule]) ?? fault.message;
      }
    }
    return FAILED;
  }

  override emitRead(generator: Generator, input: string): Shortcut | undefined {
    // A source may treat what goes into a secret apart, so there it sees this codec first.
    if (this.isSecret && generator.source?.read && this.core.codecAt) return undefined;
    const shortcut = generator.shortcut(this.inner, input);
    if (!shortcut?.then || shortcut.isSure) return shortcut;
    const then = `${generator.constant(this)}.report(context.count, ${shortcut.then}, context)`;
    return { when: shortcut.when, then };
  }
}
