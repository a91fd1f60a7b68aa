import { Usage, Usages } from '../usage.js';
import { DOUBT_MS, LIGHT_SHARE } from './messages.js';

const MEMORY_MS = 2000;
/** The time of a match that nobody is in counts this many times. */
const UNATTENDED_WEIGHT = 8;
/** What a load will cost is not known, so it comes after the light matches, and before the others. */
export const LOAD_RANK = 3.5;

/** A match, as the scheduler sees it. */
export class Claim {
  readonly usage = new Usage(MEMORY_MS);
  unattended = false;

  constructor(
    readonly creator: string,
    readonly bundle: string,
    readonly isScripted: boolean,
  ) {}
}

/**
 * Decides which match on a thread goes first. Light matches come before all others, so they keep time
 * whatever else runs. What is left is shared equally among creators, and then among each one's matches.
 */
export class Scheduler {
  private readonly creators = new Usages(MEMORY_MS);
  /** When each creator, and each bundle, last had a match that overran. */
  private readonly overruns = new Map<string, number>();

  charge(claim: Claim, spentMs: number, nowMs: number): void {
    claim.usage.add(spentMs, nowMs);
    this.creators.add(claim.creator, spentMs, nowMs);
  }

  /** A script is light until the tick at which it hangs, so its kin must not all get their try first. */
  noteOverrun({ creator, bundle }: Claim, nowMs: number): void {
    for (const [key, atMs] of this.overruns) if (nowMs - atMs > DOUBT_MS) this.overruns.delete(key);
    this.overruns.set(creator, nowMs).set(bundle, nowMs);
  }

  /** The lowest goes first. */
  rank(claim: Claim, nowMs: number): number {
    const weight = claim.unattended ? UNATTENDED_WEIGHT : 1;
    const own = weight * claim.usage.share(nowMs);
    if (own >= LIGHT_SHARE) return 4 + weight * this.creators.share(claim.creator, nowMs) + own / 1000;
    if (!claim.isScripted) return own;
    const isDoubted = (key: string) => nowMs - (this.overruns.get(key) ?? -Infinity) <= DOUBT_MS;
    return 1 + own + Number(isDoubted(claim.creator)) + Number(isDoubted(claim.bundle));
  }
}
