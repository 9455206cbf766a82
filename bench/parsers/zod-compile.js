import * as z from 'zod';
import * as plain from './zod.js';

export { bind, bindIssues, parse } from './zod.js';
export const declare = (shape) => z.compile(plain.declare(shape), { strict: true });
