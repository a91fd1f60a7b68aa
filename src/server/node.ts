import { Announcer } from './directory/announcer.js';
import { localDirectory, type Directory } from './directory/directory.js';
import { Drainer } from './directory/drainer.js';
import { LobbyChat } from './directory/lobby-chat.js';
import { RoomOpener } from './directory/opener.js';
import { recoverAll } from './directory/recovery.js';
import { RoomRegistry } from './directory/registry.js';
import { keepSwept } from './directory/sweeper.js';
import type { Authenticate } from './gateway/auth.js';
import type { Gateway, SessionHandle } from './gateway/gateway.js';
import { Matchmaker } from './ladder/matchmaker.js';
import { queuesFrom, type Queue } from './ladder/queues.js';
import { enforceBans } from './moderation/enforcement.js';
import { Sanctions } from './moderation/sanctions.js';
import type { Services } from './services.js';
import { Counter, TokenBuckets } from './token-bucket.js';

const HOUR_MS = 3_600_000;

/** A server without its sockets. `createServer` gives it real services, and tests give it virtual ones. */
export class ServerNode implements Gateway {
  readonly registry: RoomRegistry;
  readonly opener: RoomOpener;
  readonly directory: Directory;
  readonly drainer: Drainer;
  readonly announcer: Announcer;
  readonly matchmaker: Matchmaker;
  readonly sanctions: Sanctions;
  readonly lobbyChat = new LobbyChat();
  readonly sessions = new Set<SessionHandle>();
  readonly connections = new Counter();
  readonly passwordGuesses: TokenBuckets;
  readonly lobbyLines: TokenBuckets;
  readonly reports: TokenBuckets;
  private stopSweeping = () => {};

  constructor(
    readonly services: Services,
    readonly authenticate: Authenticate | undefined,
    queues: readonly Queue[] = queuesFrom(),
    directoryFor: (gateway: Gateway) => Directory = localDirectory,
  ) {
    const { clock, settings } = services;
    this.passwordGuesses = new TokenBuckets(clock, settings.passwordGuessesPerMinute, 'wrong passwords');
    this.lobbyLines = new TokenBuckets(clock, settings.lobbyChatsPerMinute, "lines in the lobby's chat");
    this.reports = new TokenBuckets(clock, settings.reportsPerHour, 'reports', HOUR_MS);
    this.sanctions = new Sanctions(services, () => enforceBans(this));
    this.registry = new RoomRegistry(clock);
    this.opener = new RoomOpener(services, this.registry);
    this.announcer = new Announcer(clock);
    this.directory = directoryFor(this);
    this.drainer = new Drainer(services, this.registry, this.directory);
    this.matchmaker = new Matchmaker(this, queues);
  }

  /** Starts to bring back the rooms of the store. Those who ask for one wait until it is there. */
  async open(): Promise<void> {
    await this.sanctions.refresh();
    await recoverAll(this.services, this.registry);
    this.stopSweeping = keepSwept(this.services, this.registry);
  }

  /** Stops every room where it stands, for the next server to take up. */
  async stop(): Promise<void> {
    const suspended = Promise.all([this.registry.stop(), this.drainer.cancel()]);
    this.announcer.stop();
    this.matchmaker.stop();
    this.sanctions.stop();
    this.stopSweeping();
    this.opener.admission.stop();
    await suspended;
    await this.directory.handOver();
  }
}
