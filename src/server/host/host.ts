import type { Bundle } from '../../content/bundle.js';
import { Recorder } from '../../match/index.js';
import { adoptAbort } from '../../match/summary.js';
import { rulesFor } from '../../rules/index.js';
import { packState, unpackFiles, unpackState } from '../jobs/packing.js';
import type { TimeLimit } from '../time-limit.js';
import {
  isScripted,
  type Advance,
  type Advanced,
  type Command,
  type Failure,
  type FieldsOf,
  type Reply,
  type Request,
} from './messages.js';
import { Claim, LOAD_RANK, Scheduler } from './scheduler.js';
import { accountOf, Stepper } from './stepper.js';
import { ViewTracker } from './view-tracker.js';

/** A match keeps the thread for about this long at a time. That also ends a round, so that it is ranked anew. */
const SLICE_MS = 8;
/** A stretch of ticks is sized to take this long. */
const STRETCH_MS = 2;
/** A match that has not reached its tick after this long is answered with what it has. */
const FRAME_MS = 200;
/** Without a script, only a chain reaction among more gears than this can hold a thread up. */
const FEW_GEARS = 100;

/**
 * How long a slice may take before it is stopped, and how many ticks are stepped between looks at the time.
 * That is less than a break between turns takes to reach its first draw, so fresh randomness is never late.
 */
const LANES = {
  shared: { limitMs: 200, maxStretchTicks: 500 },
  slow: { limitMs: 3000, maxStretchTicks: 20 },
};
export type Lane = keyof typeof LANES;

/** What a host is handed. Tests hand in their own. */
export interface HostTools {
  now(): number;
  withinTime: TimeLimit;
  /** Whether the process had the CPU for most of the last limit, and was not frozen or starved. */
  wasRunning(): boolean;
  /** Hears which match runs, or 0, so that it is known even if the thread dies. */
  onRunning(match: number): void;
  /** Takes a reply that was not ready at the end of its round. */
  onLate(reply: Reply): void;
}

interface Hosted {
  id: number;
  claim: Claim;
  recorder: Recorder | undefined;
  /** Whether a stretch of its ticks may take very long. The guard costs a round more than a plain match does. */
  needsGuard: boolean;
  /** How many ticks to step before the next look at the time. It follows what ticks have cost. */
  stretchTicks: number;
  /** Its next frame is answered with what it has, without a further step. */
  isRecalled?: boolean;
  /** Set while somebody follows it by view. */
  tracker?: ViewTracker;
}

interface Task {
  hosted: Hosted;
  request: Request;
  askedAtMs: number;
  rank: number;
  spentMs: number;
  stepper?: Stepper;
  /** A frame that is stepped, and waits for its view. */
  frame?: Advanced;
  reachedTick?: number;
  /** Of this round: the time that it took, and its end, if it came to one. */
  sliceMs: number;
  end?: { answer: unknown; failure?: Failure };
}

/** A strategy that fails at once, which makes the conductor fall back before it awaits anything. */
const ABSENT = {
  choose(): never {
    throw new Error('the bot is late');
  },
};

/**
 * The matches of one thread. It does what their rooms ask, in slices and in the scheduler's order, and
 * stops a slice that doesn't return. It keeps nothing that can't be rebuilt from a room's inputs.
 */
export class Host {
  private readonly matches = new Map<number, Hosted>();
  private readonly bundles = new Map<string, { bundle: Bundle; users: number }>();
  private readonly tasks = new Map<number, Task>();
  private readonly scheduler = new Scheduler();

  constructor(
    private readonly lane: Lane,
    private readonly tools: HostTools,
  ) {}

  get isBusy(): boolean {
    return this.tasks.size > 0;
  }

  receive(commands: readonly Command[]): void {
    const askedAtMs = this.tools.now();
    for (const command of commands) {
      const [id] = command;
      if (command[1] === 'unload') {
        this.unload(id);
        continue;
      }
      const hosted = command[1] === 'load' ? this.enrol(id, command[2]) : this.matches.get(id)!;
      if (command[1] === 'advance') hosted.claim.unattended = command[2].unattended ?? false;
      this.tasks.set(id, { hosted, request: command, askedAtMs, rank: 0, spentMs: 0, sliceMs: 0 });
    }
  }

