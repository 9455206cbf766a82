import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { tempFile } from './helpers.js';

/** The types that openapi-typescript generates, without its comments and its types for any header. */
export async function clientTypesOf(api) {
  const text = astToString(await openapiTS(api, { silent: true }));
  return text.replace(/\/\*\*.*?\*\//gs, '').replaceAll('[name: string]: unknown;', '');
}

export function typeErrorsIn(code) {
  const options = { strict: true, noEmit: true, types: [], lib: ['lib.es5.d.ts'] };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([tempFile('client.ts', code)], options))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}
