import { Encoder } from 'cbor-x/index-no-eval';
import { ref } from 'vue';
import type { Bridge, HostEvent, Reply, SocketCall, SocketMessage } from '../../main/api/contract.ts';

export const connection = ref<'open' | 'lost'>('open');

const RETRY_MILLISECONDS = 1500;
const LOST: Reply = {
  failure: {
    code: 'input',
    message: 'Talus cannot reach its host. Check that "talus ui" is running, and open the address that it printed.',
  },
};

/** Moves the token out of the address, so that it stays out of bookmarks and screenshots but survives a reload. */
function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

/** The transport of `talus ui`. It connects again by itself, as after a dropped SSH tunnel. */
export function connectSocket(): Pick<Bridge, 'call' | 'listen'> {
  const codec = new Encoder({ useRecords: false, mapsAsObjects: true });
  const waiting = new Map<number, (reply: Reply) => void>();
  const listeners: ((event: HostEvent) => void)[] = [];
  let lastId = 0;

  function receive({ data }: MessageEvent<ArrayBuffer>): void {
    const message = codec.decode(new Uint8Array(data)) as SocketMessage;
    if ('event' in message) return listeners.forEach((listener) => listener(message.event));
    waiting.get(message.id)?.(message);
    waiting.delete(message.id);
  }

  const open = (): Promise<WebSocket | undefined> =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://${location.host}/api?token=${encodeURIComponent(takeToken())}`);
      socket.binaryType = 'arraybuffer';
      socket.onmessage = receive;
      socket.onopen = () => {
        connection.value = 'open';
        resolve(socket);
      };
      socket.onclose = () => {
        connection.value = 'lost';
        resolve(undefined);
        waiting.forEach((answer) => answer(LOST));
        waiting.clear();
        setTimeout(() => (current = open()), RETRY_MILLISECONDS);
      };
    });
  let current = open();

  return {
    listen: (listener) => void listeners.push(listener),
    async call(call) {
      const socket = await current;
      if (socket?.readyState !== WebSocket.OPEN) return LOST;
      const message: SocketCall = { ...call, id: ++lastId };
      socket.send(codec.encode(message) as Uint8Array<ArrayBuffer>);
      return new Promise((resolve) => waiting.set(message.id, resolve));
    },
  };
}
