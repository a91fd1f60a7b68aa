import type { Match, MatchEvent, TurnReview } from '../../client/index.js';

/** The turn that a review has found, played on a copy of the match. */
export class BetterTurn {
  readonly match: Match;
  /** Where play is due, with the fraction of a tick. */
  private position: number;
  private nextInput = 0;

  /** @param start The recorded match at the turn's `tick`. */
  constructor(
    start: Match,
    private readonly best: NonNullable<TurnReview['best']>,
    onEvent: (event: MatchEvent) => void,
  ) {
    this.match = start.fork({ onEvent });
    this.position = start.tick;
  }

  advance(ticks: number): void {
    const { match, best } = this;
    this.position = Math.min(this.position + ticks, best.endTick);
    for (let next; (next = best.inputs[this.nextInput]) && next.tick <= this.position; this.nextInput++) {
      match.step(next.tick - match.tick);
      match.input(next.team, next.input);
    }
    match.step(Math.floor(this.position) - match.tick);
  }
}
