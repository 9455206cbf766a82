// All of a Redis as readable JSON, and back. Streams hold only BullMQ's events, and are left out.
const COMMANDS = {
  string: [(key) => ['get', key], 'set'],
  hash: [(key) => ['hgetall', key], 'hset'],
  list: [(key) => ['lrange', key, 0, -1], 'rpush'],
  set: [(key) => ['smembers', key], 'sadd'],
  zset: [(key) => ['zrange', key, 0, -1, 'WITHSCORES'], 'zadd'],
};

export async function dump(client) {
  const keys = {};
  for (const key of (await client.keys('*')).sort()) {
    const type = await client.type(key);
    if (!COMMANDS[type]) continue;
    const [command, ...parameters] = COMMANDS[type][0](key);
    const value = await client[command](...parameters);
    const values = type === 'hash' ? Object.entries(value).flat() : [value].flat(2);
    // ZRANGE gives the member first, and ZADD takes the score first.
    keys[key] = { type, values: type === 'zset' ? values.reverse() : values };
  }
  return keys;
}

export async function restore(client, keys) {
  for (const [key, { type, values }] of Object.entries(keys)) {
    await client[COMMANDS[type][1]](key, ...values);
  }
}
