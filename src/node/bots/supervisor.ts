/**
 * The main thread of a bot's process. The bot runs in a worker, so this thread stays free to watch its
 * memory, and to end the process with all that it started once the match's own process is gone.
 */
import { Worker } from 'node:worker_threads';
import { describeThrown } from '../../bots/faults.js';
import { killTree } from './kill-tree.js';
import type { Launch, Reply } from './messages.js';

const WATCH_EVERY_MS = 25;
/** Node with three threads and the simulation. */
const OVERHEAD_MB = 160;
const MB = 1024 * 1024;

const launch = JSON.parse(process.argv[2]!) as Launch;
const outOfMemory = `used more than ${launch.memoryMb} MB of memory`;
const end = () => killTree(process.pid);
const breakDown = (breakdown: string) => void process.send!({ breakdown } satisfies Reply, end);

const worker = new Worker(new URL('worker.js', import.meta.url), {
  workerData: launch.source,
  resourceLimits: { maxOldGenerationSizeMb: launch.memoryMb },
});
worker.on('message', (reply: Reply) => process.send!(reply, () => {}));
worker.on('error', (error: NodeJS.ErrnoException | null) =>
  breakDown(error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory : `crashed: ${describeThrown(error)}`),
);
worker.on('exit', (status) => breakDown(`exited with status ${status}`));
process.on('message', (call) => worker.postMessage(call));
process.on('disconnect', end);
if (!process.connected) end();

// A worker's own limit doesn't count buffers.
setInterval(() => {
  if (process.memoryUsage.rss() > (launch.memoryMb + OVERHEAD_MB) * MB) breakDown(outOfMemory);
}, WATCH_EVERY_MS);
