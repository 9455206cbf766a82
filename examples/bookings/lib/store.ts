import { Booking } from './booking';

// It stands for a database. It keeps JSON, because a hot reload makes the classes anew.
const shared = globalThis as { bookings?: Map<number, unknown> };
const rows = (shared.bookings ??= new Map());

export const nextId = (): number => rows.size + 1;

export function save(booking: Booking): void {
  rows.set(booking.id, booking.dataArray({ secrets: true }));
}

export const find = (id: number): Booking | undefined =>
  rows.has(id) ? Booking.parse(rows.get(id)) : undefined;

export const findAll = (): Booking[] => [...rows.values()].map((row) => Booking.parse(row));
