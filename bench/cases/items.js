import assert from 'node:assert/strict';
import * as z from 'zod';
import * as m from '../../dist/index.js';
import { heapUsed, time } from '../measure.js';
import { csvRows } from '../workloads.js';

const TABLES = {
  zipcodes: {
    zip_code: 'text',
    latitude: 'float',
    longitude: 'float',
    city: 'text',
    state: 'text',
    county: 'text',
  },
  'seattle-weather': {
    date: 'day',
    precipitation: 'float',
    temp_max: 'float',
    temp_min: 'float',
    wind: 'float',
    weather: 'text',
  },
};
const mapColumns = (columns, convert) =>
  Object.fromEntries(Object.entries(columns).map(([key, kind]) => [key, convert(kind, key)]));

const BUILDERS = {
  text: m.buildRequiredStringGetter,
  float: m.buildRequiredFloatGetter,
  day: (key) => m.buildRequiredDateTimeGetter(key, 'Y-m-d'),
};
const declareItem = (columns) =>
  class extends m.AbstractItem.with(mapColumns(columns, (kind, key) => BUILDERS[kind](key))) {};
const declareZod = (columns) =>
  z.array(
    z.object(
      mapColumns(columns, (kind) =>
        ({ text: z.coerce.string, float: z.coerce.number, day: z.coerce.date })[kind](),
      ),
    ),
  );

/** Puts a dozen other tables through `declare` and `use`. */
function useOthers(declare, use) {
  for (let index = 0; index < 12; index++) {
    const declared = declare({
      [`a${index}`]: 'text',
      [`b${index}`]: 'float',
      [`c${index}`]: 'day',
    });
    const rows = Array(100).fill({
      [`a${index}`]: 'a',
      [`b${index}`]: '1.5',
      [`c${index}`]: '2024-06-01',
    });
    for (let round = 0; round < 30; round++) use(declared, rows, index);
  }
}

export function buildAll({ contender, workload, scale }) {
  const [declare, build] =
    contender === 'zod'
      ? [declareZod, (schema, rows) => schema.parse(rows)]
      : [declareItem, (Item, rows) => Item.buildAll(rows)];
  useOthers(declare, build);
  const rows = csvRows(workload, scale);
  const declared = declare(TABLES[workload]);
  const kept = {};
  const ns = time(rows.length, () => (kept.results = build(declared, rows)));
  const convert = { text: String, float: Number, day: (text) => new Date(text).toISOString() };
  assert.equal(
    JSON.stringify(kept.results),
    JSON.stringify(
      rows.map((row) => mapColumns(TABLES[workload], (kind, key) => convert[kind](row[key]))),
    ),
  );
  const full = heapUsed();
  kept.results = undefined;
  return { ns, bytes: (full - heapUsed()) / rows.length };
}

export function getter({ contender, scale }) {
  useOthers(declareItem, (Item, rows, index) =>
    Item.buildAll(rows).map((item) => item[`getB${index}`]()),
  );
  class Plain {
    constructor({ id }) {
      this.id = id;
    }
    getId() {
      return this.id;
    }
  }
  class Item extends m.AbstractItem.with({ id: m.buildRequiredIntGetter('id') }) {}
  const items = Array.from({ length: 1000 * scale }, (_, id) =>
    contender === 'plain' ? new Plain({ id }) : Item.build({ id }),
  );
  let sum;
  const ns = time(items.length * 20, () => {
    let total = 0;
    for (let round = 0; round < 20; round++) {
      for (let index = 0; index < items.length; index++) total += items[index].getId();
    }
    sum = total;
  });
  assert.equal(sum, 10 * items.length * (items.length - 1));
  return { ns };
}

export async function stream({ scale, workload }) {
  const total = 1e6 * scale;
  async function* rows() {
    if (workload === 'arrays') {
      yield ['zip_code', 'latitude', 'longitude', 'city', 'state', 'county'];
    }
    for (let n = 0; n < total; n++) {
      const row = {
        zip_code: `${n}`,
        latitude: `${n}.5`,
        longitude: '-1',
        city: `City ${n}`,
        state: 'NY',
        county: '',
      };
      yield workload === 'arrays' ? Object.values(row) : row;
    }
  }
  const heaps = [];
  let count = 0;
  const start = performance.now();
  for await (const item of declareItem(TABLES.zipcodes).stream(rows())) {
    if (item.getLatitude() !== count + 0.5) assert.fail(`row ${count}`);
    if (++count % (total / 10) === 0) heaps.push(heapUsed());
  }
  return {
    ns: ((performance.now() - start) * 1e6) / count,
    firstHeap: heaps[0],
    peakHeap: Math.max(...heaps),
  };
}
