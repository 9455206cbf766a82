import { configure } from 'modelwright';

process.env.MODELWRIGHT_TEST_JIT = 'off';
configure({ jit: false });
