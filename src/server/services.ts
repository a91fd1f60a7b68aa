/** What rooms are handed. They reach the outside through nothing else. */
import type { Logger } from 'pino';
import type { Clock } from '../clock/clock.js';
import type { Archive } from './archive/archive.js';
import type { Community } from './archive/community.js';
import type { HostPool } from './host/host-pool.js';
import type { Jobs } from './jobs/jobs.js';
import type { Observer } from './observer.js';
import type { Settings } from './settings.js';
import type { Store } from './store/store.js';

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
