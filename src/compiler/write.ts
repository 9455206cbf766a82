// Writing held values as `toJSON` does, as data or as JSON text. In this code, `context` is the
// operation, and `depth` is that of the container around the value.
import { createContext } from '../engine/context.js';
import type { Instance } from '../engine/document-state.js';
import { MAX_DEPTH } from '../engine/limits.js';
import { setOwn, type Data } from '../engine/objects.js';
import type { DocumentPlan, FieldPlan, ListPlan } from '../engine/plan.js';
import type { Codec, Context } from '../engine/protocol.js';
import { underWay } from '../engine/reentry.js';
import { synchronous } from '../engine/synchronous.js';
import { holdsFile, holdsForeign, isSecret } from '../engine/traits.js';
import { writeIso } from '../text/iso-output.js';
import { escapeJson } from '../text/json-string.js';
import { isOwn, property } from './objects.js';
import { barePlanOf, documentsAmong, isPure, planOf } from './plans.js';
import { eachElement, isList } from './read-containers.js';
import { isIsoDate } from './read-leaves.js';
import { isExact } from './read-union.js';
import { openSite } from './read.js';
import { literal, Unit } from './unit.js';

export type WriterCode<Result, Value = Instance> = (
  value: Value,
  context: Context,
  depth: number,
) => Result;

type Form = 'write' | 'text';

/** Whether a value is an instance of just this class, which overrides none of its output. */
const isUnshaped = (unit: Unit, value: string, { owner, base }: DocumentPlan): string =>
  [
    isOwn(unit, value, owner),
    ...['toJSON', 'jsonSerialize'].map(
      (method) => `${value}.${method} === ${unit.constant(base[method])}`,
    ),
  ].join(' && ');

/** An expression for the text of a primitive. */
function textOfLeaf(unit: Unit, { kind }: Codec, value: string): string {
  if (kind === 'int' || kind === 'float') return `("" + ${value})`;
  if (kind === 'bool') return `(${value} ? "true" : "false")`;
  const text = `'"' + ${unit.constant(escapeJson)}(${value}) + '"'`;
  return kind === 'string'
    ? text
    : `(typeof ${value} === "string" ? ${text} : JSON.stringify(${value}) ?? "null")`;
}

function emitElements(unit: Unit, plan: ListPlan, form: Form, interpret: string): string {
  const each = eachElement(plan, 'values', 'at', (codec) =>
    form === 'write'
      ? `const value = values[at]; result[at] = ${emitOutput(unit, codec, 'value', form)};`
      : `const value = values[at]; result += (at === 0 ? "" : ",") + ${emitOutput(unit, codec, 'value', form)};`,
  );
  return unit.helper(`function (values, context, depth) {
    if (!(${isList(plan, 'values')})) { depth--; return ${interpret}; }
    let at = 0, result = ${form === 'write' ? 'new Array(values.length)' : '"["'};
    ${each}
    return result${form === 'write' ? '' : ' + "]"'};
  }`);
}

/** An expression for what `codec.write` gives, or for the JSON text of that. */
function emitOutput(unit: Unit, codec: Codec, value: string, form: Form): string {
  const finish = (data: string): string =>
    form === 'write' ? data : `(JSON.stringify(${data}) ?? "null")`;
  const interpret = (held = value): string =>
    finish(`${unit.constant(codec)}.write(${held}, context, depth + 1)`);
  const plan = codec.isSecret || holdsFile(codec) ? undefined : planOf(codec);
  switch (plan?.form) {
    case 'same':
    case 'checked':
    case 'reported':
      return emitOutput(unit, plan.inner, value, form);
    case 'nullable':
      return `(${value} === null ? ${form === 'write' ? 'null' : '"null"'} : ${emitOutput(unit, plan.inner, value, form)})`;
    case 'leaf':
      if (plan.needsCodec || codec.kind === 'bigint') return interpret();
      return form === 'write' ? value : textOfLeaf(unit, codec, value);
    case 'date': {
      const iso = `${unit.constant(writeIso)}(${value}.getTime())`;
      return plan.isIso
        ? `(${isIsoDate(unit, value)} ? ${form === 'write' ? iso : `'"' + ${iso} + '"'`} : ${interpret()})`
        : interpret();
    }
    case 'value': {
      const write = unit.helper(`function (value, context, depth) {
        if (!(value instanceof ${unit.constant(plan.owner)})) return ${interpret('value')};
        const raw = value.toJSON();
        if (typeof raw === "object") ${unit.constant(synchronous)}(raw, "toJSON");
        return ${form === 'write' ? 'raw' : textOfLeaf(unit, codec, 'raw')};
      }`);
      return `${write}(${value}, context, depth)`;
    }
    case 'list':
      return `${emitElements(unit, plan, form, interpret('values'))}(${value}, context, depth + 1)`;
    case 'document':
      return `(${isUnshaped(unit, value, plan)} ? ${unit.constant(plan.routines[form])}.run(${value}, context, depth + 1) : ${interpret()})`;
    case 'union': {
      const documents = isSecret(codec) === false ? documentsAmong(plan.options) : undefined;
      if (!documents || !plan.options.every((option) => documents.has(option) || isExact(option))) {
        return interpret();
      }
      const cases = [...documents].map(
        ([option, { owner }]) =>
          `${value}.constructor === ${unit.constant(owner)} ? ${emitOutput(unit, option, value, form)} : `,
      );
      return `(typeof ${value} !== "object" || ${value} === null ? ${finish(value)} : ${cases.join('')}${interpret()})`;
    }
    default:
      return interpret();
  }
}

