import { Piscina } from 'piscina';
import type { Settings } from '../settings.js';
import type { Executor } from './jobs.js';
import { overdue, type Job, type JobOutcome } from './runner.js';
import { isUrgent, TIME_LIMITS_MS } from './tasks.js';

const IDLE_THREAD_MS = 60_000;
/** A job keeps its own time up to its first await. Beyond that and this, its thread is ended. */
const GRACE_MS = 10_000;

/** The threads behind `Jobs`, which never gives them more than they can start at once. */
export function threadPool(
  { data, locked }: Settings,
  threads: number,
): Executor & { close(): Promise<void> } {
  const makePool = () =>
    new Piscina<Job, JobOutcome>({
      filename: new URL('worker.js', import.meta.url).href,
      workerData: { data, locked },
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_THREAD_MS,
      execArgv: [],
      // A thread's death also rejects its job, which is where it is handled.
    }).on('error', () => {});
  const [bots, others] = [makePool(), makePool()];
  return {
    run(job) {
      const signal = AbortSignal.timeout(TIME_LIMITS_MS[job.task] + GRACE_MS);
      return (isUrgent(job.task) ? bots : others).run(job, { signal }).catch((error: unknown) => {
        throw signal.aborted ? overdue(job.task) : error;
      });
    },
    close: async () => void (await Promise.all([bots.destroy(), others.destroy()])),
  };
}
