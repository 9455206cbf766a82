import { Document, Email, field, patchOf } from 'modelwright';
import { EXTRAS } from './venue';

export class Booking extends Document.with(
  {
    id: field.int().immutable(),
    name: field.string({ trim: true, min: 2 }),
    email: field.of(Email).message({ format: 'Enter an address such as ada@mail.example.' }),
    at: field.date(),
    seats: field.int({ min: 1, max: 8 }),
    extras: field.array(field.enum(EXTRAS)),
    outdoors: field.bool(),
    note: field.string({ max: 200 }).optional(),
    photoUrl: field.string().optional(),
  },
  // A production build renames classes.
  { name: 'Booking' },
) {}

const Inputs = Booking.omit('id', 'photoUrl');

export class NewBooking extends Inputs.with(
  {
    photo: field
      .file({ max: 500_000, types: ['image/png', 'image/jpeg'] })
      .message({ format: 'Choose a PNG or JPEG image.' })
      .optional(),
  },
  { name: 'NewBooking' },
) {}

export class BookingEdit extends patchOf(Inputs) {}
