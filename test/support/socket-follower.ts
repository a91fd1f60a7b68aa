import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { Picture } from './virtual-follower.js';

/** A client of a real server that speaks JSON and follows by view. It lasts as long as the test. */
export async function socketFollower(url, { hello = true } = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/ws`);
  const [picture, received, sent] = [new Picture(), [], []];
  onTestFinished(() => socket.terminate());
  socket.on('message', (data, isBinary) => {
    const message = isBinary ? { type: 'binary', data } : JSON.parse(data);
    received.push(message);
    if (message.type === 'view' || message.type === 'viewChange') picture.take(message);
    socket.emit('taken', message);
  });
  const until = async (test) => {
    while (!received.some(test)) await once(socket, 'taken');
    return received.find(test);
  };
  const ask = (type, fields) => {
    const id = sent.push({ type, id: sent.length + 1, ...fields });
    socket.send(JSON.stringify(sent.at(-1)));
    return until((message) => message.id === id);
  };
  const closed = once(socket, 'close').then(([status, reason]) => [status, String(reason)]);
  await once(socket, 'open');
  if (hello) await ask('hello', { protocol: 1, follow: 'view' });
  return { socket, picture, received, sent, until, ask, closed };
}
