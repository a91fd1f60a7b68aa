import { HogstepError } from '../encoding/errors.js';
import { decode, encode } from '../encoding/msgpack.js';
import { applyInputs } from '../match/apply-inputs.js';
import type { Match, MatchEvent, MatchSummary, TurnResult } from '../match/index.js';
import { adoptAbort } from '../match/summary.js';
import { encodeEvidence, MAX_MESSAGE_BYTES } from '../protocol/codec.js';
import type { NoticeOf } from '../protocol/notices.js';
import type { Fields } from '../protocol/requests.js';
import type { Frame } from '../protocol/shapes.js';
import { loadRules } from '../rules/index.js';
import type { ContentStore } from './content.js';

/** How many checks back the state is kept, in case the server asks for it: more than a client may lag. */
const STATES_KEPT = 40;

export type MatchNotice =
  NoticeOf<'sync'> | NoticeOf<'frame'> | NoticeOf<'turn'> | NoticeOf<'result'> | NoticeOf<'desync'>;

export interface FollowerEvents {
  /** The match was set up, or replaced by a snapshot from the server. */
  match: Match;
  /** The match has been stepped to the end of this frame. */
  frame: Frame;
  event: MatchEvent;
  turn: TurnResult;
  /** The match is over, and the client's state has the server's hash. */
  result: MatchSummary;
  /** The client's hash was wrong at this tick. A snapshot follows. */
  desync: number;
  /** The client can't follow the match, say for want of its content. */
  error: HogstepError;
}

interface Outside {
  content: ContentStore;
  send<T extends 'ack' | 'evidence' | 'resync'>(type: T, fields: Fields<T>): void;
  emit<Name extends keyof FollowerEvents>(name: Name, value: FollowerEvents[Name]): void;
}

/** Steps the client's copy of a match as the server's messages say, and reports its hashes. */
export class Follower {
  match: Match | undefined;
  matchId: string | undefined;
  result: MatchSummary | undefined;
  ticksPerMs = 1;
  desyncs = 0;
  private turnsTold = 0;
  /** The sync whose content is being fetched, and what has come since. */
  private loading: { sync: NoticeOf<'sync'>; since: MatchNotice[] } | undefined;
  private readonly states = new Map<number, Uint8Array>();

  constructor(private readonly outside: Outside) {}

  forget(): void {
    this.match = this.matchId = this.result = this.loading = undefined;
    this.turnsTold = 0;
    this.states.clear();
  }

  handle(notice: MatchNotice): void {
    if (notice.type === 'sync') return void this.load(notice);
    if (notice.type === 'desync') return this.testify(notice.tick);
    if (this.loading || !this.match) {
      this.loading?.since.push(notice);
      // Shows that the client is reading, although it has no hash to give.
      if (notice.type === 'frame' && notice.check) this.outside.send('ack', { tick: notice.tick });
    } else {
      this.play(this.match, notice, true);
    }
  }

  private async load(sync: NoticeOf<'sync'>): Promise<void> {
    if (sync.matchId !== this.matchId) this.forget();
    this.matchId = sync.matchId;
    this.ticksPerMs = sync.ticksPerMs;
    const loading = (this.loading = { sync, since: [] });
    const early: MatchEvent[] = [];
    let match;
    try {
      // The server keeps it only for a while, so it comes first.
      const snapshot = sync.snapshotHash
        ? await this.outside.content.snapshot(sync.snapshotHash)
        : sync.snapshot;
      const [rules, bundle] = await Promise.all([
        loadRules(sync.rules),
        this.outside.content.bundle(sync.files, sync.config),
      ]);
      if (this.loading !== loading) return;
      const onEvent = (event: MatchEvent) => early.push(event);
      match = snapshot ? rules.restore(snapshot, bundle) : rules.create(sync.config, bundle, { onEvent });
      applyInputs(match, sync.inputs, sync.tick);
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      if (this.loading !== loading) return;
      this.loading = undefined;
      if (sync.snapshotHash && error.code === 'no_such_content') return this.outside.send('resync', {});
      // A new connection brings a new sync, and a server that is stopping closes this one.
      return ['disconnected', 'closed', 'restarting'].includes(error.code)
        ? undefined
        : this.outside.emit('error', error);
    }
    const isFirst = !this.match;
    this.match = match;
    this.loading = undefined;
    match.onEvent = (event) => this.outside.emit('event', event);
    if (isFirst && (sync.snapshot ?? sync.snapshotHash)) this.turnsTold = match.turnResults.length;
    // A failover of the server's store can undo turns, and even the end, which are then told again.
    this.turnsTold = Math.min(this.turnsTold, match.turnResults.length);
    if (this.result && this.result.stateHash !== match.hash()) this.result = undefined;
    this.outside.emit('match', match);
    if (isFirst) for (const event of early) this.outside.emit('event', event);
    for (const result of match.turnResults) this.tell(result);
    for (const notice of loading.since) if (this.match === match) this.play(match, notice, false);
  }

  private play(match: Match, notice: MatchNotice, live: boolean): void {
    if (notice.type === 'turn') this.tell(notice.result);
    if (notice.type === 'result') this.conclude(match, notice.summary);
    if (notice.type !== 'frame') return;
    // An input that is rejected here means a desync, which the next check shows.
    applyInputs(match, notice.inputs, notice.tick);
    if (notice.check && live) {
      this.states.set(notice.tick, encode(match.describe()));
      if (this.states.size > STATES_KEPT) this.states.delete(this.states.keys().next().value!);
      this.outside.send('ack', { tick: notice.tick, hash: match.hash() });
    }
    this.outside.emit('frame', { tick: notice.tick, inputs: notice.inputs });
  }

  private tell(result: TurnResult): void {
    if (result.turn <= this.turnsTold) return;
    this.turnsTold = result.turn;
    this.outside.emit('turn', result);
  }

  private conclude(match: Match, summary: MatchSummary): void {
    if (this.result) return;
    if (match.hash() !== summary.stateHash) return this.outside.send('resync', {});
    adoptAbort(match, summary);
    this.result = summary;
    this.outside.emit('result', summary);
  }

  private testify(tick: number): void {
    this.desyncs++;
    const kept = this.states.get(tick);
    const state = kept && encodeEvidence(decode(kept));
    if (state && state.length < MAX_MESSAGE_BYTES - 100) this.outside.send('evidence', { tick, state });
    this.outside.emit('desync', tick);
  }
}
