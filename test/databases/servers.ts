// Starts PostgreSQL and MariaDB on loopback for all tests of this folder, and generates Prisma's clients.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../support/free-port.js';
import { generateClients } from './prisma-schemas.js';

const DEBIAN = '/usr/lib/postgresql';
const folders = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((v) => join(DEBIAN, v, 'bin')) : [];
const env = { ...process.env, PATH: [process.env.PATH, ...folders, '/usr/sbin'].join(':') };

/** Neither server runs as root. */
const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};

async function start(commandsFor, ready) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'modelwright-db-')), await freePort()];
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, env, cwd: folder };
  const [[install, ...installing], [server, ...serving]] = commandsFor(folder, port);
  execFileSync(install, installing, { ...options, stdio: 'pipe' });
  const child = spawn(server, serving, options);
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => ready.test((log += text)) && resolve());
    child.on('error', reject).on('exit', () => reject(new Error(`${server} has ended:\n${log}`)));
  });
  const stop = async () => {
    if (child.kill(server === 'postgres' ? 'SIGINT' : 'SIGTERM')) await once(child, 'exit');
    rmSync(folder, { recursive: true });
  };
  return { port, stop };
}

const postgres = (folder, port) => [
  ['initdb', '-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
  ['postgres', '-D', folder, '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-F', '--timezone=UTC'],
];

const mariadb = (folder, port) => [
  [
    'mariadb-install-db',
    '--no-defaults',
    `--datadir=${folder}`,
    '--auth-root-authentication-method=normal',
  ],
  [
    'mariadbd',
    '--no-defaults',
    `--datadir=${folder}`,
    `--socket=${folder}/socket`,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    '--character-set-server=utf8mb4',
    '--default-time-zone=+00:00',
    '--innodb-flush-log-at-trx-commit=0',
  ],
];

export default async function setup({ provide }) {
  generateClients();
  const servers = [await start(postgres, /ready to accept/)];
  const stop = () => Promise.all(servers.map((server) => server.stop()));
  try {
    servers.push(await start(mariadb, /ready for connections/));
  } catch (error) {
    await stop();
    throw error;
  }
  const host = '127.0.0.1';
  provide('postgres', { host, port: servers[0].port, user: 'test', database: 'postgres' });
  provide('mariadb', { host, port: servers[1].port, user: 'root', database: 'test' });
  return stop;
}
