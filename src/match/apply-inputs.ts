import type { Match } from './match.js';
import type { TimedInput } from './schemas.js';

/**
 * Applies inputs that were accepted elsewhere, each at its tick, and then steps on to `toTick`. This is how
 * every follower of a match moves: replays, clients and recovery. `game` is a match or its recorder.
 */
export function applyInputs(
  game: Pick<Match, 'tick' | 'step' | 'input'>,
  inputs: Iterable<TimedInput>,
  toTick: number,
  onRejected?: (input: TimedInput, why: string) => void,
): void {
  for (const timed of inputs) {
    game.step(Math.max(timed.tick - game.tick, 0));
    const isDue = game.tick === timed.tick;
    const why = isDue ? game.input(timed.team, timed.input)?.message : 'the match is not at its tick';
    if (why !== undefined) onRejected?.(timed, why);
  }
  game.step(Math.max(toTick - game.tick, 0));
}
