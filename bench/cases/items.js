import assert from 'node:assert/strict';
import * as m from '../../dist/index.js';
import { declareItem, useOtherItems } from '../libraries/modelwright.js';
import { heapUsed, time } from '../measure.js';
import { csvRows, TABLES } from '../shapes.js';

export function buildAll({ workload, scale }) {
  useOtherItems();
  const rows = csvRows(workload, scale);
  const Item = declareItem(TABLES[workload]);
  const kept = {};
  const ns = time(rows.length, () => (kept.items = Item.buildAll(rows)));
  assert.equal(kept.items.length, rows.length);
  const full = heapUsed();
  kept.items = undefined;
  return { ns, bytes: (full - heapUsed()) / rows.length };
}

export function getter({ scale }) {
  useOtherItems((item, index) => item[`getB${index}`]());
  class Item extends m.AbstractItem.with({ id: m.buildRequiredIntGetter('id') }) {}
  const items = Array.from({ length: 1000 * scale }, (_, id) => Item.build({ id }));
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
