/** The entry point of a host thread. */
import { performance } from 'node:perf_hooks';
import { parentPort, workerData } from 'node:worker_threads';
import { runInBackground } from '../background.js';
import { withinTime } from '../time-limit.js';
import { Host, type Lane } from './host.js';
import type { Command, Reply, Report } from './messages.js';

/** A busy thread reports at least this often, or it is taken for hung. */
const REPORT_EVERY_MS = 250;
/** A process that got less of a core than this while a slice overran was being held up itself. */
const RUNNING_SHARE = 0.2;

const { lane, running } = workerData as { lane: Lane; running: Int32Array };
const port = parentPort!;
let reportedAtMs = 0;
let wasRunning = true;
let isScheduled = false;

if (lane === 'slow') runInBackground();

function report(replies: Reply[]): void {
  reportedAtMs = performance.now();
  port.postMessage({ replies, busyMs: performance.eventLoopUtilization().active } satisfies Report);
}

const host = new Host(lane, {
  now: () => performance.now(),
  withinTime(limitMs, work) {
    const [startMs, before] = [performance.now(), process.cpuUsage()];
    if (withinTime(limitMs, work)) return true;
    const { user, system } = process.cpuUsage(before);
    wasRunning = (user + system) / 1000 >= RUNNING_SHARE * (performance.now() - startMs);
    return false;
  },
  wasRunning: () => wasRunning,
  onRunning: (match) => (running[0] = match),
  onLate: (reply) => report([reply]),
});

function work(): void {
  const replies = host.work();
  if (replies.length > 0 || performance.now() - reportedAtMs >= REPORT_EVERY_MS) report(replies);
  // New requests are read between rounds.
  isScheduled = host.isBusy;
  if (isScheduled) setImmediate(work);
}

port.on('message', (commands: Command[]) => {
  host.receive(commands);
  if (!isScheduled && host.isBusy) work();
});
