import { HogstepError } from '../encoding/errors.js';

export interface Socket {
  send(bytes: Uint8Array): void;
  close(): void;
}

export interface SocketListener {
  onMessage(bytes: Uint8Array): void;
  onClose(): void;
}

/** Opens a connection that carries binary messages in order. */
export type Dial = (listener: SocketListener) => Promise<Socket>;

const CONNECT_TIMEOUT_MS = 10_000;

/** A server's WebSocket address, from the address of its pages or from itself. */
export function socketUrl(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^(http|ws)s?:$/.test(url.protocol)) {
    throw new HogstepError('bad_argument', `${JSON.stringify(address)} is not an http:// or ws:// address`);
  }
  const path = url.pathname.replace(/(\/ws)?\/*$/, '/ws');
  return `${url.protocol.replace('http', 'ws')}//${url.host}${path}`;
}

/** Node's ws, or in bundles for browsers their own: see "imports" in package.json. */
async function webSocketClass(): Promise<typeof WebSocket> {
  return (await import('#websocket')).WebSocket as unknown as typeof WebSocket;
}

export function dialWebSocket(url: string): Dial {
  return async (listener) => {
    const socket = new (await webSocketClass())(url);
    socket.binaryType = 'arraybuffer';
    // Node's close() waits up to 30 s for a peer that may be gone.
    const drop = () => (socket as { terminate?(): void }).terminate?.();
    await new Promise<void>((resolve, reject) => {
      const fail = (why: string) => {
        clearTimeout(timer);
        reject(new HogstepError('unreachable', `cannot connect to ${url}: ${why}`));
        socket.close();
      };
      const timer = setTimeout(() => fail('no answer'), CONNECT_TIMEOUT_MS);
      socket.onerror = (event) => fail((event as ErrorEvent).message || 'the connection failed');
      socket.onopen = () => {
        clearTimeout(timer);
        socket.onerror = () => {};
        resolve();
      };
    });
    let dropTimer: ReturnType<typeof setTimeout> | undefined;
    socket.onmessage = ({ data }) => listener.onMessage(new Uint8Array(data as ArrayBuffer));
    socket.onclose = () => {
      clearTimeout(dropTimer);
      listener.onClose();
    };
    return {
      send: (bytes) => socket.send(bytes as Uint8Array<ArrayBuffer>),
      close() {
        if (socket.readyState !== socket.OPEN) return;
        dropTimer = setTimeout(drop, 1000);
        socket.close();
      },
    };
  };
}
