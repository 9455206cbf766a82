import fastJsonStringify from 'fast-json-stringify';
import { mapValues, WORKLOADS } from '../shapes.js';

const TYPES = { string: 'string', int: 'integer', float: 'number' };

function schemaOf({ kind, of, fields }) {
  if (kind === 'array') return { type: 'array', items: schemaOf(of) };
  if (kind !== 'object') return { type: TYPES[kind] };
  return { type: 'object', properties: mapValues(fields, schemaOf), required: Object.keys(fields) };
}

export const stringify = () => fastJsonStringify(schemaOf(WORKLOADS.nested.shape));

export const view = () =>
  fastJsonStringify({
    type: 'object',
    properties: {
      id: { type: 'integer' },
      displayName: { type: 'string' },
      isActive: { type: 'boolean' },
    },
    required: ['id', 'displayName', 'isActive'],
  });
