import { Document, field } from 'modelwright';

export class Profile extends Document.with({ name: field.string() }) {}

const toProfile = (json: unknown) => Profile.parse(json);

export const profileQuery = (load: () => Promise<unknown>) => ({
  queryKey: ['profile'],
  queryFn: load,
  select: toProfile,
});
