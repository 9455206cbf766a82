/** Uses every part of the library, wherever it is run. */
export async function useEveryPart(m) {
  class Line extends m.AbstractItem.with({ at: m.buildRequiredDateTimeGetter('at', 'd.m.Y') }) {}
  class Order extends m.Document.with({
    to: m.Email,
    lines: m.field.array(Line),
    tags: m.field.of(m.ValueSet.of(m.field.string())).default([]),
  }) {}

  const seen = [];
  const order = Order.parse(
    { to: 'A@b.example', lines: [{ at: '01.06.2024' }] },
    { timeZone: 'UTC' },
  );
  order.setTo('c@b.example').setTo('d@b.example');
  order.tags.on('added', (tags) => seen.push(...tags)).add('new');

  const tasks = new m.TaskController();
  const cron = new m.CronTask(new m.CallbackTask(() => {}, 0), '0 0 1 1 *');
  tasks.add(cron);
  tasks.add(new m.CallbackTask(() => cron.cancel(), 0.01));
  tasks.add(m.defineTask('ship', Order, ({ to }) => seen.push(`${to}`)).after(0, order));
  await tasks.idle();

  const { error } = Order.safeParse({ to: 'x', lines: [] });
  return [
    JSON.stringify(order),
    order.lines[0].getAt().toISOString(),
    seen,
    error.name,
    error.issues[0].path,
  ];
}

export const EXPECTED = [
  '{"to":"d@b.example","lines":[{"at":"01.06.2024"}],"tags":["new"]}',
  '2024-06-01T00:00:00.000Z',
  ['new', 'd@b.example'],
  'ValidationError',
  ['to'],
];
