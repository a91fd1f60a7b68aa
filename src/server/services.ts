/** What rooms are handed. They reach the outside through nothing else. */
import type { Logger } from 'pino';
import type { TurnResult } from '../match/index.js';
import type { Clock } from '../clock/clock.js';
import type { Archive } from './archive/archive.js';
import type { Community } from './archive/community.js';
import type { HostPool } from './host/host-pool.js';
import type { Jobs } from './jobs/jobs.js';
import type { Settings } from './settings.js';
import type { MatchRecord } from './store/records.js';
import type { Store } from './store/store.js';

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

export interface Services {
  settings: Settings;
  clock: Clock;
  store: Store;
  archive: Archive;
  community: Community;
  hosts: HostPool;
  jobs: Jobs;
  log: Logger;
  observer: Observer;
  /** For how long the main thread has worked so far, and not waited. */
  busyMs: () => number;
}
