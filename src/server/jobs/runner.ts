import type { Bundle } from '../../content/bundle.js';
import { HogstepError } from '../../encoding/errors.js';
import type { TimeLimit } from '../time-limit.js';
import { unpackFiles, type PackedFiles } from './packing.js';
import { BUNDLE_TASKS, LIBRARY_TASKS, TIME_LIMITS_MS, type Library } from './tasks.js';

const BUNDLES_KEPT = 16;

/** A bundle travels as its hash, and with its files only if the thread turns out to lack it. */
export type Job =
  | { task: keyof typeof LIBRARY_TASKS; argument: unknown }
  | { task: keyof typeof BUNDLE_TASKS; argument: unknown; bundle: string; files?: PackedFiles };

export type JobOutcome =
  { value: unknown } | { refusal: { code: string; message: string } } | { needsFiles: true };

export const overdue = (task: Job['task']) => {
  const what = task === 'prepare' ? 'setting the match up' : `the job ${task}`;
  return new HogstepError('timeout', `${what} took more than ${TIME_LIMITS_MS[task] / 1000} s`);
};

/** Makes the function that runs jobs in one thread, each within its time. */
export function jobRunner(library: Library, withinTime: TimeLimit): (job: Job) => Promise<JobOutcome> {
  const bundles = new Map<string, Bundle>();
  const timed = async ({ task }: Job, work: () => unknown): Promise<JobOutcome> => {
    let value: unknown;
    if (!withinTime(TIME_LIMITS_MS[task], () => (value = work()))) throw overdue(task);
    return { value: await value };
  };
  const run = async (job: Job): Promise<JobOutcome> => {
    if (!('bundle' in job)) return timed(job, () => LIBRARY_TASKS[job.task](library, job.argument as never));
    const bundle = bundles.get(job.bundle) ?? (job.files && unpackFiles(job.files));
    if (!bundle) return { needsFiles: true };
    bundles.delete(job.bundle);
    bundles.set(job.bundle, bundle);
    if (bundles.size > BUNDLES_KEPT) bundles.delete(bundles.keys().next().value!);
    return timed(job, () => BUNDLE_TASKS[job.task](bundle, job.argument as never));
  };
  return (job) =>
    run(job).catch((error: unknown) => {
      if (!(error instanceof HogstepError)) throw error;
      return { refusal: { code: error.code, message: error.message } };
    });
}
