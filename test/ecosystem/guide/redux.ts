import { createSelector, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { Document, field, jsonOf } from 'modelwright';

class Cart extends Document.with({ count: field.int({ min: 1 }), until: field.date() }) {}

export const cart = createSlice({
  name: 'cart',
  initialState: jsonOf(Cart.create({ count: 1, until: new Date('2030-01-01') })),
  reducers: {
    counted: (json, { payload }: PayloadAction<number>) =>
      jsonOf(Cart.parse(json).setCount(payload)),
  },
});

export const selectCart = createSelector([cart.selectSlice], (json) => Cart.parse(json));
