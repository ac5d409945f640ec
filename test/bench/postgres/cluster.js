// A PostgreSQL server of its own, in a temporary folder, that listens only on 127.0.0.1.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  shared_buffers: '512MB',
  max_wal_size: '4GB',
};

/** Resolves to the variables by which a client finds the server, and a function that stops and deletes it. */
export async function startCluster() {
  const bin = findBinaries();
  const folder = mkdtempSync(join(tmpdir(), 'wexview-postgres-'));
  const [data, passwordFile, password] = [join(folder, 'data'), join(folder, 'password'), randomUUID()];
  let server;
  const stop = async () => {
    if (server?.exitCode === null && server.kill('SIGINT')) await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    writeFileSync(passwordFile, password);
    // PostgreSQL refuses to run as root.
    const user = process.getuid?.() === 0 ? { uid: idOf('-u', 'nobody'), gid: idOf('-g', 'nobody') } : {};
    if (user.uid) chownSync(folder, user.uid, user.gid);
    const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
    const access = ['--username=bench', '--auth=scram-sha-256', `--pwfile=${passwordFile}`];
    execFileSync(join(bin, 'initdb'), ['--encoding=UTF8', '--no-locale', '--no-sync', ...access, data], options);

    const port = await freePort();
    const settings = Object.entries({ ...SETTINGS, port }).map(([name, value]) => `--${name}=${value}`);
    server = spawn(join(bin, 'postgres'), ['-D', data, ...settings], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    await untilReady(server);
    const env = { PGHOST: '127.0.0.1', PGPORT: port, PGUSER: 'bench', PGPASSWORD: password, PGDATABASE: 'postgres' };
    return { env, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function findBinaries() {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort((a, b) => b - a) : [];
  const folders = process.env.PG_BIN
    ? [process.env.PG_BIN]
    : [...versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin')), ...process.env.PATH.split(delimiter)];
  const found = folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))));
  if (!found) throw new Error('Install the postgresql package, or set PG_BIN to the folder of initdb and postgres.');
  return found;
}

function idOf(flag, user) {
  return Number(execFileSync('id', [flag, user], { encoding: 'utf8' }));
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

function untilReady(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-4000);
      if (log.includes('ready to accept connections')) resolve();
    });
    server.on('error', reject).on('exit', () => reject(new Error(`PostgreSQL stopped:\n${log}`)));
  });
}
