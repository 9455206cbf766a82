import * as bullmq from 'bullmq';
import {
  CallbackTask,
  defineTask,
  DistributedTaskController,
  Document,
  field,
  TaskController,
  type NamedTask,
  type Task,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';

it('checks a callback against its arguments', () => {
  expectTypeOf(new CallbackTask((name: string) => name, 1, ['Ada'])).toExtend<Task>();
  new CallbackTask(async () => 'any result', new Date());
  // @ts-expect-error -- wrong argument
  new CallbackTask((name: string) => name, 1, [1]);
  // @ts-expect-error -- missing argument
  new CallbackTask((name: string) => name, 1);
  // @ts-expect-error -- no such unit
  new CallbackTask(() => {}, { mins: 1 });
});

it('types the payload of a named task', () => {
  class Invoice extends Document.with({ total: field.int() }) {}
  const send = defineTask('send', Invoice, (invoice) =>
    expectTypeOf(invoice).toEqualTypeOf<Invoice>(),
  );
  expectTypeOf(send.after(0, { total: 1 })).toEqualTypeOf<NamedTask>();
  new TaskController().add(send.every(1, new Invoice()));
  // @ts-expect-error -- wrong payload
  send.after(0, { total: '1' });

  const tasks = new DistributedTaskController({
    bullmq,
    queue: 'q',
    connection: {},
    tasks: [send],
  });
  // @ts-expect-error -- an anonymous task cannot travel
  void tasks.add(new CallbackTask(() => {}, 0));
});

it('gives the result of run its type', () => {
  const tasks = new TaskController();
  expectTypeOf(tasks.run(async ({ signal }) => signal.aborted)).toEqualTypeOf<Promise<boolean>>();
  expectTypeOf(tasks.run(() => 1, { delay: { seconds: 1 } })).toEqualTypeOf<Promise<number>>();
});

it('knows that the task of onError may be a named one', () => {
  new TaskController({
    onError(_, task) {
      expectTypeOf([task.id, task.name]).toEqualTypeOf<(string | undefined)[]>();
      expectTypeOf(task.payload).toBeUnknown();
    },
  });
  new TaskController({ onError: (_: unknown, task: Task) => task.cancel() });
});
