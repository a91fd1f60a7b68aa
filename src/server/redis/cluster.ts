import { messageOf } from '../../encoding/errors.js';
import type { RoomListing } from '../../protocol/shapes.js';
import type { Caller, Cluster, Tunnel } from '../cluster.js';
import { quickKeyOf, type EntranceRequest } from '../entrance.js';
import type { Hub } from '../hub.js';
import type { Visitor } from '../room/membership.js';
import type { Page } from '../store/records.js';
import type { Capacity, Lease, NodeState } from './lease.js';
import { keyOf, type RedisLink } from './link.js';
import { Mail, type Letter } from './mail.js';
import { decoded, waitingKey, type RedisStore } from './store.js';
import { moving, Takeover } from './takeover.js';
import { Tunnels } from './tunnels.js';

const RENEW_EVERY_MS = 1000;
/** Relaying costs, so a new room stays with its host unless another node has this much more of its room free. */
const PLACEMENT_SLACK = 0.25;
/** For how long quick matches go to a node that has yet to open a room for them. */
const QUICK_HOST_MS = 5000;

const freeShare = ({ freeRooms, maxRooms }: Capacity) => freeRooms / maxRooms;

/** One node among those that share a Redis. */
export class RedisCluster implements Cluster {
  readonly node: string;
  private readonly mail: Mail;
  private readonly tunnels: Tunnels;
  private readonly takeover: Takeover;
  private others: NodeState[] = [];
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly hub: Hub,
    private readonly link: RedisLink,
    private readonly lease: Lease,
    store: RedisStore,
  ) {
    this.node = lease.node;
    this.mail = new Mail(link, this.node, {
      onLetter: (from, letter) => this.read(from, letter),
      onLoss: (lost) => this.tunnels.end((node) => node === lost),
      onContact: (up) => this.contactChanged(up),
    });
    this.tunnels = new Tunnels(hub, this.mail);
    this.takeover = new Takeover(hub, link, lease, store);
    lease.capacity = () => ({ freeRooms: hub.freeRooms, maxRooms: hub.services.settings.maxRooms });
  }

  get isCutOff(): boolean {
    return !this.mail.isUp || !this.lease.isValid;
  }

  async start(): Promise<void> {
    await this.mail.open();
    this.others = (await this.lease.renew()).others;
    this.heartbeat = setInterval(() => {
      this.mail.check();
      this.beat();
    }, RENEW_EVERY_MS);
    this.wakeOthers();
  }

  /** Once its rooms are suspended: tells the others to take them. Without Redis, the lease just runs out. */
  async handOver(): Promise<void> {
    clearInterval(this.heartbeat);
    await this.lease.resign().catch(() => {});
    this.wakeOthers();
    this.tunnels.end(() => true);
  }

  async close(): Promise<void> {
    await this.mail.flush();
    this.mail.close();
  }

  async list({ after = '', limit }: Page, unlistedToo: boolean): Promise<RoomListing[]> {
    const listings = await this.link.run<Buffer[]>(
      'listRooms',
      unlistedToo ? 'rooms' : 'rooms:public',
      after,
      limit,
    );
    return listings.map(decoded<RoomListing>);
  }

  async tunnelFor(request: EntranceRequest, visitor: Visitor, caller: Caller): Promise<Tunnel | undefined> {
    const node = await this.nodeFor(request, visitor);
    if (node === undefined || node === this.node) return undefined;
    return (await this.mail.reaches(node)) && this.mail.isUp
      ? this.tunnels.open(node, visitor, caller)
      : undefined;
  }

  async bringHere(roomId: string): Promise<void> {
    if (await this.takeover.locate(roomId)) throw moving(roomId);
  }

  async closeElsewhere(roomId: string): Promise<RoomListing | undefined> {
    const node = await this.takeover.locate(roomId);
    if (node === undefined || !(await this.mail.reaches(node))) return undefined;
    const listing = await this.link.ask((client) => client.hgetBuffer(keyOf('room', roomId), 'listing'));
    this.mail.post(node, ['closeRoom', roomId]);
    return listing ? decoded(listing) : undefined;
  }

  private async nodeFor({ type, fields }: EntranceRequest, visitor: Visitor): Promise<string | undefined> {
    if (type === 'create') return this.placeRoom(fields.rules ?? visitor.rules ?? 1);
    if (type !== 'quickMatch')
      return this.hub.rooms.has(fields.room) ? undefined : this.takeover.locate(fields.room);
    const rules = fields.rules ?? visitor.rules ?? 1;
    const key = waitingKey(rules, quickKeyOf(fields.map));
    return String(await this.link.run<Buffer>('quickHost', key, this.placeRoom(rules), QUICK_HOST_MS));
  }

  private placeRoom(rules: number): string {
    const own = freeShare(this.lease.capacity());
    const better = this.others.filter(
      (other) =>
        other.alive &&
        other.versions.includes(rules) &&
        freeShare(other) > (own > 0 ? own + PLACEMENT_SLACK : 0),
    );
    // By chance, since every node decides on the same figures until the next renewal.
    const chosen = better[Math.floor(Math.random() * better.length)];
    if (chosen) chosen.freeRooms--;
    return chosen?.id ?? this.node;
  }

  private wakeOthers(): void {
    for (const { id, alive } of this.others) if (alive) this.mail.post(id, ['wake']);
  }

  private read(from: string, letter: Letter): void {
    if (letter[0] === 'wake') this.beat();
    else if (letter[0] === 'closeRoom') this.hub.close(letter[1]).catch(() => {});
    else this.tunnels.receive(from, letter);
  }

  /** Tunnels end only once Redis is back, so that nobody's grace period runs while there is no way to return. */
  private contactChanged(up: boolean): void {
    const { log } = this.hub.services;
    if (!this.heartbeat || this.hub.draining) return;
    if (!up) {
      log.error({ redis: this.link.name }, 'Redis is away');
      return this.tunnels.announceOutage();
    }
    log.info({ redis: this.link.name }, 'Redis is back');
    this.tunnels.end(() => true);
    this.beat();
  }

  private beat(): void {
    const follow = async () => {
      const census = await this.lease.renew();
      const living = new Set((this.others = census.others).filter(({ alive }) => alive).map(({ id }) => id));
      this.tunnels.end((node, openedAtMs) => !living.has(node) && openedAtMs < census.askedAtMs);
      await this.takeover.review(census);
    };
    follow().catch((error: unknown) => {
      if (this.link.isUp && !this.hub.draining)
        this.hub.services.log.error({ cause: messageOf(error) }, 'the lease was not renewed');
    });
  }
}
