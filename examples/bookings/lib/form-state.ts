import type { Messages, ValidationError } from 'modelwright';

/** What a form shows: the text of each input, and a message beside each that was refused. */
export interface FormState {
  values: Record<string, string | boolean | string[] | undefined>;
  errors?: Record<string, string>;
}

export const messages: Messages = ({ rule, kind, params }) => {
  if (rule === 'required') return 'Please fill this in.';
  if (rule === 'enum') return 'Choose from the list.';
  if (rule !== 'min' && rule !== 'max') return 'Please check this.';
  const limit = Number(params[rule]);
  const amount =
    { string: `${limit} characters`, file: `${limit / 1000} kB` }[kind as string] ?? limit;
  return `${rule === 'min' ? 'At least' : 'At most'} ${amount}, please.`;
};

/** React empties a form after its action, so what was typed goes back with the errors. */
export function refused(form: FormData, error: ValidationError): FormState {
  const texts = [...form].filter((pair): pair is [string, string] => typeof pair[1] === 'string');
  return {
    values: { ...Object.fromEntries(texts), extras: form.getAll('extras').map(String) },
    // A checkbox's issue has the path ['extras', 0], so its first step names the group.
    errors: Object.fromEntries(error.issues.map(({ path, message }) => [path[0], message])),
  };
}
