/** The application on loopback. `api/contract.ts` states the protocol. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Encoder } from 'cbor-x';
import { type WebSocket, WebSocketServer } from 'ws';
import { InputError } from '../../model/errors.ts';
import type { HostEvent, SocketMessage } from '../api/contract.ts';
import type { Host } from '../api/host.ts';
import { messageOf } from '../files.ts';
import { isRecord } from '../formats/json.ts';
import { MAX_INPUT_BYTES } from '../limits.ts';
import { refusal, servePage } from '../pages.ts';

const codec = new Encoder({ useRecords: false, mapsAsObjects: true });
/** The WebSocket status for a message that cannot be read (RFC 6455, 7.4.1). */
const INVALID_DATA = 1007;

/**
 * Another site's name can be made to resolve to this computer, but its requests still carry that name. The port is not
 * checked, since a tunnel over SSH may change it.
 */
const isLoopback = ({ headers }: IncomingMessage): boolean =>
  /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(headers.host ?? '');

const urlOf = ({ url = '' }: IncomingMessage): URL | null => URL.parse(url, 'http://localhost');

function mayConnect(request: IncomingMessage, token: string): boolean {
  const url = urlOf(request);
  const [given, wanted] = [Buffer.from(url?.searchParams.get('token') ?? ''), Buffer.from(token)];
  return (
    isLoopback(request) &&
    request.headers.origin === `http://${request.headers.host}` &&
    url?.pathname === '/api' &&
    given.length === wanted.length &&
    timingSafeEqual(given, wanted)
  );
}

function answer(request: IncomingMessage, pages: string): Promise<Response> | Response {
  if (!isLoopback(request)) return refusal(403, 'Talus answers only at 127.0.0.1 or localhost.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'Pages can only be read.');
  return servePage(pages, urlOf(request)?.pathname ?? '');
}

function decode(data: Buffer): unknown {
  try {
    return codec.decode(data);
  } catch {
    return undefined;
  }
}

const send = (socket: WebSocket, message: SocketMessage): void => socket.send(codec.encode(message));

function handleSocket(socket: WebSocket, host: Host): void {
  socket.on('error', () => socket.terminate());
  socket.on('message', async (data: Buffer) => {
    const call = decode(data);
    if (!isRecord(call) || typeof call.id !== 'number') return socket.close(INVALID_DATA, 'This is not a call.');
    const { id } = call;
    const reply = await host.call(call);
    try {
      send(socket, { id, ...reply });
    } catch (error) {
      send(socket, { id, failure: { code: 'internal', message: `The reply could not be sent: ${messageOf(error)}` } });
    }
  });
}

/** `pages` is the folder of the built renderer. Port 0 takes any that is free. */
export async function serve(host: Host, pages: string, port: number): Promise<{ url: string; close(): Promise<void> }> {
  const token = randomBytes(24).toString('base64url');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_INPUT_BYTES + 1e6 });
  const server = createServer(async (request, response) => {
    const page = await answer(request, pages);
    response.writeHead(page.status, Object.fromEntries(page.headers)).end(await page.bytes());
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (mayConnect(request, token))
      sockets.handleUpgrade(request, stream, head, (socket) => handleSocket(socket, host));
    else stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new InputError(`Cannot listen on port ${port} (${messageOf(error)}). Choose another, or leave out --port.`);
  }
  const broadcast = (event: HostEvent): void => sockets.clients.forEach((socket) => send(socket, { event }));
  host.on('event', broadcast);
  return {
    // A fragment is never sent to a server, so the token stays out of logs and referrers.
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/#token=${token}`,
    async close() {
      host.off('event', broadcast);
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
