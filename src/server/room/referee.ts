import type { Fields } from '../../protocol/requests.js';
import { timeOrderedId } from '../secrets.js';
import type { Services } from '../services.js';
import type { StoredReplay } from '../store/records.js';
import type { Member } from './member.js';
import type { MatchSource } from './simulation.js';

const CHECK_EVERY_MS = 1000;
/** A client that lags hears of its desync late, so it gets this and twice its lag to send its state. */
const EVIDENCE_WAIT_MS = 3000;
/** Making a report replays the match, so one client must not be able to ask for many. */
const MAX_REPORTS = 5;

/** Compares clients' hashes with the server's, and reports desyncs. */
export class Referee {
  private readonly checks = new Map<number, { hash: string; atMs: number }>();
  private checkedAtMs = -Infinity;
  private reports = 0;
  private readonly awaited = new Map<Member, { tick: number; file(evidence?: Uint8Array): void }>();

  /** @param replaySoFar Gives the match up to its last confirmed tick. */
  constructor(
    private readonly source: MatchSource,
    private readonly services: Services,
    private readonly replaySoFar: () => Promise<StoredReplay>,
  ) {}

  /** Whether the next frame is to be a check. */
  wantsCheck(): boolean {
    const nowMs = this.services.clock.now();
    if (nowMs - this.checkedAtMs < CHECK_EVERY_MS) return false;
    this.checkedAtMs = nowMs;
    return true;
  }

  keep(tick: number, hash: string): void {
    const { clock, settings } = this.services;
    this.checks.set(tick, { hash, atMs: clock.now() });
    if (this.checks.size > settings.maxUnacknowledgedChecks + 1)
      this.checks.delete(this.checks.keys().next().value!);
  }

  /** False if the member's hash is wrong. */
  acknowledge(member: Member, { tick, hash }: Fields<'ack'>): boolean {
    const { progress } = member;
    const check = this.checks.get(tick);
    if (!progress || !check) return true;
    const isAwaited = progress.unacknowledged.includes(tick);
    progress.unacknowledged = progress.unacknowledged.filter((sent) => sent > tick);
    if (hash === undefined || !isAwaited || progress.isHealing) return true;
    if (hash === check.hash) progress.agreedTick = tick;
    else this.awaitEvidence(member, tick, progress.agreedTick, this.services.clock.now() - check.atMs);
    return hash === check.hash;
  }

  takeEvidence(member: Member, { tick, state }: Fields<'evidence'>): void {
    const awaited = this.awaited.get(member);
    if (awaited?.tick === tick) awaited.file(state);
  }

  private awaitEvidence(member: Member, tick: number, agreedTick: number | null, lagMs: number): void {
    const { clock, observer, log, jobs, archive } = this.services;
    const { matchId, owner, bundle } = this.source;
    const createdAt = new Date().toISOString();
    const record = { id: timeOrderedId(), matchId, createdAt, member: member.record.name, tick };
    const reported = !this.awaited.has(member) && this.reports++ < MAX_REPORTS;
    observer.desync();
    log.warn({ member: member.id, tick, agreedTick, report: reported ? record.id : undefined }, 'desync');
    if (!reported) return;
    const replay = this.replaySoFar();
    replay.catch(() => {});
    const file = (evidence?: Uint8Array) => {
      cancel();
      this.awaited.delete(member);
      replay
        .then((stored) =>
          jobs.run('report', owner, bundle, { about: { ...record, agreedTick }, stored, evidence }),
        )
        .then((bytes) => archive.saveReport(record, bytes))
        .catch((error: unknown) =>
          log.error({ err: error, report: record.id }, 'a desync report was not kept'),
        );
    };
    const cancel = clock.after(EVIDENCE_WAIT_MS + 2 * lagMs, file);
    this.awaited.set(member, { tick, file });
  }

  /** Files the reports that still wait for evidence. */
  close(): void {
    for (const awaited of this.awaited.values()) awaited.file();
  }
}
