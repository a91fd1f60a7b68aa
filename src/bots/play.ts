import { Recorder, type Match } from '../match/index.js';
import type { Plan } from './choice.js';
import { Conductor } from './conductor.js';
import type { Strategy } from './strategy.js';

const POLL_EVERY_TICKS = 250;

export interface PlayOptions {
  /** Seeds the strategies. By default, the match's seed. */
  seed?: string;
  onFault?: (team: number, message: string) => void;
}

/** What is left of a plan is dropped when its turn is over. */
function carryOut(game: Match | Recorder, match: Match, team: number, plan: Plan): void {
  const { tick: start, turn } = match;
  const stepTo = (offset: number) => {
    const goesOn = () => match.turn === turn && !match.outcome;
    while (match.tick < start + offset && goesOn()) {
      game.step(Math.min(start + offset - match.tick, POLL_EVERY_TICKS));
    }
    return goesOn();
  };
  for (const { afterTicks, input } of plan.inputs) if (stepTo(afterTicks)) game.input(team, input);
  stepTo(plan.ticks);
}

/** Plays a match to its end as fast as it can. `strategies` go by team; a team without one does nothing. */
export async function playMatch(
  game: Match | Recorder,
  strategies: readonly Strategy[],
  { seed, onFault }: PlayOptions = {},
): Promise<void> {
  const match = game instanceof Recorder ? game.match : game;
  const conductors = strategies.map(
    (strategy, team) => new Conductor(strategy, team, { seed, onFault: (text) => onFault?.(team, text) }),
  );
  for (;;) {
    let next: { team: number; plan: Plan } | undefined;
    for (const [team, conductor] of conductors.entries()) {
      const plan = await conductor.poll(match);
      if (plan) next = { team, plan };
    }
    if (match.outcome) return;
    if (next) carryOut(game, match, next.team, next.plan);
    else game.step(POLL_EVERY_TICKS);
  }
}
