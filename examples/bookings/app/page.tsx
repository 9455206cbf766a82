import { jsonOf } from 'modelwright';
import { findAll } from '../lib/store';
import { book } from './actions';
import { BookingForm } from './booking-form';
import { BookingList } from './booking-list';

export const dynamic = 'force-dynamic';

export default function Home() {
  return (
    <>
      <section>
        <h2>Book a table</h2>
        <BookingForm action={book} />
      </section>
      <section>
        <h2>Booked so far</h2>
        {/* Only plain data crosses to a client component. */}
        <BookingList bookings={findAll().map(jsonOf)} />
      </section>
    </>
  );
}
