'use client';

import { useActionState, type InputHTMLAttributes } from 'react';
import type { FormState } from '../lib/form-state';
import { EXTRAS } from '../lib/venue';

interface Props {
  action: (state: FormState, form: FormData) => Promise<FormState>;
  /** Without them, it is the form of a new booking. */
  initialValues?: FormState['values'];
}

export function BookingForm({ action, initialValues }: Props) {
  const [{ values, errors }, submit, isPending] = useActionState(action, {
    values: initialValues ?? {},
  });

  const errorOf = (name: string) =>
    errors?.[name] && (
      <p className="error" id={`${name}-error`} role="alert">
        {errors[name]}
      </p>
    );

  const input = (label: string, name: string, more: InputHTMLAttributes<HTMLInputElement> = {}) => (
    <div className="field">
      <label htmlFor={name}>{label}</label>
      <input
        id={name}
        name={name}
        defaultValue={values[name] as string | undefined}
        aria-invalid={Boolean(errors?.[name])}
        aria-describedby={errors?.[name] && `${name}-error`}
        {...more}
      />
      {errorOf(name)}
    </div>
  );

  return (
    <form action={submit} noValidate className="card">
      {input('Name', 'name')}
      {input('E-mail', 'email', { type: 'email' })}
      {input('Time in Berlin', 'at', { type: 'datetime-local' })}
      {input('Seats', 'seats', { type: 'number' })}
      <fieldset className="field">
        <legend>Extras</legend>
        {EXTRAS.map((extra) => (
          <label key={extra} className="box">
            <input
              type="checkbox"
              name="extras"
              value={extra}
              defaultChecked={(values.extras as string[] | undefined)?.includes(extra)}
            />
            {extra}
          </label>
        ))}
        {errorOf('extras')}
      </fieldset>
      <label className="box field">
        <input type="checkbox" name="outdoors" defaultChecked={Boolean(values.outdoors)} />A table
        outdoors
      </label>
      {input('Note (optional)', 'note')}
      {!initialValues && input('Photo for the place card (optional)', 'photo', { type: 'file' })}
      <button disabled={isPending}>{initialValues ? 'Save' : 'Book'}</button>
    </form>
  );
}
