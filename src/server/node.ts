import { Announcer } from './directory/announcer.js';
import { localDirectory, type Directory } from './directory/directory.js';
import { Drainer } from './directory/drainer.js';
import { RoomOpener } from './directory/opener.js';
import { recoverAll } from './directory/recovery.js';
import { RoomRegistry } from './directory/registry.js';
import { keepSwept } from './directory/sweeper.js';
import type { Authenticate } from './gateway/auth.js';
import type { Gateway } from './gateway/gateway.js';
import type { Services } from './services.js';
import { Counter, TokenBuckets } from './token-bucket.js';

/** A server without its sockets. `createServer` gives it real services, and tests give it virtual ones. */
export class ServerNode implements Gateway {
  readonly registry: RoomRegistry;
  readonly opener: RoomOpener;
  readonly directory: Directory;
  readonly drainer: Drainer;
  readonly announcer: Announcer;
  readonly connections = new Counter();
  readonly passwordGuesses: TokenBuckets;
  private stopSweeping = () => {};

  constructor(
    readonly services: Services,
    readonly authenticate: Authenticate | undefined,
    directoryFor = ({ registry, announcer }: Gateway) => localDirectory(registry, announcer),
  ) {
    const { clock, settings } = services;
    this.passwordGuesses = new TokenBuckets(clock, settings.passwordGuessesPerMinute, 'wrong passwords');
    this.registry = new RoomRegistry(clock);
    this.opener = new RoomOpener(services, this.registry);
    this.announcer = new Announcer(clock);
    this.directory = directoryFor(this);
    this.drainer = new Drainer(services, this.registry, this.directory);
  }

  /** Starts to bring back the rooms of the store. Those who ask for one wait until it is there. */
  async open(): Promise<void> {
    await recoverAll(this.services, this.registry);
    this.stopSweeping = keepSwept(this.services, this.registry);
  }

  /** Stops every room where it stands, for the next server to take up. */
  async stop(): Promise<void> {
    const suspended = Promise.all([this.registry.stop(), this.drainer.cancel()]);
    this.announcer.stop();
    this.stopSweeping();
    this.opener.admission.stop();
    await suspended;
    await this.directory.handOver();
  }
}
