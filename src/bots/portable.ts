/** Calls to a strategy as plain data, so that it can live in another process. */
import { Bundle } from '../content/bundle.js';
import { ContentFile } from '../content/file.js';
import type { MatchView } from '../match/index.js';
import { Match } from '../match/match.js';
import type { Saved } from '../match/snapshot.js';
import { Random, type RandomState } from '../sim/random.js';
import { matchBehind, prospectOf, viewFor } from './prospect.js';
import type { Situation, Strategy } from './strategy.js';

export const NOTICE_NAMES = [
  'startGame',
  'endGame',
  'beginTurn',
  'endTurn',
  'hogDamaged',
  'hogDied',
  'crateAppeared',
  'crateGone',
  'eliminated',
] as const satisfies (keyof Strategy)[];
export type NoticeName = (typeof NOTICE_NAMES)[number];

/** A reseeded fork. Its files are left out once the other side has them. */
interface PackedView {
  saved: Saved;
  team: number;
  files?: { path: string; bytes: Uint8Array }[];
}

export type Call =
  | ({ method: 'choose'; choiceNumber: number; random: RandomState } & PackedView)
  | ({ method: 'startGame' } & PackedView)
  | { method: Exclude<NoticeName, 'startGame'>; values: unknown[] };

/** The sending side, for one receiver. */
export class Packer {
  #bundleSent: Bundle | undefined;

  start(view: MatchView, team: number): Call {
    return { method: 'startGame', ...this.#pack(view, team) };
  }

  choice({ view, team, choiceNumber, random }: Situation): Call {
    return { method: 'choose', choiceNumber, random: (random as Random).save(), ...this.#pack(view, team) };
  }

  #pack(view: MatchView, team: number): PackedView {
    const match = matchBehind(view);
    const known = match.bundle.hash === this.#bundleSent?.hash;
    this.#bundleSent = match.bundle;
    const files = known ? undefined : match.bundle.files.map(({ path, bytes }) => ({ path, bytes }));
    return { saved: match.capture(), team, files };
  }
}

/** The receiving side. */
export class Unpacker {
  #bundle = new Bundle();
  #chance = new Random('bot');

  /** Stands in for `Math.random`, so that a seed gives the same match with a bot that uses it. */
  readonly random = (): number => this.#chance.between(0, 1);

  deliver(strategy: Strategy, call: Call): unknown {
    if ('values' in call) {
      const listener = strategy as Record<NoticeName, (...values: unknown[]) => unknown>;
      return listener[call.method](...call.values);
    }
    const { saved, team, files } = call;
    if (files) this.#bundle = new Bundle(files.map(({ path, bytes }) => new ContentFile(path, bytes)));
    const fork = Match.revive(saved, this.#bundle);
    this.#chance = new Random(`bot ${team} ${saved.stateHash}`);
    if (call.method === 'startGame') return strategy.startGame?.(viewFor(fork, team), team);
    const { choiceNumber, random } = call;
    return strategy.choose({ ...prospectOf(fork, team), team, choiceNumber, random: new Random(random) });
  }
}
