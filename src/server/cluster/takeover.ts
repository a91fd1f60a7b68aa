import { HogstepError } from '../../encoding/errors.js';
import { RULES_VERSIONS } from '../../rules/index.js';
import { recover } from '../directory/recovery.js';
import { moving } from '../directory/registry.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Census, Lease } from './lease.js';
import { keyOf, type RedisLink } from '../store/redis-link.js';
import type { RedisStore } from '../store/redis.js';

/** A node claims no more than it can bring back at once, so that all survivors get a share. */
const BATCH = 8;

/** Finds where rooms are, and takes up those whose node is gone. */
export class Takeover {
  private sweeping = false;
  private confirmedTerm = 0;

  constructor(
    private readonly gateway: Gateway,
    private readonly link: RedisLink,
    private readonly lease: Lease,
    private readonly store: RedisStore,
  ) {}

  /** Gives the living node that has a room, unless that is this one now, or there is no such room. */
  async locate(id: string): Promise<string | undefined> {
    const { gateway, lease, store } = this;
    // A room that this node has closed must not come back because Redis has lost that.
    await store.redoLog.repair(id);
    const { term } = lease;
    // A room that is held, but not owned, is about to be fenced. Until then its old state must not come to life.
    const from =
      gateway.opener.freeRooms === 0 || store.held.has(id) ? 'nobody' : lease.isSettled ? 'gone' : 'left';
    const [where, detail] = await this.link.run<Buffer[]>(
      'locate',
      id,
      lease.node,
      RULES_VERSIONS.length,
      from,
    );
    switch (String(where)) {
      case 'none':
        // After a failover, its node may have yet to write it again.
        if (this.link.connection > 0 && !lease.isSettled) throw moving(id);
        break;
      case 'elsewhere':
        return String(detail);
      case 'moving':
        throw moving(id);
      case 'rules':
        throw new HogstepError(
          'rules_version',
          `the room has rules version ${String(detail)}, and this node has ${RULES_VERSIONS.join(', ')}`,
        );
      case 'here':
        if (!store.held.has(id)) await this.adopt(id, detail, term);
    }
    return undefined;
  }

  /** Follows each renewal of the lease. */
  async review({ ownedRooms, others }: Census): Promise<void> {
    const { gateway, lease, store } = this;
    if (this.confirmedTerm !== lease.term) {
      this.confirmedTerm = lease.term;
      // Even a silent room must find out whether it has been taken.
      for (const { outbox } of gateway.registry.rooms.values()) outbox.deliver(() => {});
    }
    if (this.sweeping) return;
    this.sweeping = true;
    try {
      await store.redoLog.review();
      // After a write whose answer was lost, Redis can give this node a room that it doesn't know of.
      if (ownedRooms > store.held.size) await this.takeFrom(lease.node, ownedRooms);
      for (const { id, alive, left } of others) {
        if (alive) continue;
        let taken = 1;
        while (taken > 0 && (left || lease.isSettled))
          taken = await this.takeFrom(id, Math.min(BATCH, gateway.opener.freeRooms));
      }
    } finally {
      this.sweeping = false;
    }
  }

  /** Resolves to how many of the rooms that it tried have a living node now. */
  private async takeFrom(node: string, count: number): Promise<number> {
    const ids = await this.link.ask((client) => client.srandmember(keyOf('owned', node), count));
    const tries = ids.filter((id) => !this.store.held.has(id)).map((id) => this.locate(id));
    return (await Promise.allSettled(tries)).filter(({ status }) => status === 'fulfilled').length;
  }

  private async adopt(id: string, stored: Buffer | undefined, term: number): Promise<void> {
    // What this node wrote when it last had the room is older than what others have written since.
    this.store.redoLog.forget(id);
    this.store.held.set(id, term);
    try {
      const record = await this.store.openRoom(id, stored);
      if (record) await recover(record, this.gateway.services, this.gateway.registry);
    } catch (error) {
      this.store.held.delete(id);
      throw error;
    }
  }
}
