/** What rooms tell their server, for its metrics and for the program that hosts it. */
import type { TurnResult } from '../match/index.js';
import type { MatchRecord } from './store/records.js';

export interface TurnEvent {
  room: string;
  matchId: string;
  result: TurnResult;
}

/** Turns and results are told once they are stored. */
export interface Observer {
  turn(event: TurnEvent): void;
  result(record: MatchRecord): void;
  desync(): void;
  refusal(code: string): void;
  tickLag(lagMs: number): void;
  botWait(waitedMs: number): void;
  botFallback(): void;
}
