import { Worker } from 'node:worker_threads';
import { messageOf } from '../../encoding/errors.js';
import type { SpawnHost } from './host-thread.js';
import type { Report } from './messages.js';

/** Starts a host in a thread of its own. */
export const spawnHost: SpawnHost = (lane, listener) => {
  const running = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    workerData: { lane, running },
    execArgv: [],
  });
  let cause = 'it was ended';
  worker.on('message', (report: Report) => listener.onReport(report));
  worker.on('error', (error) => (cause = messageOf(error)));
  worker.on('exit', () => listener.onExit(cause, running[0]!));
  return { post: (commands) => worker.postMessage(commands), terminate: () => worker.terminate() };
};
