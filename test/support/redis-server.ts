import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './free-port.js';

/** A real redis-server of its own, on a free loopback port. */
export async function startRedis({ persistent = false } = {}) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'modelwright-redis-'));
  const persistence = persistent ? ['--appendonly', 'yes', '--appendfsync', 'always'] : [];
  let child;

  const redis = {
    connection: { host: '127.0.0.1', port },
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn('redis-server', [
          '--bind',
          '127.0.0.1',
          '--port',
          String(port),
          '--dir',
          folder,
          '--save',
          '',
          ...persistence,
        ]);
        child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve(redis));
        child.on('error', (cause) =>
          reject(new Error('This needs redis-server on PATH', { cause })),
        );
        child.on('exit', (code) => reject(new Error(`redis-server ended with ${code}`)));
      }),
    signal: (name) => child.kill(name),
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    async dispose() {
      await redis.kill();
      rmSync(folder, { recursive: true });
    },
  };
  return redis.start();
}
