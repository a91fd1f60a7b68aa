import { HogstepError, messageOf } from '../../encoding/errors.js';
import { requireCommands } from '../../node/redis.js';
import type { RoomListing } from '../../protocol/shapes.js';
import { RULES_VERSION } from '../../match/index.js';
import type { Announcement } from '../directory/announcer.js';
import {
  closeByAdmin,
  quickKeyOf,
  type Directory,
  type JoinRequest,
  type Tunnel,
  type TunnelClient,
} from '../directory/directory.js';
import { moving } from '../directory/registry.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Queue } from '../ladder/queues.js';
import type { ChatLine } from '../moderation/records.js';
import type { ClientIdentity } from '../room/member.js';
import type { Room } from '../room/room.js';
import { readListing } from '../store/reading.js';
import type { Page } from '../store/records.js';
import type { Capacity, Lease, NodeState } from './lease.js';
import { keyOf, type RedisLink } from '../store/redis-link.js';
import { NodeBus, type NodeMessage } from './node-bus.js';
import { waitingKey, type RedisStore } from '../store/redis.js';
import { readAnnouncement, writeAnnouncement } from './announcements.js';
import { findHeirs, giveRooms } from './handover.js';
import { Takeover } from './takeover.js';
import { Tunnels } from './tunnels.js';

const RENEW_EVERY_MS = 1000;
/** Relaying costs, so a new room stays with its host unless another node has this much more of its room free. */
const PLACEMENT_SLACK = 0.25;
/** For how long quick matches go to a node that has yet to open a room for them. */
const QUICK_HOST_MS = 5000;

/** What a node can't work without. docs/scaling.md has the same list, and those that it can. */
const COMMANDS = `del eval evalsha exists get hdel hexists hget hgetall hincrby hmget hset incr pttl publish
  pubsub|numsub sadd scard set smove spop srandmember srem subscribe xadd xlen xrange zadd zcard zrange
  zrangebylex zrangebyscore zrem zrevrangebylex zrevrangebyscore zscore`.split(/\s+/);

const freeShare = ({ freeRooms, maxRooms }: Capacity) => freeRooms / maxRooms;

/** A node of release 1, which has no other rules version, would send a follower the inputs instead. */
const canServe = ({ versions }: { versions: readonly number[] }, identity?: ClientIdentity) =>
  identity?.follow !== 'view' || versions.some((version) => version > 1);

