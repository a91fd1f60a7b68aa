import type { Bundle } from '../../content/bundle.js';
import { packFiles, type PackedState } from '../jobs/packing.js';
import type { Lane } from './host.js';
import type { AnswerOf, Command, Failure, FieldsOf, Report, RequestName } from './messages.js';

export interface HostPort {
  post(commands: Command[]): void;
  terminate(): Promise<unknown>;
}

export interface HostListener {
  onReport(report: Report): void;
  /** `culprit` is the match that was running, or 0. */
  onExit(cause: string, culprit: number): void;
}

/** Starts a host: in a thread, or for tests in this one. */
export type SpawnHost = (lane: Lane, listener: HostListener) => HostPort;

export type Outcome<T> = { answer: T; failure?: undefined } | { failure: Failure };

/** One match's place on a host. After a failure it is of no more use, and has to be released. */
export class Placement {
  /** The time that its host has spent on it: in all, and up to the pool's last sample. */
  spentMs = 0;
  sampledMs = 0;
  /** How much of its thread it takes. */
  share = 0;
  /** The longest that one request has taken since the pool last looked. */
  peakMs = 0;
  scriptBytes = 0;
  /** Set by the pool, for its room to act on at the next frame. */
  verdict: 'move' | 'out_of_memory' | undefined;
  loss: Failure | undefined;
  waiter: ((outcome: Outcome<never>) => void) | undefined;

  constructor(
    readonly id: number,
    readonly creator: string,
    readonly bundle: Bundle,
    readonly thread: Pick<HostThread, 'lane' | 'post' | 'release'>,
  ) {}

  /** One at a time. */
  ask<T extends RequestName>(name: T, fields: FieldsOf<T>): Promise<Outcome<AnswerOf<T>>> {
    return new Promise((resolve) => {
      if (this.loss) return resolve({ failure: this.loss });
      this.waiter = resolve;
      this.thread.post([this.id, name, fields] as Command);
    });
  }

  settle(outcome: Outcome<never>): void {
    const { waiter } = this;
    this.loss = outcome.failure;
    this.waiter = undefined;
    waiter?.(outcome);
  }
}

/** The main thread's end of one host: its matches, and the batch that is about to go to it. */
export class HostThread {
  readonly placements = new Map<number, Placement>();
  /** For how long it has worked: in all, and up to the pool's last sample. */
  busyMs = 0;
  sampledMs = 0;
  share = 0;
  /** For how many of the pool's samples it has owed an answer and said nothing. */
  silences = 0;
  private readonly port: HostPort;
  /** How many of its matches use each bundle. The host counts the same. */
  private readonly bundleUsers = new Map<string, number>();
  private batch: Command[] = [];

  /** @param owner Schedules a `flush`, and hears of the thread's end. */
  constructor(
    readonly lane: Lane,
    spawn: SpawnHost,
    private readonly owner: { onBatch(): void; onExit(cause: string): void },
  ) {
    this.port = spawn(lane, {
      onReport: (report) => this.receive(report),
      onExit: (cause, culprit) => this.lose(cause, culprit),
    });
  }

  get isOwing(): boolean {
    return [...this.placements.values()].some(({ waiter }) => waiter);
  }

  place(id: number, creator: string, bundle: Bundle, state: PackedState) {
    const placement = new Placement(id, creator, bundle, this);
    const users = this.bundleUsers.get(bundle.hash) ?? 0;
    this.bundleUsers.set(bundle.hash, users + 1);
    this.placements.set(id, placement);
    const files = users === 0 ? packFiles(bundle) : undefined;
    return { placement, loaded: placement.ask('load', { state, creator, bundle: bundle.hash, files }) };
  }

  release(placement: Placement): void {
    if (!this.placements.delete(placement.id)) return;
    const { hash } = placement.bundle;
    const users = this.bundleUsers.get(hash)! - 1;
    if (users === 0) this.bundleUsers.delete(hash);
    else this.bundleUsers.set(hash, users);
    this.post([placement.id, 'unload', null]);
    placement.settle({ failure: { kind: 'lost', message: 'the match was released' } });
  }

  post(command: Command): void {
    if (this.batch.push(command) === 1) this.owner.onBatch();
  }

  flush(): void {
    if (this.batch.length > 0) this.port.post(this.batch.splice(0));
  }

  terminate(): Promise<unknown> {
    return this.port.terminate();
  }

  private receive({ replies, busyMs }: Report): void {
    this.busyMs = busyMs;
    this.silences = 0;
    for (const [id, spentMs, answer, failure] of replies) {
      const placement = this.placements.get(id);
      if (!placement) continue;
      placement.spentMs += spentMs;
      placement.peakMs = Math.max(placement.peakMs, spentMs);
      placement.settle(failure ? { failure } : { answer: answer as never });
    }
  }

  private lose(cause: string, culprit: number): void {
    const placements = [...this.placements.values()];
    const message = `its thread died: ${cause}`;
    this.placements.clear();
    this.batch = [];
    this.owner.onExit(cause);
    for (const placement of placements)
      placement.settle({ failure: { kind: placement.id === culprit ? 'threw' : 'lost', message } });
  }
}
