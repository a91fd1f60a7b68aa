import { RULES_VERSIONS } from '../../rules/index.js';
import { randomId } from '../secrets.js';
import { SILENCE_MS, type RedisLink } from '../store/redis-link.js';

const LEASE_MS = 5000;
/** The node takes its lease to end this much sooner than Redis does, since their clocks may run apart. */
const MARGIN_MS = 500;
/** After an outage of Redis every lease has run out, and the living get this long to renew theirs. */
const SETTLE_MS = 2500;
/** After a failover they get longer, since one may have just tried the old primary, and wait for its answer. */
const SETTLE_AFTER_RECONNECT_MS = SETTLE_MS + SILENCE_MS;

export interface Capacity {
  freeRooms: number;
  maxRooms: number;
  draining?: boolean;
}

export interface NodeState extends Capacity {
  id: string;
  /** The rules versions that it has. */
  versions: readonly number[];
  alive: boolean;
  /** By Redis's count, which has the rooms that the node was given and does not know of yet. */
  ownedRooms: number;
  /** It has handed its rooms over. */
  left?: boolean;
}

/** What Redis said at a renewal. */
export interface Census {
  askedAtMs: number;
  ownedRooms: number;
  /** The living, and the dead that still have rooms. */
  others: NodeState[];
}

/** A node's right to its rooms. While it is in Redis, no other node takes them. */
export class Lease {
  readonly node = randomId();
  /** Rises whenever the lease may have lapsed, after which each room has to be confirmed. */
  term = 0;
  capacity = (): Capacity => ({ freeRooms: 0, maxRooms: 1 });
  private validUntilMs = 0;
  private settledAtMs = Infinity;
  /** The link's connection at the last renewal. */
  private connection = 0;
  private resigned = false;
  private renewal: Promise<Census> | undefined;

  constructor(private readonly link: RedisLink) {
    link.client.on('close', () => (this.settledAtMs = Infinity));
  }

  get isValid(): boolean {
    return performance.now() < this.validUntilMs;
  }

  /** Whether it has been in touch for long enough to take a node without a lease for dead. */
  get isSettled(): boolean {
    return this.isValid && performance.now() >= this.settledAtMs;
  }

  renew(): Promise<Census> {
    return (this.renewal ??= this.ask().finally(() => (this.renewal = undefined)));
  }

  /** Lets the others take its rooms at once. */
  async resign(): Promise<void> {
    this.resigned = true;
    await this.renewal?.catch(() => {});
    this.validUntilMs = 0;
    await this.link.run('resign', this.node, this.status());
  }

  private status(): string {
    return JSON.stringify({
      ...this.capacity(),
      versions: RULES_VERSIONS,
      // All that a node of release 1 reads. It shares rooms only with nodes that name its own version here.
      rules: 1,
      seenAt: Date.now(),
      left: this.resigned,
    });
  }

  private async ask(): Promise<Census> {
    if (this.resigned) throw new Error('the node has left');
    const askedAtMs = performance.now();
    type Answer = [number, number, ...[Buffer, Buffer, number, number][]];
    const [wasThere, ownedRooms, ...nodes] = await this.link.run<Answer>(
      'renew',
      this.node,
      LEASE_MS,
      this.status(),
    );
    const hasReconnected = this.connection !== this.link.connection;
    this.connection = this.link.connection;
    if (!wasThere || !this.isValid || hasReconnected) {
      this.term++;
      this.settledAtMs = performance.now() + (hasReconnected ? SETTLE_AFTER_RECONNECT_MS : SETTLE_MS);
    }
    this.validUntilMs = askedAtMs + LEASE_MS - MARGIN_MS;
    const others = nodes
      .map(([id, status, alive, ownedRooms]) => ({
        versions: [1],
        ...(JSON.parse(String(status)) as Capacity),
        id: String(id),
        alive: alive === 1,
        ownedRooms,
      }))
      .filter(({ id }) => id !== this.node);
    return { askedAtMs, ownedRooms, others };
  }
}