/** The directory of one node among those that share a Redis: it finds each room's node, and places new rooms. */
export class RedisDirectory implements Directory {
  readonly node: string;
  private readonly bus: NodeBus;
  private readonly tunnels: Tunnels;
  private readonly takeover: Takeover;
  private others: NodeState[] = [];
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly link: RedisLink,
    private readonly lease: Lease,
    private readonly store: RedisStore,
  ) {
    this.node = lease.node;
    this.bus = new NodeBus(link, this.node, {
      onMessage: (from, message) => this.read(from, message),
      onLoss: (lost) => this.tunnels.end((node) => node === lost),
      onContact: (up) => this.contactChanged(up),
    });
    this.tunnels = new Tunnels(gateway, this.bus);
    this.takeover = new Takeover(gateway, link, lease, store);
    lease.capacity = () => ({
      freeRooms: gateway.opener.freeRooms,
      maxRooms: gateway.services.settings.maxRooms,
      draining: gateway.registry.draining,
    });
  }

  get isCutOff(): boolean {
    return !this.bus.isUp || !this.lease.isValid;
  }

  async start(): Promise<void> {
    await requireCommands(this.link.client, this.link.url, COMMANDS, keyOf('mail', this.node));
    await this.bus.open();
    this.others = (await this.lease.renew()).others;
    this.heartbeat = setInterval(() => {
      this.bus.check();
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
    await this.bus.flush();
    this.bus.close();
  }

  async list({ after = '', limit }: Page, unlistedToo: boolean): Promise<RoomListing[]> {
    const listings = await this.link.run<Buffer[]>(
      'listRooms',
      unlistedToo ? 'rooms' : 'rooms:public',
      after,
      limit,
    );
    return listings.flatMap((bytes) => readListing(bytes) ?? []);
  }

  async listing(roomId: string): Promise<RoomListing | undefined> {
    return readListing(await this.link.ask((client) => client.hgetBuffer(keyOf('room', roomId), 'listing')));
  }

  async hostsQueue({ name }: Queue): Promise<boolean> {
    return (await this.queueHost(name)) === this.node;
  }

  say(line: ChatLine): void {
    this.tellOthers(['say', line]);
    this.gateway.lobbyChat.hear(line);
  }

  sanctionsChanged(): Promise<void> {
    this.tellOthers(['sanctions']);
    return this.gateway.sanctions.refresh();
  }

  async tunnelFor(
    request: JoinRequest,
    identity: ClientIdentity,
    client: TunnelClient,
  ): Promise<Tunnel | undefined> {
    const node = await this.nodeFor(request, identity);
    if (node === undefined || node === this.node) return undefined;
    if (!(await this.bus.reaches(node)) || !this.bus.isUp) return undefined;
    const other = this.others.find(({ id }) => id === node);
    if (other && !canServe(other, identity))
      throw new HogstepError(
        'unsupported',
        "the room's node is of release 1, which can't be followed by view",
      );
    return this.tunnels.open(node, identity, client);
  }

  async find(roomId: string): Promise<Room> {
    const { registry } = this.gateway;
    if (!registry.rooms.has(roomId) && (await this.takeover.locate(roomId))) throw moving(roomId);
    return registry.find(roomId);
  }

  async closeRoom(roomId: string): Promise<RoomListing> {
    return (await this.closeElsewhere(roomId)) ?? closeByAdmin(this.find(roomId));
  }

  async announce(announcement: Announcement | undefined): Promise<void> {
    await writeAnnouncement(this.link, announcement);
    this.wakeOthers();
    await this.followAnnouncement();
  }

  async shedRooms(): Promise<number> {
    const { gateway, link, store, node } = this;
    if (this.isCutOff) return 0;
    this.others = (await this.lease.renew()).others;
    // They learn at once that this node takes no rooms.
    this.wakeOthers();
    const heirs = findHeirs(gateway.registry.draining ? gateway.registry.rooms.values() : [], this.others);
    if (heirs.size === 0) return 0;
    await giveRooms(gateway, { link, store, node }, heirs);
    this.wakeOthers();
    return heirs.size;
  }

  private async followAnnouncement(): Promise<void> {
    const announcement = await readAnnouncement(this.link);
    if (!this.gateway.registry.stopping) this.gateway.announcer.set(announcement);
  }

  /** Asks the room's node to close it. Undefined if no other node has it. */
  private async closeElsewhere(roomId: string): Promise<RoomListing | undefined> {
    const node = await this.takeover.locate(roomId);
    if (node === undefined || !(await this.bus.reaches(node))) return undefined;
    const listing = await this.listing(roomId);
    this.bus.post(node, ['closeRoom', roomId]);
    return listing;
  }

  private async nodeFor(
    { type, fields }: JoinRequest,
    identity: ClientIdentity,
  ): Promise<string | undefined> {
    if (type === 'create') return this.placeRoom(fields.rules ?? identity.rules ?? 1, identity);
    if (type === 'queue') return this.queueHost(fields.queue);
    if (type !== 'quickMatch')
      return this.gateway.registry.rooms.has(fields.room) ? undefined : this.takeover.locate(fields.room);
    const rules = fields.rules ?? identity.rules ?? 1;
    const key = waitingKey(rules, quickKeyOf(fields.map));
    return String(
      await this.link.run<Buffer>('quickHost', key, this.placeRoom(rules, identity), QUICK_HOST_MS),
    );
  }

  /** A queue's rooms open on its node, so it moves as new rooms do when another has much more space. */
  private async queueHost(name: string): Promise<string> {
    return String(await this.link.run<Buffer>('queueHost', name, this.node, this.placeRoom(RULES_VERSION)));
  }

  private placeRoom(rules: number, identity?: ClientIdentity): string {
    const own = freeShare(this.lease.capacity());
    const better = this.others.filter(
      (other) =>
        other.alive &&
        other.versions.includes(rules) &&
        canServe(other, identity) &&
        freeShare(other) > (own > 0 ? own + PLACEMENT_SLACK : 0),
    );
    // By chance, since every node decides on the same figures until the next renewal.
    const chosen = better[Math.floor(Math.random() * better.length)];
    if (chosen) chosen.freeRooms--;
    return chosen?.id ?? this.node;
  }

  private wakeOthers(): void {
    this.tellOthers(['wake']);
  }

  private tellOthers(message: NodeMessage): void {
    for (const { id, alive } of this.others) if (alive) this.bus.post(id, message);
  }

  private read(from: string, message: NodeMessage): void {
    if (message[0] === 'wake') this.beat();
    else if (message[0] === 'closeRoom') this.closeRoom(message[1]).catch(() => {});
    else if (message[0] === 'say') this.gateway.lobbyChat.hear(message[1]);
    else if (message[0] === 'sanctions') void this.gateway.sanctions.refresh();
    else this.tunnels.receive(from, message);
  }

  /** Tunnels end only once Redis is back, so that nobody's grace period runs while there is no way to return. */
  private contactChanged(up: boolean): void {
    const { log } = this.gateway.services;
    if (!this.heartbeat || this.gateway.registry.stopping) return;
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
      await Promise.all([this.takeover.review(census), this.followAnnouncement()]);
    };
    follow().catch((error: unknown) => {
      if (this.link.isUp && !this.gateway.registry.stopping)
        this.gateway.services.log.error({ cause: messageOf(error) }, 'the lease was not renewed');
    });
  }
}
