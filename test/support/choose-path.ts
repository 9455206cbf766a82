import { configure } from 'modelwright';
import { inject } from 'vitest';

configure({ jit: inject('generates') });
