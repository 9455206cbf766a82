'use server';

import { fromEditForm, fromForm } from 'modelwright';
import { revalidatePath } from 'next/cache';
import { notFound, redirect } from 'next/navigation';
import { Booking, BookingEdit, NewBooking } from '../lib/booking';
import { messages, refused, type FormState } from '../lib/form-state';
import { find, nextId, save } from '../lib/store';
import { TIME_ZONE } from '../lib/venue';

const options = { timeZone: TIME_ZONE, messages };

export async function book(_: FormState, form: FormData): Promise<FormState> {
  const { data, error } = NewBooking.safeParse(form, fromForm(options));
  if (error) return refused(form, error);
  const { photo } = data;
  const photoUrl =
    photo &&
    `data:${photo.type};base64,${Buffer.from(await photo.arrayBuffer()).toString('base64')}`;
  save(new Booking().set(data).set({ id: nextId(), photoUrl }));
  revalidatePath('/');
  return { values: {} };
}

export async function edit(id: number, _: FormState, form: FormData): Promise<FormState> {
  const booking = find(id) ?? notFound();
  const { data, error } = BookingEdit.safeParse(form, fromEditForm(options));
  if (error) return refused(form, error);
  save(booking.applyPatch(data));
  revalidatePath('/');
  redirect('/');
}
