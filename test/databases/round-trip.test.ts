// Every column through every tool, in three zones.
import { Document, encoder, field, fromObject, fromRow, toColumns } from 'modelwright';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { DATABASES } from './connections.js';
import { columnsFor, schemaFor } from './table.js';
import { drivers } from './tools/drivers.js';
import { drizzle } from './tools/drizzle.js';
import { prisma } from './tools/prisma.js';
import { sequelize } from './tools/sequelize.js';
import { typeorm } from './tools/typeorm.js';
import { VALUES } from './values.js';

const ORMS = [...prisma, ...drizzle, ...typeorm, ...sequelize];
const TIMESTAMP = /\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?/g;

/** A server's text, without the ways in which the three differ. */
const normalised = (text) =>
  text
    .replace(/^true$/, '1')
    .replace(/^false$/, '0')
    .replace(/(?<=\d)T(?=\d\d:)/, ' ')
    .replace(/(?<=:\d\d(?:\.\d+)?)(?:Z|\+00)/g, '')
    .replace(/(?<=:\d\d)\.000/, '')
    .replace(/ 00:00:00$/, '');

const onLocalClock = (text) =>
  text.replace(TIMESTAMP, (utc) => {
    const date = new Date(`${utc}Z`);
    return new Date(+date - date.getTimezoneOffset() * 60_000)
      .toISOString()
      .slice(0, utc.length)
      .replace('T', ' ');
  });

const stored = (document) => document.dataArray({ secrets: true });

describe.each(['UTC', 'America/Denver', 'Asia/Kolkata'])('with the process in %s', (zone) => {
  const databases = {};
  beforeAll(async () => {
    vi.stubEnv('TZ', zone);
    expect(new Date(0).getTimezoneOffset() === 0).toBe(zone === 'UTC');
    for (const [name, connect] of Object.entries(DATABASES)) databases[name] = await connect();
  });
  afterAll(async () => {
    for (const database of Object.values(databases)) await database.close();
    vi.unstubAllEnvs();
  });

  describe.each([...drivers, ...ORMS])('$name, via $via, on $database', (subject) => {
    const isOrm = ORMS.includes(subject);
    let database, tool, options, columns, Thing, first, second;

    beforeAll(async () => {
      database = databases[subject.database];
      for (const statement of schemaFor(database.dialect)) await database.run(statement);
      tool = await subject.connect(database);
      options = { via: subject.via, ...tool.options };
      columns = columnsFor(database.dialect).filter(
        ({ property }) => !tool.lacks?.includes(property),
      );
      const fields = columns.map(({ property, type, isArray }) => {
        const [spec] = VALUES[property];
        // An ORM may stand before any server, so it cannot be known to have no arrays.
        const marked =
          isOrm && type === 'json' && !isArray && Array.isArray(VALUES[property][1][0])
            ? spec.column({ json: true })
            : spec;
        return [property, property === 'id' || property === 'anyNull' ? marked : marked.optional()];
      });
      Thing = Document.with({ ...Object.fromEntries(fields), ownerId: field.int().default(1) });
      [first, second] = [1, 2].map((place) =>
        Thing.parse(
          Object.fromEntries(
            columns.map(({ property }) => [
              property === 'name' ? 'full_name' : property,
              VALUES[property][place][0],
            ]),
          ),
        ),
      );
    });
    afterAll(() => tool.close());

    const read = async () =>
      Thing.parse(await tool.select(), fromRow({ ...options, ...tool.reading }));
    const update = (after, since) =>
      tool.update(toColumns(after, { ...options, since }), toColumns(after, options));

    async function textOnServer() {
      const cells = columns.map(
        ({ property, column, type, isArray }) =>
          `${database.textOf(type === 'json' && isArray ? `to_jsonb(${column})` : column, type)} as "${property}"`,
      );
      const rows = await database.run(`select ${cells} from things`);
      expect(rows).toHaveLength(1);
      return rows[0];
    }

    async function expectOnServer(place) {
      const row = await textOnServer();
      const [found, expected] = [{}, {}];
      for (const { property, type } of columns) {
        const [value, text] = VALUES[property][place];
        const isLocal = tool.localTypes?.includes(type) && !property.startsWith('due');
        found[property] =
          type === 'json' ? JSON.parse(row[property] ?? '"NULL"') : normalised(row[property]);
        expected[property] =
          type === 'json' ? value : normalised(isLocal ? onLocalClock(text) : text);
      }
      expect(found).toEqual(expected);
    }

    it('stores each value, and reads it back', async () => {
      await tool.insert(toColumns(first, options));
      await expectOnServer(1);
      const loaded = await read();
      expect(Object.entries(loaded)).toEqual(Object.entries(first));
      expect(toColumns(first, { ...options, since: loaded })).toEqual({});
    });

    it.each(['marked', 'unmarked'])('reads a %s relation or join', async (kind) => {
      const lacking = [
        ...(tool.lacksInJoin ?? []),
        ...((kind === 'unmarked' &&
          database.dialect === 'sqlite' &&
          columns.flatMap(({ property }) => (/^any[A-Z]|either/.test(property) ? property : []))) ||
          []),
      ];
      const Joined = Thing.omit('ownerId', ...lacking);
      const things = kind === 'marked' ? field.array(Joined).column(false) : field.array(Joined);
      const Owner = Document.with({ id: field.int(), things });
      const owner = Owner.parse(await tool.selectOwner(), fromRow({ ...options, ...tool.reading }));
      expect(owner.things.map(stored)).toEqual([stored(Joined.create(first))]);
      expect(Object.keys(toColumns(owner, options))).toEqual(
        kind === 'marked' ? ['id'] : ['id', 'things'],
      );
    });

    it.runIf(isOrm)('gives an entity that fromObject and encoder read', async () => {
      // Only `via` tells that a Date at local midnight is a day.
      const View = Thing.omit(
        ...columns.flatMap(({ property }) => (/^due(?!On)/.test(property) ? property : [])),
      );
      const { things } = Document.with({
        things: field.array(View.omit(...(tool.lacksInJoin ?? []))),
      }).parse(await tool.selectOwner(), fromObject());
      expect(things[0].address).toEqual(first.address);
      expect(stored(View.parse(await tool.select(), fromObject()))).toEqual(
        stored(View.create(first)),
      );
      expect(encoder(View).encode(await tool.select())).toEqual(View.create(first).toJSON());
    });

    it('updates what has changed', async () => {
      await update(second, first);
      await expectOnServer(2);
      expect(stored(await read())).toEqual(stored(second));
    });

    it('sets what was unset to NULL', async () => {
      const names = columns.flatMap(({ property, isArray }) =>
        ['id', 'anyNull'].includes(property) || (isArray && subject.via === 'prisma')
          ? []
          : property,
      );
      const empty = names.reduce((thing, name) => thing.unset(name), second.clone());
      await update(empty, second);
      expect(await textOnServer()).toMatchObject(
        Object.fromEntries(names.map((name) => [name, null])),
      );
      expect(stored(await read())).toEqual(stored(empty));
    });
  });
});
