import type { Recorder } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Fields } from '../../protocol/requests.js';
import { timeOrderedId } from '../secrets.js';
import type { Services } from '../services.js';
import type { StoredReplay } from '../store/records.js';
import type { Member } from './member.js';

const CHECK_EVERY_MS = 1000;
const SNAPSHOT_REUSE_MS = 5000;
const EVIDENCE_WAIT_MS = 3000;
/** Making a report replays the match, so one client must not be able to ask for many. */
const MAX_REPORTS = 5;

export function storedReplayOf(recorder: Recorder): StoredReplay {
  const { bundle, ...rest } = recorder.replay();
  return { ...rest, files: bundle.manifest() };
}

/** Compares clients' hashes with the server's, gives them a state to start from, and reports desyncs. */
export class Referee {
  private readonly hashes = new Map<number, string>();
  private checkedAtMs = -Infinity;
  private base: { snapshot: Uint8Array; atMs: number; inputCount: number } | undefined;
  private reports = 0;
  private readonly awaited = new Map<Member, { tick: number; file(evidence?: Uint8Array): void }>();

  constructor(
    private readonly matchId: string,
    private readonly recorder: Recorder,
    private readonly services: Services,
  ) {}

  /** Whether the frame that has just been made is a check. If so, its hash is kept. */
  check(always: boolean): boolean {
    const { clock, settings } = this.services;
    if (!always && clock.now() - this.checkedAtMs < CHECK_EVERY_MS) return false;
    const { match } = this.recorder;
    this.checkedAtMs = clock.now();
    this.hashes.set(match.tick, match.hash());
    if (this.hashes.size > settings.maxUnacknowledgedChecks + 1)
      this.hashes.delete(this.hashes.keys().next().value!);
    return true;
  }

  /** A recent snapshot and the inputs since. At tick 0, clients set the match up themselves. */
  sync(): Uint8Array {
    const { match, inputs } = this.recorder;
    const nowMs = this.services.clock.now();
    if (
      match.tick > 0 &&
      nowMs - (this.base?.atMs ?? -Infinity) > SNAPSHOT_REUSE_MS / this.services.settings.speed
    ) {
      this.base = { snapshot: match.snapshot(), atMs: nowMs, inputCount: inputs.length };
    }
    return encodeNotice({
      type: 'sync',
      matchId: this.matchId,
      rules: match.rulesVersion,
      config: match.config,
      files: match.bundle.manifest(),
      ticksPerMs: this.services.settings.speed,
      snapshot: this.base?.snapshot ?? null,
      tick: match.tick,
      inputs: inputs.slice(this.base?.inputCount ?? 0),
    });
  }

  /** False if the member's hash is wrong. */
  acknowledge(member: Member, { tick, hash }: Fields<'ack'>): boolean {
    const { progress } = member;
    const expected = this.hashes.get(tick);
    if (!progress || expected === undefined) return true;
    const isAwaited = progress.unacknowledged.includes(tick);
    progress.unacknowledged = progress.unacknowledged.filter((sent) => sent > tick);
    if (hash === undefined || !isAwaited) return true;
    if (hash === expected) progress.agreedTick = tick;
    else this.awaitEvidence(member, tick, progress.agreedTick);
    return hash === expected;
  }

  takeEvidence(member: Member, { tick, state }: Fields<'evidence'>): void {
    const awaited = this.awaited.get(member);
    if (awaited?.tick === tick) awaited.file(state);
  }

  private awaitEvidence(member: Member, tick: number, agreedTick: number | null): void {
    const { clock, observer, log, jobs, store } = this.services;
    const record = {
      id: timeOrderedId(),
      matchId: this.matchId,
      createdAt: new Date().toISOString(),
      member: member.record.name,
      tick,
    };
    const reported = !this.awaited.has(member) && this.reports++ < MAX_REPORTS;
    observer.desync();
    log.warn({ member: member.id, tick, agreedTick, report: reported ? record.id : undefined }, 'desync');
    if (!reported) return;
    const file = (evidence?: Uint8Array) => {
      cancel();
      this.awaited.delete(member);
      const job = { about: { ...record, agreedTick }, stored: storedReplayOf(this.recorder), evidence };
      jobs
        .run('report', this.recorder.match.bundle, job)
        .then((bytes) => store.saveReport(record, bytes))
        .catch((error: unknown) =>
          log.error({ err: error, report: record.id }, 'a desync report was not kept'),
        );
    };
    const cancel = clock.after(EVIDENCE_WAIT_MS, file);
    this.awaited.set(member, { tick, file });
  }

  /** Files the reports that still wait for evidence. */
  close(): void {
    for (const awaited of this.awaited.values()) awaited.file();
  }
}
