// Readers: generated code for good input, and for held values that are valid.
import type { DocumentPlan } from '../engine/plan.js';
import type { Codec, Source } from '../engine/protocol.js';
import type { Reader, ReaderCode } from '../engine/reader.js';
import { isCompilable } from './plans.js';
import { emitCollection, emitList, emitRecord } from './read-containers.js';
import { emitDocument } from './read-document.js';
import { emitContinued, emitDate, emitLeaf, emitReported } from './read-leaves.js';
import { emitTagged, emitUnion } from './read-union.js';
import { emitValueObject } from './read-value-object.js';
import { Site, type Scope } from './site.js';
import { Unit } from './unit.js';

const emitPlan: Scope['emitPlan'] = (site, plan, value, giveUp) => {
  switch (plan.form) {
    case 'leaf':
      return emitLeaf(site, plan, value, giveUp);
    case 'date':
      return emitDate(site, plan, value, giveUp);
    case 'same':
      return site.emit(plan.inner, value, giveUp);
    case 'nullable':
      return `if (${value} !== null) { ${site.emit(plan.inner, value, giveUp)} }`;
    case 'reported':
      return emitReported(site, plan, value, giveUp);
    case 'checked':
    case 'decoded':
      return emitContinued(site, plan, value, giveUp);
    case 'value':
      return emitValueObject(site, plan, value, giveUp);
    case 'list':
      return emitList(site, plan, value, giveUp);
    case 'record':
      return emitRecord(site, plan, value, giveUp);
    case 'collection':
      return emitCollection(site, plan, value, giveUp);
    case 'union':
      return emitUnion(site, plan, value, giveUp);
    case 'tagged':
      return emitTagged(site, plan, value, giveUp);
    case 'document':
      return emitDocument(site, plan, value, giveUp);
  }
};

/** The outermost site of a new function. */
export const openSite = (source: Source | undefined): Site =>
  new Site({ unit: new Unit(), emitPlan, inlinedBytes: 0 }, source);

/** Compiles a reader from statements that return its result, or else leave the whole input to the interpreter. */
export function compileAttempt<Extra>(
  site: Site,
  reader: Reader<Extra>,
  usual: (giveUp: string) => string,
): ReaderCode<Extra> | undefined {
  const handOver = `${site.unit.constant(reader)}.handOver(input, handover, depth, extra)`;
  return site.unit.compile(
    site.source ? 'read' : 'validate',
    'input, handover, depth, extra',
    `const { options } = handover;
    odd: { ${usual('break odd;')} }
    return ${handOver};`,
  );
}

/** The code of a reader for any codec. */
export function compileReader(codec: Codec, reader: Reader): ReaderCode | undefined {
  if (!isCompilable(codec, reader.source)) return undefined;
  const site = openSite(reader.source);
  return compileAttempt(
    site,
    reader,
    (giveUp) => `${site.emit(codec, 'input', giveUp)} return input;`,
  );
}

/** The code of a document's own reader, whose input has been through the source and through `upgrade`. */
export function compileDocumentReader(plan: DocumentPlan, reader: Reader): ReaderCode | undefined {
  const site = openSite(reader.source);
  return compileAttempt(
    site,
    reader,
    (giveUp) => `${emitDocument(site, plan, 'input', giveUp)} return input;`,
  );
}