  /** Works for one round, and gives the replies that are ready. */
  work(): Reply[] {
    const { tools, scheduler } = this;
    const startMs = tools.now();
    const queue = [...this.tasks.values()];
    for (const task of queue)
      task.rank = isLoad(task) ? LOAD_RANK : scheduler.rank(task.hosted.claim, startMs);
    queue.sort((a, b) => a.rank - b.rank);
    // A load may have to load its rules, which must not be stopped half-way, so no guarded round has one.
    const change = queue.findIndex((task) => isLoad(task) !== isLoad(queue[0]!));
    if (change > 0) queue.length = change;
    const begun: Task[] = [];
    let sliceStartMs = startMs;
    // This can be stopped anywhere, so it changes only the task that it is on.
    const round = () => {
      for (const task of queue) {
        begun.push(task);
        this.runSlice(task, sliceStartMs);
        const nowMs = tools.now();
        task.sliceMs = nowMs - sliceStartMs;
        sliceStartMs = nowMs;
        if (nowMs - startMs >= SLICE_MS) return;
      }
    };
    if (!queue.some(({ hosted }) => hosted.needsGuard)) round();
    else if (!tools.withinTime(LANES[this.lane].limitMs, round) && begun.length > 0)
      this.interrupt(begun.at(-1)!, sliceStartMs);
    tools.onRunning(0);
    return this.settle(begun);
  }

  private interrupt(task: Task, sliceStartMs: number): void {
    const nowMs = this.tools.now();
    const { limitMs } = LANES[this.lane];
    task.sliceMs = nowMs - sliceStartMs;
    const isToBlame = task.sliceMs > limitMs / 2 && this.tools.wasRunning();
    if (isToBlame) this.doubtKinOf(task.hosted.claim, nowMs);
    const message = `a step took more than ${limitMs} ms`;
    const failure: Failure = { kind: isToBlame ? 'overran' : 'lost', message, tick: task.reachedTick };
    task.end = { answer: null, failure };
  }

  /** The creator's other scripts may hang at the same tick. The pool gets to move them before they have their try. */
  private doubtKinOf(culprit: Claim, nowMs: number): void {
    this.scheduler.noteOverrun(culprit, nowMs);
    if (this.lane === 'slow') return;
    for (const hosted of this.matches.values())
      if (hosted.claim.creator === culprit.creator && hosted.claim.isScripted) hosted.isRecalled = true;
  }

  private settle(begun: readonly Task[]): Reply[] {
    const nowMs = this.tools.now();
    const replies: Reply[] = [];
    for (const task of begun) {
      const { hosted, end } = task;
      task.spentMs += task.sliceMs;
      this.scheduler.charge(hosted.claim, task.sliceMs, nowMs);
      if (!end) continue;
      this.tasks.delete(hosted.id);
      const { answer, failure } = end;
      if (failure) hosted.recorder = hosted.tracker = undefined;
      if (failure) replies.push([hosted.id, task.spentMs, null, failure]);
      else if (answer instanceof Promise) this.replyLater(task, answer);
      else replies.push([hosted.id, task.spentMs, answer]);
    }
    return replies;
  }

  private replyLater({ hosted, spentMs }: Task, answer: Promise<unknown>): void {
    answer.then(
      (value) => this.tools.onLate([hosted.id, spentMs, value]),
      (error: unknown) => this.tools.onLate([hosted.id, spentMs, null, failureOf(error)]),
    );
  }

  private runSlice(task: Task, startMs: number): void {
    this.tools.onRunning(task.hosted.id);
    try {
      const answer = this.perform(task, startMs);
      if (answer !== undefined) task.end = { answer };
    } catch (error) {
      task.end = { answer: null, failure: { ...failureOf(error), tick: task.reachedTick } };
    }
  }

