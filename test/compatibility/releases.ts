import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('stored/', import.meta.url);

/** What each release has stored, by its commit. */
export const RELEASES = readdirSync(FOLDER).map((name) => [
  name.replace('.json', ''),
  JSON.parse(readFileSync(new URL(name, FOLDER), 'utf8')),
]);
