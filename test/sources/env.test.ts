import { Document, field, fromEnv } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';

const placesOf = (action) => Object.keys(thrownBy(action).byField());

const Point = Document.with({ x: field.int() });

describe('fromEnv', () => {
  const Config = Document.with({
    databaseUrl: field.string(),
    db: Document.with({ host: field.string(), port: field.int().default(5432) }),
    ports: field.array(field.int()).default([]),
    debug: field.bool().key('VERBOSE').optional(),
  });
  const env = { APP_DATABASE_URL: 'u', APP_DB_HOST: 'h', APP_VERBOSE: 'yes', PATH: '/' };
  const read = (more) => Config.parse({ ...env, ...more }, fromEnv({ prefix: 'APP_' }));

  it.each(['1, 2', '[1,2]'])('reads nested names, keys and the list %s', (APP_PORTS) => {
    expect(read({ APP_PORTS })).toMatchObject({
      databaseUrl: 'u',
      db: { host: 'h', port: 5432 },
      ports: [1, 2],
      debug: true,
    });
  });

  it('names the variable, and never its value', () => {
    const bad = () => read({ APP_DB_PORT: 'hunter2', APP_DATABASE_URL: '' });
    expect(placesOf(bad)).toEqual(['APP_DATABASE_URL', 'APP_DB_PORT']);
    expect(thrownBy(bad).message).not.toContain('hunter2');
  });

  it.each([
    ['[::1]:80,[::1]:81', ['[::1]:80', '[::1]:81']],
    ['a,b,', ['a', 'b']],
    ['["007", ""]', ['007', '']],
  ])('reads the list %s', (VALUE, list) => {
    expect(holding(field.array(field.string())).parse({ VALUE }, fromEnv()).value).toEqual(list);
  });

  it('finds variables with digits and acronyms, and keeps the rest of a default', () => {
    const Db = Document.with({ host: field.string(), port: field.int() });
    const Config = Document.with({
      K8S_NS: field.string(),
      allowedIPs: field.string(),
      db: field.of(Db).default({ host: 'h', port: 1 }),
    });
    expect(
      Config.parse({ K8S_NS: 'a', ALLOWED_IPS: 'b', DB_PORT: '2' }, fromEnv()).toJSON(),
    ).toEqual({
      K8S_NS: 'a',
      allowedIPs: 'b',
      db: { host: 'h', port: 2 },
    });
  });
});

it('reads groups, unions and recursion from the environment', () => {
  const store = (kind) => Document.with({ kind: field.enum([kind]), path: field.string() });
  const Proxy = Document.with({ host: field.string(), next: field.lazy(() => Proxy).optional() });
  const Config = Document.with({
    store: field.union([store('disk'), store('bucket')], { discriminator: 'kind' }),
    proxy: Proxy,
    cache: field.of(holding(Point)).optional(),
  });
  const env = {
    A_STORE_KIND: 'bucket',
    A_STORE_PATH: 'p',
    A_PROXY_HOST: 'a',
    A_PROXY_NEXT_HOST: 'b',
  };
  const read = (more) => Config.parse({ ...env, ...more }, fromEnv({ prefix: 'A' })).toJSON();
  expect(read({})).toEqual({
    store: { kind: 'bucket', path: 'p' },
    proxy: { host: 'a', next: { host: 'b' } },
  });
  expect(() => read({ A_CACHE: '{"value":' })).toThrow('A_CACHE');
  expect(() => Config.parse(7, fromEnv())).toThrow('expected an object');
});
