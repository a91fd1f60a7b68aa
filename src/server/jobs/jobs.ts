import type { Bundle } from '../../content/bundle.js';
import { HogstepError } from '../../encoding/errors.js';
import type { Match, MatchSettings } from '../../match/index.js';
import { rulesFor } from '../../rules/index.js';
import type { Catalogue } from '../../protocol/shapes.js';
import type { Checkpoint } from './checkpoint.js';
import { unpackFiles, type Job, type JobOutcome } from './runner.js';
import { packFiles, type BUNDLE_TASKS, type LIBRARY_TASKS } from './tasks.js';

/** Runs a job elsewhere, on a copy of it that may be taken at any later time. */
export interface Executor {
  run(job: Job): Promise<JobOutcome>;
}

type Tasks = typeof BUNDLE_TASKS;

/** A match at tick 0. */
export interface Prepared {
  match: Match;
  warnings: string[];
}

function valueOf<T>(outcome: JobOutcome): T {
  if ('refusal' in outcome) throw new HogstepError(outcome.refusal.code, outcome.refusal.message);
  return (outcome as { value: T }).value;
}

/** The rooms' side of the tasks. */
export class Jobs {
  /** Rooms on one map share one bundle, while one of them needs it. */
  private readonly bundles = new Map<string, WeakRef<Bundle>>();
  private readonly forgetter = new FinalizationRegistry((hash: string) => {
    if (!this.shared(hash)) this.bundles.delete(hash);
  });

  /** Checkpoints can wait, so they go one at a time and never pile up ahead of new rooms. */
  isCheckpointing = false;

  constructor(private readonly executor: Executor) {}

  async catalogue(): Promise<Catalogue> {
    return valueOf(await this.executor.run({ task: 'catalogue', argument: null }));
  }

  async prepare(rules: number, settings: MatchSettings): Promise<Prepared> {
    const outcome = await this.executor.run({ task: 'prepare', argument: { rules, settings } });
    const { saved, files, warnings } = valueOf<ReturnType<typeof LIBRARY_TASKS.prepare>>(outcome);
    const bundle = this.shared(saved.contentHash) ?? this.share(unpackFiles(files));
    return { match: rulesFor(rules).revive(saved, bundle), warnings };
  }

  checkpoint(bundle: Bundle, checkpoint: Checkpoint): Promise<Uint8Array> {
    this.isCheckpointing = true;
    return this.run('checkpoint', bundle, checkpoint).finally(() => (this.isCheckpointing = false));
  }

  shared(hash: string): Bundle | undefined {
    return this.bundles.get(hash)?.deref();
  }

  share(bundle: Bundle): Bundle {
    const known = this.shared(bundle.hash);
    if (known) return known;
    this.bundles.set(bundle.hash, new WeakRef(bundle));
    this.forgetter.register(bundle, bundle.hash);
    return bundle;
  }

  /** `argument` must not change until this resolves. */
  async run<T extends keyof Tasks>(
    task: T,
    bundle: Bundle,
    argument: Parameters<Tasks[T]>[1],
  ): Promise<Awaited<ReturnType<Tasks[T]>>> {
    const job = { task, argument, bundle: bundle.hash };
    const outcome = await this.executor.run(job);
    return valueOf<Awaited<ReturnType<Tasks[T]>>>(
      'needsFiles' in outcome ? await this.executor.run({ ...job, files: packFiles(bundle) }) : outcome,
    );
  }
}
