// The one door to the generator. Each function gives a routine, or `undefined` to leave the work to
// the interpreter. In the build without a generator, that is all they do: see rolldown.config.js.
export { compileGetter, compileProjection, compileSetter } from './accessors.js';
export { compileRowWriter, type ColumnPlan } from './columns.js';
export { compileInitialiser } from './construct.js';
export { compileComparer, compileCopier } from './copy.js';
export { compileItemInitialiser, compileRowReader } from './item.js';
export { compilePatcher } from './patch.js';
export { compileDocumentReader, compileReader } from './read.js';
export {
  compileExporter,
  compileFieldWriter,
  compileTextWriter,
  compileWriter,
  type WriterCode,
} from './write.js';
