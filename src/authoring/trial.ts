/** Plays a short match between bots, and then again from its inputs, with a restore on the way. */
import { builtInBot, playMatch } from '../rules/bots.js';
import { Recorder, type Replay } from '../match/index.js';
import { Match } from '../rules/index.js';
import { FUEL_PER_TICK, MAX_FUEL, SETUP_FUEL } from '../script/fuel.js';

const SECOND_TICKS = 1000;

export interface Fuel {
  setUp: number;
  /** The mean over the match. */
  perTick: number;
  worstSecond: number;
}

/** The last is the store that ticks refill, which is what one burst can draw on. */
export const FUEL_LIMITS: Fuel = { setUp: SETUP_FUEL, perTick: FUEL_PER_TICK, worstSecond: MAX_FUEL };

export const FUEL_NAMES = [
  ['setUp', 'in set-up'],
  ['perTick', 'a tick'],
  ['worstSecond', 'in the worst second'],
] as const;

export interface Trial {
  match: Match;
  fuel: Fuel;
  /** Why the second match was not the first, if it wasn't. */
  difference: string | undefined;
}

function playAgain(first: Match, { config, bundle, inputs }: Replay): Omit<Trial, 'match'> {
  let match = Match.create(config, bundle);
  const setUp = match.fuelSpent;
  const restoreTick = Math.floor(first.tick / 2 / SECOND_TICKS) * SECOND_TICKS;
  let [next, worstSecond] = [0, 0];
  for (let start = 0; start <= first.tick && !match.outcome; start += SECOND_TICKS) {
    if (start === restoreTick) match = Match.restore(match.snapshot(), bundle);
    const before = match.fuelSpent;
    for (; next < inputs.length && inputs[next]!.tick < start + SECOND_TICKS; next++) {
      const { tick, team, input } = inputs[next]!;
      match.step(Math.max(tick - match.tick, 0));
      match.input(team, input);
    }
    match.step(start + SECOND_TICKS - match.tick);
    worstSecond = Math.max(worstSecond, match.fuelSpent - before);
  }
  const [expected, actual] = [first, match].map((each) => Object.entries(each.hashes()));
  const sections = expected!.filter(([, hash], at) => hash !== actual![at]![1]).map(([section]) => section);
  return {
    fuel: { setUp, perTick: Math.ceil((match.fuelSpent - setUp) / Math.max(match.tick, 1)), worstSecond },
    difference:
      sections.length > 0
        ? `played again with a restore at tick ${restoreTick}, the match differs in ${sections.join(', ')}`
        : undefined,
  };
}

export async function playTrial(match: Match): Promise<Trial> {
  const recorder = new Recorder(match);
  if (!match.outcome)
    await playMatch(
      recorder,
      match.view().teams.map(() => builtInBot('level3')!),
    );
  return { match, ...playAgain(match, recorder.replay()) };
}