  /** Undefined if it needs another slice. */
  private perform(task: Task, startMs: number): unknown {
    const { hosted, request } = task;
    if (request[1] === 'load') return this.revive(hosted, request[2]);
    const recorder = hosted.recorder!;
    const { match } = recorder;
    switch (request[1]) {
      case 'advance':
        return this.makeFrame(task, request[2], startMs);
      case 'view':
        hosted.tracker ??= new ViewTracker(match);
        return this.packLand(hosted.tracker, startMs) ? hosted.tracker.update('whole') : undefined;
      case 'capture':
        return packState(match, recorder.replay().checkpoints);
      case 'snapshot':
        return match.snapshot();
      case 'account': {
        const reason = request[2].abortReason;
        if (reason !== undefined) adoptAbort(match, { status: 'aborted', reason });
        return accountOf(recorder);
      }
      case 'fallback': {
        const { team, choiceNumber } = request[2];
        const { planChoice } = rulesFor(match.rulesVersion).engine;
        return planChoice(ABSENT, match, team, { seed: match.config.seed, choiceNumber });
      }
    }
  }

  private makeFrame(task: Task, order: Advance, startMs: number): Advanced | undefined {
    const { hosted } = task;
    const recorder = hosted.recorder!;
    if (!order.view) hosted.tracker?.close();
    const tracker = (hosted.tracker = order.view && (hosted.tracker ?? new ViewTracker(recorder.match)));
    const frame = (task.frame ??= this.advance(
      task,
      (task.stepper ??= new Stepper(recorder, order)),
      startMs,
    ));
    if (!frame || !tracker) return frame;
    if (!this.packLand(tracker, startMs)) return undefined;
    const need = frame.account ? 'whole' : frame.readyTeam === undefined ? 'usual' : 'exact';
    frame.view = tracker.update(need, frame.inputs.length > 0);
    return frame;
  }

  private packLand(tracker: ViewTracker, startMs: number): boolean {
    return tracker.packLand(() => this.tools.now() - startMs < SLICE_MS);
  }

  private advance(task: Task, stepper: Stepper, startMs: number): Advanced | undefined {
    const { hosted } = task;
    if (hosted.isRecalled) {
      hosted.isRecalled = false;
      return stepper.finish();
    }
    const { match } = hosted.recorder!;
    for (let lastMs = startMs; ;) {
      const fromTick = match.tick;
      const hasMore = stepper.step(hosted.stretchTicks);
      task.reachedTick = match.tick;
      const nowMs = this.tools.now();
      const fitting = Math.ceil((Math.max(match.tick - fromTick, 1) * STRETCH_MS) / (nowMs - lastMs));
      hosted.stretchTicks = Math.min(fitting, 4 * hosted.stretchTicks, LANES[this.lane].maxStretchTicks);
      lastMs = nowMs;
      if (!hasMore) return stepper.finish();
      if (nowMs - startMs >= SLICE_MS)
        return nowMs - task.askedAtMs >= FRAME_MS ? stepper.finish() : undefined;
    }
  }

  private enrol(id: number, { creator, bundle: hash, files }: FieldsOf<'load'>): Hosted {
    const held = this.bundles.get(hash) ?? { bundle: unpackFiles(files!), users: 0 };
    this.bundles.set(hash, held);
    held.users++;
    const claim = new Claim(creator, hash, isScripted(held.bundle));
    const hosted = { id, claim, recorder: undefined, needsGuard: false, stretchTicks: 1 };
    this.matches.set(id, hosted);
    return hosted;
  }

  private revive(hosted: Hosted, { state, bundle }: FieldsOf<'load'>): null {
    const { saved, hashes } = unpackState(state);
    const match = rulesFor(saved.rulesVersion).revive(saved, this.bundles.get(bundle)!.bundle);
    hosted.recorder = new Recorder(match, { inputs: [], checkpoints: hashes });
    hosted.needsGuard =
      this.lane === 'slow' || hosted.claim.isScripted || match.view().gears.length > FEW_GEARS;
    return null;
  }

  private unload(id: number): void {
    const { bundle } = this.matches.get(id)!.claim;
    if (--this.bundles.get(bundle)!.users === 0) this.bundles.delete(bundle);
    this.matches.delete(id);
    this.tasks.delete(id);
  }
}

const isLoad = ({ request }: Task) => request[1] === 'load';

function failureOf(error: unknown): Failure {
  return { kind: 'threw', message: error instanceof Error ? (error.stack ?? error.message) : String(error) };
}
