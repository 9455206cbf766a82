import { field, fromJson } from 'modelwright';
import { expect, it } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';

const placesOf = (action) => Object.keys(thrownBy(action).byField());

it('converts nothing in fromJson', () => {
  expect(placesOf(() => holding(field.int()).parse({ value: '1' }, fromJson()))).toEqual(['value']);
});
