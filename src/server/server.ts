import type { AddressInfo } from 'node:net';
import { performance } from 'node:perf_hooks';
import type { Logger } from 'pino';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { DataFolders } from '../node/data-folders.js';
import { fileProblem } from '../node/read-file.js';
import { systemClock } from '../clock/system-clock.js';
import { addressFinder } from './addresses.js';
import { jwtAuthenticator, type Authenticate } from './auth.js';
import { createApp } from './http/app.js';
import { serveSockets } from './http/sockets.js';
import { Hub } from './hub.js';
import { Jobs } from './jobs/jobs.js';
import { threadPool } from './jobs/pool.js';
import { createLogger } from './log.js';
import { Metrics } from './metrics.js';
import type { Observer, TurnEvent } from './services.js';
import { parseSettings, type ServerSettings } from './settings.js';
import type { MatchRecord } from './store/records.js';
import { openDatabase } from './store/sqlite-file.js';
import { SqliteStore } from './store/sqlite.js';

const PRUNE_EVERY_MS = 3_600_000;
const DAY_MS = 86_400_000;

/** Without `store` or `redis`, nothing is kept beyond the life of the server. */
export interface ServerOptions extends ServerSettings {
  /** Decides who may connect. It takes the place of the JWT settings. */
  authenticate?: Authenticate;
  /** Called for each turn and each result, once it is stored. */
  onTurn?: (event: TurnEvent) => unknown;
  onResult?: (result: MatchRecord) => unknown;
  logger?: Logger;
}

export interface Server {
  /** Such as http://127.0.0.1:7480. */
  readonly url: string;
  readonly port: number;
  /** Stops every room where it stands. A server on the same store takes them up. */
  close(): Promise<void>;
}

function observerFor(metrics: Metrics, log: Logger, { onTurn, onResult }: ServerOptions): Observer {
  // The host's own code must not be able to break a room.
  const tell = <T>(listener: ((value: T) => unknown) | undefined, value: T, room: string) => {
    if (!listener) return;
    Promise.resolve(structuredClone(value))
      .then(listener)
      .catch((error: unknown) => log.error({ room, err: error }, 'a listener threw'));
  };
  return {
    turn: (event) => tell(onTurn, event, event.room),
    result(record) {
      metrics.matches.inc({ status: record.status });
      tell(onResult, record, record.room);
    },
    desync: () => metrics.desyncs.inc(),
    refusal: (code) => metrics.refusals.inc({ code }),
    tickLag: (lagMs) => metrics.tickLag.observe(lagMs / 1000),
  };
}

function keepPruned(hub: Hub): NodeJS.Timeout {
  const { store, settings, log } = hub.services;
  const prune = () => {
    const before = new Date(
      settings.retentionDays === 0 ? 0 : Math.max(Date.now() - settings.retentionDays * DAY_MS, 0),
    );
    store
      .prune(before)
      .catch(
        (error: unknown) =>
          hub.draining || log.error({ cause: messageOf(error) }, 'old matches were not removed'),
      );
  };
  const tenthMs = (settings.retentionDays * DAY_MS) / 10 || Infinity;
  prune();
  return setInterval(prune, Math.min(Math.max(tenthMs, 1000), PRUNE_EVERY_MS)).unref();
}

/** Loaded only when it is needed. */
const joinRedis = async (url: string, log: Logger) => (await import('./redis/index.js')).openRedis(url, log);

/** Starts a server, and resolves once it listens. */
export async function createServer(options: ServerOptions = {}): Promise<Server> {
  const { authenticate, onTurn, onResult, logger, ...given } = options;
  const settings = parseSettings(given);
  const jwt = jwtAuthenticator(settings);
  if (jwt && authenticate)
    throw new HogstepError('bad_setting', 'give authenticate or JWT settings, not both');
  // The workers open the folders for themselves. This reports a bad one at the start.
  new DataFolders(settings.data);

  const log = logger ?? createLogger(settings);
  const metrics = new Metrics();
  const redis = settings.redis === undefined ? undefined : await joinRedis(settings.redis, log);
  const store = redis?.store ?? new SqliteStore(openDatabase(settings.store));
  const pool = threadPool(settings);
  const observer = observerFor(metrics, log, { onTurn, onResult });
  const services = {
    settings,
    clock: systemClock,
    store,
    jobs: new Jobs(pool),
    log,
    observer,
    busyMs: () => performance.eventLoopUtilization().active,
    authenticate: authenticate ?? jwt,
  };
  const hub = new Hub(services);
  const cluster = (hub.cluster = redis?.clusterFor(hub));
  metrics.watch(hub);
  const addressOf = addressFinder(settings.trustedProxies);
  const app = createApp(hub, metrics, addressOf);
  const closeSockets = serveSockets(app.server, hub, addressOf);
  const pruner = keepPruned(hub);

  let closing: Promise<void> | undefined;
  const shutDown = async () => {
    clearInterval(pruner);
    await hub.drain();
    await cluster?.handOver();
    await closeSockets();
    await cluster?.close();
    await app.close();
    await pool.close();
    await store.close();
  };
  const close = () => (closing ??= shutDown());
  try {
    await hub.open();
    await app.listen({ host: settings.host, port: settings.port }).catch((error: unknown) => {
      throw new HogstepError(
        'cannot_listen',
        `cannot listen on ${settings.host} port ${settings.port}: ${fileProblem(error)}`,
      );
    });
    await cluster?.start();
  } catch (error) {
    await close();
    throw error;
  }
  const { address, port, family } = app.server.address() as AddressInfo;
  const url = `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
  log.info({ url, store: redis?.name ?? settings.store ?? 'memory', node: cluster?.node }, 'listening');
  return { url, port, close };
}
