import { defineTask, TaskController } from 'modelwright';
import { User } from './user.js';

export class Recipient extends User.pick('email', 'displayName') {}

/** A real service would send mail here, and pass on the run's `signal`. */
export const welcome = defineTask(
  'welcome',
  Recipient,
  ({ email, displayName }) => console.log(`To ${email}: Welcome, ${displayName}!`),
  { attempts: 5, delay: 2, timeout: 30 },
);

export class Tasks extends TaskController {
  onApplicationShutdown(): Promise<void> {
    return this.stop({ timeout: 5 });
  }
}
