import { toFormValues } from 'modelwright';
import { notFound } from 'next/navigation';
import { find } from '../../../lib/store';
import { TIME_ZONE } from '../../../lib/venue';
import { edit } from '../../actions';
import { BookingForm } from '../../booking-form';

export default async function Edit({ params }: { params: Promise<{ id: string }> }) {
  const booking = find(Number((await params).id)) ?? notFound();
  return (
    <section>
      <h2>Change the booking of {booking.name}</h2>
      <BookingForm
        action={edit.bind(null, booking.id)}
        initialValues={toFormValues(booking, { timeZone: TIME_ZONE })}
      />
    </section>
  );
}
