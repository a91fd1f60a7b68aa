import { Bundle } from '../../content/bundle.js';
import { ContentFile } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import { BUNDLE_TASKS, LIBRARY_TASKS, type Library, type packFiles } from './tasks.js';

const BUNDLES_KEPT = 16;

export type PackedFiles = ReturnType<typeof packFiles>;

/** A bundle travels as its hash, and with its files only if the thread turns out to lack it. */
export type Job =
  | { task: keyof typeof LIBRARY_TASKS; argument: unknown }
  | { task: keyof typeof BUNDLE_TASKS; argument: unknown; bundle: string; files?: PackedFiles };

export type JobOutcome =
  { value: unknown } | { refusal: { code: string; message: string } } | { needsFiles: true };

export const unpackFiles = (files: PackedFiles) =>
  new Bundle(files.map(({ path, bytes }) => new ContentFile(path, bytes)));

/** Makes the function that runs jobs in one thread. */
export function jobRunner(library: Library): (job: Job) => Promise<JobOutcome> {
  const bundles = new Map<string, Bundle>();
  const run = async (job: Job): Promise<JobOutcome> => {
    if (!('bundle' in job)) return { value: LIBRARY_TASKS[job.task](library, job.argument as never) };
    const bundle = bundles.get(job.bundle) ?? (job.files && unpackFiles(job.files));
    if (!bundle) return { needsFiles: true };
    bundles.delete(job.bundle);
    bundles.set(job.bundle, bundle);
    if (bundles.size > BUNDLES_KEPT) bundles.delete(bundles.keys().next().value!);
    return { value: await BUNDLE_TASKS[job.task](bundle, job.argument as never) };
  };
  return (job) =>
    run(job).catch((error: unknown) => {
      if (!(error instanceof HogstepError)) throw error;
      return { refusal: { code: error.code, message: error.message } };
    });
}
