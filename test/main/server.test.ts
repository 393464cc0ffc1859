import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { Encoder } from 'cbor-x';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import type { SocketMessage } from '../../main/api/contract.ts';
import { serve } from '../../main/server/server.ts';
import { hasEnded, testHost, when } from './hosting.ts';
import { blockModel, scriptedValue } from './support.ts';

const codec = new Encoder({ useRecords: false, mapsAsObjects: true });

async function started() {
  const host = testHost();
  const pages = join(host.folder, 'pages');
  mkdirSync(pages);
  writeFileSync(join(pages, 'index.html'), '<title>Talus</title>');
  writeFileSync(join(host.folder, 'private.html'), 'Not a page');
  const server = await serve(host, pages, 0);
  onTestFinished(() => server.close());
  const { origin, port, hash } = new URL(server.url);
  const page = async (path: string, headers = {}): Promise<IncomingMessage> =>
    (await once(get({ host: '127.0.0.1', port, path, headers }), 'response'))[0].resume();
  const connect = async (query = hash.slice(1), headers: Record<string, string> = { origin }): Promise<WebSocket> => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/api?${query}`, { headers });
    await once(socket, 'open');
    return socket;
  };
  return { host, pages, port, page, connect };
}

it('serves the page under a strict policy, to loopback names only, and nothing outside it', async () => {
  const { page, host, pages, port } = await started();
  const { statusCode, headers } = await page('/');
  expect(statusCode).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect((await page('/', { host: 'localhost:9000' })).statusCode).toBe(200);
  expect((await page('/', { host: '127.0.0.1.example.test' })).statusCode).toBe(403);
  for (const path of ['/../private.html', '/..%2fprivate.html', '/%', '/missing.js']) {
    expect((await page(path)).statusCode).toBe(404);
  }
  await expect(serve(host, pages, Number(port))).rejects.toThrow(`Cannot listen on port ${port}`);
});

it('opens the API only to the right token, Host and Origin', async () => {
  const { connect } = await started();
  const attempts: Parameters<typeof connect>[] = [
    [''],
    [`token=${'a'.repeat(32)}`],
    [undefined, {}],
    [undefined, { origin: 'http://127.0.0.1:1' }],
    [undefined, { origin: 'http://example.test', host: 'example.test' }],
  ];
  for (const attempt of attempts) await expect(connect(...attempt)).rejects.toThrow('403');
  expect((await connect()).readyState).toBe(WebSocket.OPEN);
});

it('carries calls, failures, events and typed arrays, and drops a page that sends nonsense', async () => {
  const { host, connect } = await started();
  const socket = await connect();
  const events: SocketMessage[] = [];
  const call = (method: string, ...parameters: unknown[]): Promise<SocketMessage> =>
    new Promise((resolve) => {
      socket.removeAllListeners('message').on('message', (data: Buffer) => {
        const message: SocketMessage = codec.decode(data);
        if ('event' in message) events.push(message);
        else resolve(message);
      });
      socket.send(codec.encode({ id: 7, method, parameters }));
    });
  const { path } = await host.api.createProject(blockModel());
  const key = { project: path, run: 1 };
  await Promise.all([when(host, key, hasEnded), call('startRun', path, { engine: 'cpu', threads: undefined })]);
  expect(await call('readField', key, 1, { field: 'density' })).toMatchObject({
    id: 7,
    result: { values: new Float32Array(8).map((_, p) => scriptedValue(1, p, 0)) },
  });
  expect(events.at(-1)).toMatchObject({ event: { type: 'run', project: path, run: { status: 'completed' } } });
  expect(await call('readField', key)).toMatchObject({ id: 7, failure: { code: 'input' } });
  socket.send('nonsense');
  expect((await once(socket, 'close'))[0]).toBe(1007);
});
