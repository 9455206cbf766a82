// A structured cell that is not marked may be a JSON column, or the rows of a relation or a join.
import type { FieldCodec, Source } from '../../engine/protocol.js';
import { INSIDE_JSON, isStructured, readInJson, startsJson, tryJson } from '../json-text.js';
import { columnOf } from './column-types.js';
import { fromTool } from './tool-values.js';
import { perTool, type Tool } from './tools.js';

/** A source whose values come from one tool. */
export interface ToolSource extends Source {
  readonly tool: Tool;
}

/** A field's JSON key, and then its key in a row, unless that is the JSON key of another field. */
function keysOf(field: FieldCodec, tool: Tool): [string, string?] {
  const inRow = tool.keys === 'properties' ? field.name : columnOf(field);
  return field.classKeys.has(inRow) ? [field.key] : [field.key, inRow];
}

/** The source of what is inside such a cell. */
export const nestedOf = /* @__PURE__ */ perTool((tool): Source | ToolSource =>
  tool.via === undefined
    ? INSIDE_JSON
    : {
        ...INSIDE_JSON,
        name: `nested for ${tool.via}`,
        tool,
        keysOf: (field) => keysOf(field, tool),
        read(codec, given, context, depth) {
          // In a join, SQLite gives a JSON column as text.
          const input =
            isStructured(codec) && startsJson(given) ? (tryJson(given) ?? given) : given;
          return readInJson(codec, fromTool(codec, input, tool, context, true), context, depth);
        },
      },
);
