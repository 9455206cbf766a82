import { join } from 'node:path';
import type { NextConfig } from 'next';

export default {
  // Only this example needs it, as it takes the library from two folders up.
  turbopack: { root: join(import.meta.dirname, '../..') },
  // Above the limit of the photo, so that the form can say what is wrong.
  experimental: { serverActions: { bodySizeLimit: '5mb' } },
  agentRules: false,
} satisfies NextConfig;
