import { configure } from '../../dist/index.js';

configure({ jit: false });
export * from './modelwright.js';
