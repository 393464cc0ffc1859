/** A real Slurm of one node, with its own munge, that listens on loopback only and keeps all its files in one folder. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';

const DAEMONS = '/usr/sbin';
export const hasSlurm = ['munged', 'slurmctld', 'slurmd'].every((name) => existsSync(join(DAEMONS, name)));

export interface Cluster {
  /** Points Slurm's commands at it. */
  env: NodeJS.ProcessEnv;
  run(command: string, ...words: string[]): Promise<string>;
  stop(): Promise<void>;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The addresses that listen on a port, as the kernel writes them. */
function listenersOn(port: number): string[] {
  const tables = ['/proc/net/tcp', '/proc/net/tcp6'].filter(existsSync).map((path) => readFileSync(path, 'utf8'));
  return [...tables.join('\n').matchAll(/^ *\d+: (\w+):(\w+) \S+ 0A /gm)].flatMap(([, address, hex]) =>
    parseInt(hex, 16) === port ? address : [],
  );
}

const configuration = (folder: string, [controller, node]: number[]): string => `
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
`;

export async function startCluster(): Promise<Cluster> {
  const folder = mkdtempSync(join(tmpdir(), 'talus-slurm-'));
  const path = (name: string): string => join(folder, name);
  const ports = await freePorts(2);
  for (const name of ['state', 'spool']) mkdirSync(path(name));
  writeFileSync(path('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(path('slurm.conf'), configuration(folder, ports));
  writeFileSync(path('hosts'), '127.0.0.1 localhost\n');
  const env = { SLURM_CONF: path('slurm.conf') };
  // The daemons listen where their host's name resolves to, so they are given a name that resolves to loopback.
  const onLoopback = {
    LD_PRELOAD: 'libnss_wrapper.so',
    NSS_WRAPPER_HOSTS: path('hosts'),
    NSS_WRAPPER_HOSTNAME: 'localhost',
  };

  const daemons: { child: ChildProcess; closed: Promise<unknown> }[] = [];
  let log = '';
  function start(name: string, ...words: string[]): void {
    const child = spawn(join(DAEMONS, name), words, {
      cwd: folder,
      env: { ...process.env, ...env, ...onLoopback },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    child.stderr.on('data', (text) => (log += text));
    daemons.unshift({ child, closed: once(child, 'exit').catch((error) => (log += error)) });
  }
  const run: Cluster['run'] = async (command, ...words) =>
    (await promisify(execFile)(command, words, { env: { ...process.env, ...env } })).stdout.trim();
  const until = (test: () => unknown): Promise<unknown> => vi.waitUntil(test, { timeout: 60_000, interval: 200 });

  async function stopDaemons(): Promise<void> {
    for (const { child, closed } of daemons) await (child.kill(), closed);
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    const files = ['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${path(`munge.${kind}`)}`);
    // It is forced to take a folder that only this user can enter.
    start('munged', '--foreground', '--force', `--socket=${path('munge.socket')}`, ...files);
    await until(() => existsSync(path('munge.socket')));
    start('slurmctld', '-D');
    await until(() => listenersOn(ports[0]).length);
    start('slurmd', '-D', '-N', 'localhost');
    await until(() => listenersOn(ports[1]).length);
    if (ports.flatMap(listenersOn).some((address) => address !== '0100007F'))
      throw new Error('It listens beyond loopback.');
    await until(async () => (await run('sinfo', '--noheader', '--format=%T')) === 'idle');
  } catch (cause) {
    await stopDaemons();
    throw new Error(`Slurm did not start:\n${log}`, { cause });
  }

  async function stop(): Promise<void> {
    try {
      await run('scancel', '--partition=main');
      await until(async () => (await run('squeue', '--noheader')) === '');
    } finally {
      await stopDaemons();
    }
  }
  return { env, run, stop };
}
