/** Which games a tournament consists of. */
import type { MatchSettings } from '../match/index.js';
import type { BotLimits } from '../node/bots/source.js';
import type { ContentPlaces, GameJob, GameResult } from './game.js';
import type { SprtBounds } from './sprt.js';

export interface Tournament {
  rules: number;
  bots: string[];
  /** In a gauntlet the first bot meets each of the others, who don't meet each other. */
  format: 'round-robin' | 'gauntlet';
  gamesPerPairing: number;
  seed: string;
  /** They take turns, seed by seed. Null is generated land. */
  maps: (string | null)[];
  settings: Omit<MatchSettings, 'seed' | 'map'>;
  content: ContentPlaces;
  limits: BotLimits;
  /** Only between two bots. */
  sprt: SprtBounds | null;
}

export interface Fixture {
  /** From 1. It doesn't depend on `gamesPerPairing`, so a tournament can be extended. */
  number: number;
  seed: string;
  map: string | null;
  /** Indexes into the tournament's bots, by seat. */
  players: [number, number];
}

export type Game = Fixture & GameResult;

/** A bot may enter more than once. */
export const labelsOf = (bots: readonly string[]): string[] =>
  bots.map((bot, index) => {
    const earlier = bots.slice(0, index).filter((other) => other === bot).length;
    return earlier === 0 ? bot : `${bot} (${earlier + 1})`;
  });

function pairingsOf({ bots, format }: Tournament): [number, number][] {
  const all = bots.flatMap((_, a) => bots.flatMap((_, b): [number, number][] => (a < b ? [[a, b]] : [])));
  return format === 'gauntlet' ? all.filter(([a]) => a === 0) : all;
}

/** Seed by seed, so that an unfinished tournament is fair too. Each seed is played from both sides. */
export function fixturesOf(tournament: Tournament): Fixture[] {
  const { gamesPerPairing, seed, maps } = tournament;
  const pairings = pairingsOf(tournament);
  const fixtures: Fixture[] = [];
  for (let leg = 0; leg < gamesPerPairing; leg++) {
    const round = leg >> 1;
    const ground = { seed: `${seed}-${round + 1}`, map: maps[round % maps.length] ?? null };
    for (const [a, b] of pairings) {
      fixtures.push({ number: fixtures.length + 1, ...ground, players: leg % 2 === 0 ? [a, b] : [b, a] });
    }
  }
  return fixtures;
}

export function jobFor(
  tournament: Tournament,
  { seed, map, players }: Fixture,
  wantsReplay: boolean,
): GameJob {
  const { rules, bots, settings, content, limits } = tournament;
  const seated: GameJob['bots'] = [bots[players[0]]!, bots[players[1]]!];
  return { rules, settings: { ...settings, seed, map }, content, bots: seated, limits, wantsReplay };
}

/** 1 for a win, a half for a draw. The player must be in the game. */
export const pointsOf = ({ winner, players }: Game, player: number): number =>
  winner === null ? 0.5 : Number(players[winner] === player);
