/**
 * What the main thread and a host thread say to each other, in batches. A match has at most one request
 * under way, and each gets one reply.
 */
import type { Bundle } from '../../content/bundle.js';
import type { Rejection, Replay, TurnResult } from '../../match/index.js';
import type { Frame } from '../../protocol/shapes.js';
import type { Plan } from '../../rules/bots.js';
import type { PackedFiles, PackedState } from '../jobs/packing.js';
import type { ViewUpdate } from './view-tracker.js';

/** A match that takes less of a thread than this is light, and is stepped before all that are not. */
export const LIGHT_SHARE = 0.02;

/** For how long a match that overran casts doubt on those of the same creator or content. */
export const DOUBT_MS = 60_000;

export const isScripted = ({ files }: Bundle): boolean => files.some(({ path }) => /\.lua$/i.test(path));

export const TURN_OVER: Rejection = {
  code: 'not_your_turn',
  message: 'the turn that it was meant for is over',
};

/** An input that is due. If it names a turn, it is good for that turn alone. */
export type DueInput = Frame['inputs'][number] & { turn?: number };

/** The teams that are to choose as soon as they can. `restUntilTick` holds in `restTurn` alone. */
export interface ReadyWish {
  teams: number[];
  restTurn: number;
  restUntilTick: number;
}

export interface Advance {
  toTick: number;
  inputs: DueInput[];
  /** Nobody is connected to its room. */
  unattended?: boolean;
  /** Asks for the hash. A frame in which a turn or the match ends has one anyway. */
  check?: boolean;
  /** Asks for the state, if one of these teams has to choose. */
  bots?: ReadyWish;
  /** Somebody follows by view. It asks for what has changed, and for which of these teams can choose. */
  view?: { players?: ReadyWish };
  /** What to do where the match is open to fresh randomness: mix some in, or stop there. */
  entropy?: 'mix' | 'halt';
}

/** A match's replay so far, but for what its room knows. */
export type Account = Pick<Replay, 'checkpoints' | 'turnResults' | 'result'>;

/** What came of an `Advance`. It ends short of its tick if the match has had its share of the thread. */
export interface Advanced extends Frame {
  turn: number;
  activeTeam: number | null;
  /** Where the last complete turn ended. */
  turnStartTick: number;
  /** How many of the inputs were looked at, and why some of those were not applied. */
  taken: number;
  rejected?: [index: number, Rejection][];
  /** It stopped because `entropy` was `halt`. */
  halted?: true;
  turns?: TurnResult[];
  hash?: string;
  scriptBytes?: number;
  choice?: { team: number; state: PackedState };
  view?: ViewUpdate;
  readyTeam?: number;
  /** Set once the match is over. */
  account?: Account;
}

export interface Requests {
  /** `files` come with the first match of a bundle on that thread. */
  load(fields: { state: PackedState; creator: string; bundle: string; files?: PackedFiles }): null;
  advance(fields: Advance): Advanced;
  capture(fields: null): PackedState;
  snapshot(fields: null): Uint8Array;
  /** An update that has the whole view. */
  view(fields: null): ViewUpdate;
  /** With a reason, a match that is not over is aborted where it stands. */
  account(fields: { abortReason?: string }): Account;
  /** The conductor's way to get a turn over with. */
  fallback(fields: { team: number; choiceNumber: number }): Plan;
}

export type RequestName = keyof Requests;
export type FieldsOf<T extends RequestName> = Parameters<Requests[T]>[0];
export type AnswerOf<T extends RequestName> = ReturnType<Requests[T]>;

export type Request = { [T in RequestName]: [match: number, name: T, fields: FieldsOf<T>] }[RequestName];
export type Command = Request | [match: number, name: 'unload', fields: null];

/** After a failure the host no longer has the match. */
export interface Failure {
  /** `overran`: stopped by time. `threw`: an error. `lost`: through no fault of the match. */
  kind: 'overran' | 'threw' | 'lost';
  message: string;
  /** The last tick that it is known to have reached. */
  tick?: number;
}

export type Reply = [match: number, spentMs: number, answer: unknown, failure?: Failure];

export interface Report {
  replies: Reply[];
  /** For how long the thread has worked so far, and not waited. */
  busyMs: number;
}
