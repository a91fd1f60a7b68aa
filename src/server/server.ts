import type { AddressInfo } from 'node:net';
import { performance } from 'node:perf_hooks';
import type { Logger } from 'pino';
import { HogstepError } from '../encoding/errors.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { fileProblem } from '../node/read-file.js';
import { systemClock } from '../clock/system-clock.js';
import { addressFinder } from './gateway/addresses.js';
import { jwtAuthenticator, type Authenticate } from './gateway/auth.js';
import { createApp } from './http/app.js';
import { serveSockets } from './gateway/sockets.js';
import { SendBudget } from './gateway/send-budget.js';
import { HostPool } from './host/host-pool.js';
import { spawnHost } from './host/spawn.js';
import { Jobs } from './jobs/jobs.js';
import { threadPool } from './jobs/pool.js';
import { checkQueues, readQueues } from './ladder/queues.js';
import { createLogger } from './log.js';
import { Metrics } from './metrics.js';
import { ServerNode } from './node.js';
import { pacer } from './pacer.js';
import type { Observer, TurnEvent } from './observer.js';
import { isLimited, parseSettings, threadCounts, type ServerSettings } from './settings.js';
import { openStorage } from './storage.js';
import type { MatchRecord } from './store/records.js';

const MEBIBYTE = 1024 * 1024;
/** Under load, requests wait this long for others to share their way to the host threads. */
const BATCH_EVERY_MS = 5;

/** Without `store`, `redis` or `database`, nothing is kept beyond the life of the server. */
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
  /** Takes no new rooms, and gives its own to other nodes. Resolves once no match runs here. */
  drain(): Promise<void>;
  /** Stops every room where it stands, after `drainSeconds` at most. A server on the same store takes them up. */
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
    botWait: (waitedMs) => metrics.botWait.observe(waitedMs / 1000),
    botFallback: () => metrics.botFallbacks.inc(),
  };
}

/** Starts a server, and resolves once it listens. */
export async function createServer(options: ServerOptions = {}): Promise<Server> {
  const { authenticate, onTurn, onResult, logger, ...given } = options;
  const settings = parseSettings(given);
  const log = logger ?? createLogger(settings);
  const jwt = jwtAuthenticator(settings, systemClock, log);
  if (jwt && authenticate)
    throw new HogstepError('bad_setting', 'give authenticate or JWT settings, not both');
  // The workers open the folders for themselves. This reports a bad one at the start.
  new DataFolders(settings.data);
  const queues = readQueues(settings.queues);
  if (queues.length === 0)
    log.warn({ file: settings.queues }, 'the file has no queue, so nobody can play rated');

  const metrics = new Metrics();
  const storage = await openStorage(settings, log);
  const { store, archive, community } = storage;
  const clock = systemClock;
  const counts = threadCounts(settings);
  const pool = threadPool(settings, counts.workers + 1);
  const hosts = new HostPool({
    threads: counts.hosts,
    maxScriptBytes: settings.maxScriptMebibytes * MEBIBYTE,
    isOneUser: (creator) => isLimited(settings, creator),
    spawn: spawnHost,
    soon: pacer(BATCH_EVERY_MS),
    clock,
    log,
  });
  const observer = observerFor(metrics, log, { onTurn, onResult });
  const jobs = new Jobs(pool, clock, counts.workers, (waitedMs) => observer.botWait(waitedMs));
  const busyMs = () => performance.eventLoopUtilization().active;
  const services = { settings, clock, store, archive, community, hosts, jobs, log, observer, busyMs };
  const node = new ServerNode(services, authenticate ?? jwt, queues, storage.directoryFor);
  const budget = new SendBudget(settings.maxBufferedMebibytes * MEBIBYTE);
  metrics.watch(node, budget);
  const addressOf = addressFinder(settings.trustedProxies);
  const app = createApp(node, metrics, budget, addressOf);
  const closeSockets = serveSockets(app.server, node, budget, addressOf);

  let closing: Promise<void> | undefined;
  const shutDown = async () => {
    await node.stop();
    await closeSockets();
    await node.directory.close();
    await app.close();
    await Promise.all([pool.close(), hosts.close()]);
    await storage.close();
  };
  const close = () => (closing ??= shutDown());
  try {
    if (settings.queues !== undefined) await checkQueues(services, queues);
    await node.open();
    await app.listen({ host: settings.host, port: settings.port }).catch((error: unknown) => {
      throw new HogstepError(
        'cannot_listen',
        `cannot listen on ${settings.host} port ${settings.port}: ${fileProblem(error)}`,
      );
    });
    await node.directory.start();
  } catch (error) {
    await close();
    throw error;
  }
  const { address, port, family } = app.server.address() as AddressInfo;
  const url = `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
  log.info({ url, store: storage.name, node: node.directory.node }, 'listening');
  const drain = () => node.drainer.start();
  // Called again while it drains, it stops at once.
  let isLeaving = false;
  const drainAndClose = async () => {
    if (settings.drainSeconds > 0 && !isLeaving) {
      isLeaving = true;
      const cancel = clock.after(settings.drainSeconds * 1000, () => void node.drainer.cancel());
      await drain().finally(cancel);
    }
    await close();
  };
  return { url, port, drain, close: drainAndClose };
}
