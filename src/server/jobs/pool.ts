import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { HogstepError } from '../../encoding/errors.js';
import type { Settings } from '../settings.js';
import type { Executor } from './jobs.js';
import type { Job, JobOutcome } from './runner.js';

const MAX_WAITING_SETUPS = 1000;
const IDLE_THREAD_MS = 60_000;

/** Bots have threads of their own, so that a rush of new rooms doesn't cost them their turns. */
export function threadPool({ data, locked, workers }: Settings): Executor & { close(): Promise<void> } {
  const makePool = () =>
    new Piscina<Job, JobOutcome>({
      filename: new URL('worker.js', import.meta.url).href,
      workerData: { data, locked },
      minThreads: 0,
      maxThreads: workers ?? Math.max(availableParallelism() - 1, 1),
      idleTimeout: IDLE_THREAD_MS,
      execArgv: [],
      // A thread's death also rejects its job, which is where it is handled.
    }).on('error', () => {});
  const [bots, others] = [makePool(), makePool()];
  return {
    run(job) {
      if (job.task === 'prepare' && others.queueSize >= MAX_WAITING_SETUPS) {
        throw new HogstepError('server_full', 'the server has too many rooms waiting to be set up');
      }
      return (job.task === 'think' ? bots : others).run(job);
    },
    close: async () => void (await Promise.all([bots.destroy(), others.destroy()])),
  };
}
