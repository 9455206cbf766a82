'use client';

import type { JsonOf } from 'modelwright';
import Link from 'next/link';
import { useState } from 'react';
import type { Booking } from '../lib/booking';
import { TIME_ZONE } from '../lib/venue';

const time = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'short',
  timeStyle: 'short',
  timeZone: TIME_ZONE,
});

export function BookingList({ bookings }: { bookings: JsonOf<Booking>[] }) {
  const [search, setSearch] = useState('');
  if (bookings.length === 0) return <p className="quiet">No table is booked yet.</p>;
  const shown = bookings.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  return (
    <>
      <input
        type="search"
        aria-label="Search"
        placeholder="Search by name"
        onChange={({ target }) => setSearch(target.value)}
      />
      <ul>
        {shown.map(({ id, name, at, seats, extras, outdoors, note, photoUrl }) => (
          <li key={id} className="card">
            {photoUrl && <img src={photoUrl} alt={`Photo of ${name}`} />}
            <div>
              <strong>{name}</strong>
              <p>
                {[
                  time.format(new Date(at)),
                  `table for ${seats}`,
                  ...(outdoors ? ['outdoors'] : []),
                  ...extras,
                ].join(' · ')}
              </p>
              {note && <p className="quiet">{note}</p>}
            </div>
            <Link href={`/bookings/${id}`}>Edit</Link>
          </li>
        ))}
      </ul>
    </>
  );
}
