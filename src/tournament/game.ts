/** One game as plain data, which any process with the same files can play to the same result. */
import { z } from 'zod';
import type { MatchSettings } from '../match/index.js';
import type { BotLimits } from '../node/bots/source.js';

/** Where content lies on disk: data folders, and maps and scripts that were given by their place. */
export interface ContentPlaces {
  data: string[];
  maps: string[];
  scripts: string[];
}

/** All that one match reads, for a machine that lacks the folders. */
export interface ShippedContent {
  hash: string;
  files: { path: string; bytes: Uint8Array }[];
}

export type AnyContent = ContentPlaces | ShippedContent;

export interface GameJob<Content = ContentPlaces> {
  rules: number;
  settings: MatchSettings;
  content: Content;
  /** By seat. */
  bots: [string, string];
  limits: BotLimits;
  wantsReplay: boolean;
}

const seatSchema = z.object({
  /** The health that its clan had left. */
  health: z.number(),
  turns: z.int().min(0),
  /** Over its own turns: the health that the enemy lost, less what its own clan lost. */
  netDamage: z.number(),
  faults: z.int().min(0),
  firstFault: z.string().nullable(),
});

export const resultSchema = z.object({
  status: z.enum(['finished', 'stopped', 'aborted']),
  /** The seat that won. Any game without one counts as a draw. */
  winner: z.literal([0, 1]).nullable(),
  ticks: z.int().min(0),
  turns: z.int().min(0),
  stateHash: z.string(),
  scriptErrors: z.array(z.string()),
  seats: z.tuple([seatSchema, seatSchema]),
});

export type GameResult = z.infer<typeof resultSchema>;

/** A refusal is a failure that the user can mend, such as a missing map. It ends the tournament. */
export type GameOutcome =
  { result: GameResult; replay: Uint8Array | null } | { refusal: { code: string; message: string } };

/** Somewhere to play games. They may finish in any order. */
export interface GameRunner<Content = ContentPlaces> {
  /** How many games to keep under way. */
  readonly capacity: number;
  play(job: GameJob<Content>): Promise<GameOutcome>;
  /** Abandons the games that are under way. */
  close(): Promise<void>;
}
