import { Document, encoder, field, fromQuery } from 'modelwright';
import type { NextRequest } from 'next/server';
import { Booking } from '../../../lib/booking';
import { findAll } from '../../../lib/store';

class Search extends Document.with({ minSeats: field.int({ min: 1 }).default(1) }, { name: 'Search' }) {}

const view = encoder(field.array(Booking.pick('id', 'name', 'at', 'seats')));

export function GET(request: NextRequest): Response {
  const { data, error } = Search.safeParse(request.nextUrl, fromQuery());
  if (error) return Response.json({ message: error.message }, { status: 400 });
  return Response.json(view.encode(findAll().filter(({ seats }) => seats >= data.minSeats)));
}
