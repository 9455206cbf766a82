import { Document, evolve, field } from 'modelwright';

class Cart extends Document.with({ count: field.int({ min: 1 }) }) {}

let cart = $state.raw(Cart.create({ count: 1 }));
const total = $derived(cart.count * 250);

export const setCount = (count) => (cart = evolve(cart, { count }));
export const getTotal = () => total;
