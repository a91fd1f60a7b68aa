import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES } from '../../protocol/codec.js';
import type { Gateway } from './gateway.js';
import type { Backlog, SendBudget } from './send-budget.js';
import { Session } from './session.js';

const PING_AFTER_MS = 5000;
const MAX_SILENCES = 3;
/** A peer that doesn't answer a close would otherwise be held for 30 s. */
const CLOSE_WAIT_MS = 1000;
/** A close frame holds 123 bytes, and a code may come from a host's own `authenticate`. */
const MAX_REASON_LENGTH = 40;
const FINAL_TEXT_FRAME = 0x81;
const FINAL_BINARY_FRAME = 0x82;
/** In place of a frame's length, this says that the next two bytes have it. */
const LONGER_LENGTH = 126;
const MAX_SHORT_FRAME_BYTES = 2000;

/** Clients that are not browsers send no origin. */
export function originIsAllowed({ headers }: IncomingMessage, allowed: readonly string[]): boolean {
  const { origin, host } = headers;
  if (origin === undefined || allowed.length === 0 || allowed.includes(origin)) return true;
  return URL.canParse(origin) && new URL(origin).host === host;
}

function refuseUpgrade(socket: Duplex, status: string, code: string, message: string): void {
  const body = JSON.stringify({ code, message });
  const headers = `Content-Type: application/json\r\nContent-Length: ${body.length}\r\nConnection: close`;
  socket.end(`HTTP/1.1 ${status}\r\n${headers}\r\n\r\n${body}`, () => socket.destroy());
}

/**
 * Wraps a short message as a WebSocket frame. Most messages are short and go to several clients in a
 * row, for which one write of a shared buffer costs much less than the two that ws makes.
 */
function framer(): (bytes: Uint8Array, isText: boolean) => Buffer {
  let last: Uint8Array | undefined;
  let framed: Buffer;
  return (bytes, isText) => {
    if (bytes === last) return framed;
    last = bytes;
    const headBytes = bytes.length < LONGER_LENGTH ? 2 : 4;
    framed = Buffer.allocUnsafe(headBytes + bytes.length);
    framed[0] = isText ? FINAL_TEXT_FRAME : FINAL_BINARY_FRAME;
    framed[1] = Math.min(bytes.length, LONGER_LENGTH);
    if (headBytes === 4) framed.writeUInt16BE(bytes.length, 2);
    framed.set(bytes, headBytes);
    return framed;
  };
}

/**
 * Pings a socket that is silent, and ends it if it stays so. Browsers answer pings even in hidden tabs,
 * whose own timers barely run. Returns the function that tells of a sign of life.
 */
function watchSilence(socket: WebSocket): () => void {
  let silences = 0;
  const timer = setInterval(() => {
    if (silences === MAX_SILENCES) socket.terminate();
    else if (silences++ > 0) socket.ping();
  }, PING_AFTER_MS).unref();
  socket.once('close', () => clearInterval(timer));
  return () => (silences = 0);
}

/** Serves WebSocket at /ws. Returns a function that sends every client away. */
export function serveSockets(
  server: Server,
  gateway: Gateway,
  budget: SendBudget,
  addressOf: (request: IncomingMessage) => string,
): () => Promise<void> {
  const { settings, observer } = gateway.services;
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
    perMessageDeflate: false,
    clientTracking: false,
  });
  const open = new Map<WebSocket, Session>();
  const frame = framer();

  function accept(socket: WebSocket, request: IncomingMessage, stream: Duplex): void {
    // ws has already closed the socket, with the status that fits.
    socket.on('error', (error: NodeJS.ErrnoException) => {
      observer.refusal(error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 'too_large' : 'bad_message');
      session.closed();
      close();
    });
    const close = (reason?: string) => {
      socket.close(1000, reason?.slice(0, MAX_REASON_LENGTH));
      const timer = setTimeout(() => socket.terminate(), CLOSE_WAIT_MS);
      socket.once('close', () => clearTimeout(timer));
    };
    const address = addressOf(request);
    const backlog: Backlog = {
      address,
      bytes: () => stream.writableLength,
      drop() {
        observer.refusal('too_slow');
        socket.terminate();
      },
    };
    const send = (bytes: Uint8Array, isText = false) => {
      if (socket.readyState !== socket.OPEN) return;
      if (bytes.length > MAX_SHORT_FRAME_BYTES) socket.send(bytes, { binary: !isText });
      else stream.write(frame(bytes, isText));
      if (stream.writableLength > 0) budget.note(backlog);
    };
    const ping = () => socket.ping();
    const session = new Session(gateway, { address, headers: request.headers, send, ping, close });
    open.set(socket, session);
    const heard = watchSilence(socket);
    socket.on('message', (data: Buffer, isBinary) => {
      heard();
      session.receive(data, !isBinary);
    });
    socket.on('ping', () => session.charge());
    socket.on('pong', () => {
      heard();
      session.charge();
      session.ponged();
    });
    socket.on('close', () => {
      open.delete(socket);
      budget.forget(backlog);
      session.closed();
    });
  }

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (request.url?.split('?')[0] !== '/ws') {
      refuseUpgrade(socket, '404 Not Found', 'not_found', 'WebSocket is served at /ws');
    } else if (gateway.registry.stopping) {
      refuseUpgrade(socket, '503 Service Unavailable', 'restarting', 'the server is stopping');
    } else if (!originIsAllowed(request, settings.allowedOrigins)) {
      observer.refusal('bad_origin');
      refuseUpgrade(socket, '403 Forbidden', 'bad_origin', 'pages of that origin may not connect');
    } else {
      sockets.handleUpgrade(request, socket, head, (upgraded) => accept(upgraded, request, socket));
    }
  });

  return async () => {
    const gone = [...open.keys()].map((socket) => new Promise((resolve) => socket.once('close', resolve)));
    for (const session of open.values()) session.dismiss('restarting', 'the server is stopping', true);
    await Promise.all(gone);
  };
}
