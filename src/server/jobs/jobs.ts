import type { Clock } from '../../clock/clock.js';
import type { Bundle } from '../../content/bundle.js';
import { HogstepError } from '../../encoding/errors.js';
import type { MatchSettings } from '../../match/index.js';
import type { Catalogue } from '../../protocol/shapes.js';
import { FairQueue, type Owner } from './fair-queue.js';
import { packFiles, unpackFiles, type PackedState } from './packing.js';
import type { Job, JobOutcome } from './runner.js';
import { isUrgent, type BUNDLE_TASKS, type LIBRARY_TASKS } from './tasks.js';

const MAX_WAITING_SETUPS = 1000;
/** A bot that has had no thread for this long gets the fallback. */
const BOT_PATIENCE_MS = 5000;
const CATALOGUE_KEPT_MS = 2000;
const SERVER: Owner = { creator: 'the server' };

/** Runs a job elsewhere, on a copy of it that may be taken at any later time. */
export interface Executor {
  run(job: Job): Promise<JobOutcome>;
}

type Tasks = typeof BUNDLE_TASKS;
type SetUp = ReturnType<typeof LIBRARY_TASKS.prepare>;

/** A match at tick 0. */
export type Prepared = Omit<SetUp, 'files' | 'contentHash'> & { bundle: Bundle };

function valueOf<T>(outcome: JobOutcome): T {
  if ('refusal' in outcome) throw new HogstepError(outcome.refusal.code, outcome.refusal.message);
  return (outcome as { value: T }).value;
}

/**
 * The rooms' side of the tasks, which it shares out fairly. Bots have a queue and threads of their own, so
 * that a rush of new rooms doesn't cost them their turns.
 */
export class Jobs {
  /** Checkpoints can wait, so they go one at a time and never pile up ahead of new rooms. */
  isCheckpointing = false;
  private readonly bots: FairQueue;
  private readonly others: FairQueue;
  private listed: { atMs: number; catalogue: Promise<Catalogue> } | undefined;
  /** Rooms on one map share one bundle, while one of them needs it. */
  private readonly bundles = new Map<string, WeakRef<Bundle>>();
  private readonly forgetter = new FinalizationRegistry((hash: string) => {
    if (!this.shared(hash)) this.bundles.delete(hash);
  });

  /** @param onBotWait Hears how long each choice has waited for its thread. */
  constructor(
    private readonly executor: Executor,
    private readonly clock: Clock,
    threadsPerCreator: number,
    private readonly onBotWait: (waitedMs: number) => void,
  ) {
    this.bots = new FairQueue(clock, threadsPerCreator);
    this.others = new FairQueue(clock, threadsPerCreator);
  }

  /** Reading the folders is slow, so the answer is kept for a moment. */
  catalogue(): Promise<Catalogue> {
    const nowMs = this.clock.now();
    if (!this.listed || nowMs - this.listed.atMs > CATALOGUE_KEPT_MS) {
      this.listed = { atMs: nowMs, catalogue: this.runPlain(SERVER, { task: 'catalogue', argument: null }) };
    }
    return this.listed.catalogue;
  }

  async prepare(owner: Owner, rules: number, settings: MatchSettings): Promise<Prepared> {
    if (this.others.length >= MAX_WAITING_SETUPS)
      throw new HogstepError('server_full', 'the server has too many rooms waiting to be set up');
    const job: Job = { task: 'prepare', argument: { rules, settings } };
    const { files, contentHash, ...rest } = await this.runPlain<SetUp>(owner, job);
    return { ...rest, bundle: this.shared(contentHash) ?? this.share(unpackFiles(files)) };
  }

  checkpoint({ room }: Owner, state: PackedState): Promise<Uint8Array> {
    return this.runPlain({ ...SERVER, room }, { task: 'checkpoint', argument: state });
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
  run<T extends keyof Tasks>(
    task: T,
    owner: Owner,
    bundle: Bundle,
    argument: Parameters<Tasks[T]>[1],
  ): Promise<Awaited<ReturnType<Tasks[T]>>> {
    const { executor } = this;
    const job = { task, argument, bundle: bundle.hash };
    type Value = Awaited<ReturnType<Tasks[T]>>;
    const work = async (waitedMs: number): Promise<Value> => {
      if (task === 'think') this.onBotWait(waitedMs);
      const outcome = await executor.run(job);
      return valueOf<Value>(
        'needsFiles' in outcome ? await executor.run({ ...job, files: packFiles(bundle) }) : outcome,
      );
    };
    return isUrgent(task) ? this.bots.run(owner, work, BOT_PATIENCE_MS) : this.others.run(owner, work);
  }

  private runPlain<T>(owner: Owner, job: Job): Promise<T> {
    return this.others.run(owner, async () => valueOf<T>(await this.executor.run(job)));
  }
}
