import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { fromForm } from 'modelwright';
import { useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { useForm } from 'react-hook-form';
import { SignUpForm } from './user.js';

const resolver = standardSchemaResolver(SignUpForm.schema(fromForm()));
const INPUTS = [
  ['email', 'E-mail', 'email'],
  ['displayName', 'Name', 'text'],
  ['bornOn', 'Born on', 'date'],
  ['password', 'Password', 'password'],
  ['confirm', 'Repeat it', 'password'],
  ['newsletter', 'Newsletter', 'checkbox'],
] as const;

function SignUpPage(): ReactNode {
  const { register, handleSubmit, setError, formState } = useForm({ resolver });
  const [name, setName] = useState<string>();

  async function send(form: SignUpForm): Promise<void> {
    const response = await fetch('/users', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(form.dataArray({ secrets: true })),
    }).catch(() => undefined);
    if (response?.ok) return setName(form.displayName);
    if (response?.status !== 400) return setError('root', { message: 'That failed. Try again.' });
    const { errors } = (await response.json()) as { errors: Record<string, string[]> };
    for (const [key] of INPUTS) if (errors[key]) setError(key, { message: errors[key][0] });
  }

  if (name) return <h1>Welcome, {name}!</h1>;
  return (
    <form onSubmit={handleSubmit(send)} noValidate>
      <h1>Sign up</h1>
      {INPUTS.map(([key, label, type]) => (
        <div key={key}>
          <label>
            {label}
            <input type={type} {...register(key)} />
          </label>
          <span role="alert">{formState.errors[key]?.message}</span>
        </div>
      ))}
      <p role="alert">{formState.errors.root?.message}</p>
      <button>Sign up</button>
    </form>
  );
}

createRoot(document.getElementById('root')!).render(<SignUpPage />);