/** Writes a value of any codec. */
export function compileWriter<Result>(
  codec: Codec,
  form: Form,
): WriterCode<Result, unknown> | undefined {
  const unit = new Unit();
  return unit.compile(
    form,
    'value, context, depth',
    `depth--; return ${emitOutput(unit, codec, 'value', form)};`,
  );
}

/** Whether code can be written once: nothing is kept, no field has a file, and no lazy field may yet turn out secret. */
const isSettled = ({ keepsExtras, members }: DocumentPlan): boolean =>
  !keepsExtras && members.every((member) => isSecret(member) !== undefined && !holdsFile(member));

const emitValues = ({ members }: DocumentPlan): string =>
  members.map(({ name }, index) => `let field${index} = ${property('document', name)};`).join('\n');

/** The fields that are written, each with its variable, and whether a valid document has a value for it. */
const shownIn = ({
  members,
}: DocumentPlan): { member: FieldPlan; value: string; isSure: boolean }[] =>
  members.flatMap((member, index) => {
    const isSure =
      member.bit !== undefined || (member.isRequired && holdsForeign(member) === false);
    return isSecret(member) ? [] : { member, value: `field${index}`, isSure };
  });

/** Statements that return a document's JSON. They run `giveUp` if a required value is absent. */
function emitObject(unit: Unit, plan: DocumentPlan, giveUp: string): string {
  const [absent, entries, assignments] = [['false'], [], []] as [string[], string[], string[]];
  for (const { member, value, isSure } of shownIn(plan)) {
    const { key } = member;
    const written = emitOutput(unit, member, value, 'write');
    // The fields at the front that always have a value go in one literal, the fastest to build.
    if (isSure && assignments.length === 0 && key !== '__proto__') {
      absent.push(`${value} === undefined`);
      entries.push(`${literal(key)}: ${written}`);
    } else {
      const assign =
        key === '__proto__'
          ? `${unit.constant(setOwn)}(output, "__proto__", ${written})`
          : `${property('output', key)} = ${written}`;
      assignments.push(`if (${value} !== undefined) ${assign};`);
    }
  }
  return `if (${absent.join(' || ')}) ${giveUp}
    const output = { ${entries.join(', ')} };
    ${assignments.join('\n')}
    return output;`;
}

/** Writes the fields of a document. */
export function compileFieldWriter(
  plan: DocumentPlan,
  interpret: WriterCode<Data>,
): WriterCode<Data> | undefined {
  if (!isSettled(plan)) return undefined;
  const unit = new Unit();
  const giveUp = `return ${unit.constant(interpret)}(document, context, depth);`;
  return unit.compile(
    'write',
    'document, context, depth',
    `if (depth >= ${MAX_DEPTH}) ${giveUp}
    ${emitValues(plan)}
    ${emitObject(unit, plan, giveUp)}`,
  );
}

/** `toJSON` for a class of single values, in one pass. It gives `undefined` unless all of them are plainly valid. */
export function compileExporter(
  plan: DocumentPlan,
): ((document: Instance) => Data | undefined) | undefined {
  const { members, rules, base } = plan;
  const isSimple = (member: Codec): boolean =>
    isPure(member) || barePlanOf(member)?.form === 'value';
  if (!isSettled(plan) || rules.length > 0 || !members.every(isSimple)) return undefined;
  const site = openSite(undefined);
  const { unit } = site;
  const giveUp = 'return undefined;';
  const isOdd = ['validate', 'jsonSerialize'].map(
    (method) => `document.${method} !== ${unit.constant(base[method])}`,
  );
  // An override above may have asked for secrets.
  if (members.some(isSecret)) isOdd.push(`${unit.constant(underWay)}.call !== undefined`);
  const tests = members.map((member, index) => {
    const test = site.emit(member, `field${index}`, giveUp);
    return member.isRequired || member.hasDefault
      ? test
      : `if (field${index} !== undefined) { ${test} }`;
  });
  const write = emitObject(unit, plan, giveUp);
  return unit.compile(
    'toJSON',
    'document',
    `if (${isOdd.join(' || ')}) ${giveUp}
    ${emitValues(plan)}
    ${tests.join('\n')}
    ${write.includes('context') ? `const context = ${unit.constant(createContext)}(), depth = 0;` : ''}
    ${write}`,
  );
}

/** The JSON text of a document that has just been read. */
export function compileTextWriter(plan: DocumentPlan): WriterCode<string> | undefined {
  if (!isSettled(plan)) return undefined;
  const unit = new Unit();
  // An object lists whole numbers among its keys first, and the text must agree with it.
  const order = Object.keys(Object.fromEntries(plan.members.map(({ key }) => [key, 0])));
  const shown = shownIn(plan).sort(
    (left, right) => order.indexOf(left.member.key) - order.indexOf(right.member.key),
  );
  const parts = shown.map(({ member, value, isSure }, index) => {
    const [first, later] = ['', ','].map((comma) => literal(`${comma}${literal(member.key)}:`));
    const follows = shown.slice(0, index).some((earlier) => earlier.isSure);
    const opening =
      index === 0 ? first : follows ? later : `(text.length > 1 ? ${later} : ${first})`;
    const append = `text += ${opening} + ${emitOutput(unit, member, value, 'text')};`;
    return isSure ? append : `if (${value} !== undefined) ${append}`;
  });
  return unit.compile(
    'stringify',
    'document, context, depth',
    `${emitValues(plan)} let text = "{"; ${parts.join('\n')} return text + "}";`,
  );
}
