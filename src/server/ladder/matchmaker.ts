import { HogstepError, messageOf } from '../../encoding/errors.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { QueueInfo } from '../../protocol/community.js';
import type { Answer, Fields } from '../../protocol/requests.js';
import type { Directory } from '../directory/directory.js';
import type { RoomOpener } from '../directory/opener.js';
import type { RoomRegistry } from '../directory/registry.js';
import { requireLasting } from '../gateway/identity.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import { admit, requireRules, type Membership } from '../room/membership.js';
import type { Room } from '../room/room.js';
import type { Services } from '../services.js';
import { pair, type Ticket } from './pairing.js';
import { requireTwoSides, settingsOf, type Queue } from './queues.js';
import { ratingOf, strengthOf } from './skill.js';

const ROUND_MS = 1000;
const MIN_ROUND_MS = 50;
/** Rooms that one queue sets up at a time, so that a rush leaves set-up to others too. */
const MAX_OPENING = 32;
/** For how long a player whose match was called off can come back to the same place. */
const PLACE_KEPT_MS = 60_000;
/** Reasons for which a room is not opened that no waiting mends. */
const LASTING_CODES = ['bad_config', 'missing_content', 'bad_content', 'unsupported', 'script_aborted'];

/** A connection that waits in a queue. */
export interface QueueClient extends Connection {
  /** A match was found, and this is its place in the room. */
  takePlace(membership: Membership): void;
}

interface Entry {
  client: QueueClient;
  /** With the player's name on the ladder. */
  identity: ClientIdentity;
  waiters: Waiters;
  strength: number;
  sinceMs: number;
  party: string | undefined;
  partySize: number;
  /** Its room is being set up. */
  isTaken: boolean;
}

/** Those who wait in one queue, by their ids. */
interface Waiters {
  queue: Queue;
  entries: Map<string, Entry>;
  opening: number;
}

interface Surroundings {
  services: Services;
  registry: RoomRegistry;
  opener: RoomOpener;
  directory: Pick<Directory, 'hostsQueue' | 'node'>;
}

/**
 * Keeps those who wait for a rated match, pairs them in rounds, and opens their rooms. In a cluster each
 * queue is on one node. Nothing of it is stored: after a crash or a move, clients enter again.
 */
export class Matchmaker {
  private readonly queues = new Map<string, Waiters>();
  private readonly byClient = new Map<Connection, Entry>();
  /** Since when those have waited whose match was called off, by queue and player. */
  private readonly keptPlaces = new Map<string, { sinceMs: number; untilMs: number }>();
  private cancelRound: (() => void) | undefined;

  constructor(
    private readonly node: Surroundings,
    queues: readonly Queue[],
  ) {
    for (const queue of queues) this.queues.set(queue.name, { queue, entries: new Map(), opening: 0 });
  }

  describe(): QueueInfo[] {
    const isAlone = this.node.directory.node === undefined;
    return [...this.queues.values()].map(({ queue: { name, teamSize, bots, maps, rules }, entries }) => {
      return {
        name,
        teamSize,
        bots,
        maps,
        rules,
        waiting: entries.size > 0 || isAlone ? entries.size : null,
      };
    });
  }

  require(name: string): Queue {
    const waiters = this.queues.get(name);
    if (waiters) return waiters.queue;
    const names = [...this.queues.keys()].join(', ') || 'none';
    throw new HogstepError('no_such_queue', `there is no queue ${name}; this server has ${names}`);
  }

  has(client: Connection): boolean {
    return this.byClient.has(client);
  }

  /** The caller must call `leave` if the connection has closed meanwhile. */
  async enter(
    client: QueueClient,
    identity: ClientIdentity,
    fields: Fields<'queue'>,
  ): Promise<Answer<'queue'>> {
    const { services, registry, opener } = this.node;
    const queue = this.require(fields.queue);
    const player = requireLasting(identity);
    const partySize = fields.party === undefined ? 1 : (fields.partySize ?? 2);
    requireRules(queue.rules, identity);
    if (partySize > queue.teamSize)
      throw new HogstepError(
        'not_allowed',
        `a side in ${queue.name} has ${queue.teamSize}, not ${partySize}`,
      );
    const refuseBot = () => new HogstepError('not_allowed', `bots may not enter the queue ${queue.name}`);
    if (identity.bot && !queue.bots) throw refuseBot();
    registry.requireReady();
    opener.chargeSetup(identity.address);
    const { name, bot, skill } = await services.community.players.enrol(player, identity, queue.name);
    if (bot && !queue.bots) throw refuseBot();
    registry.requireReady();

    const waiters = this.queues.get(queue.name)!;
    const [earlier, placeKey] = [waiters.entries.get(player), `${queue.name} ${player}`];
    if (earlier) this.evict(earlier, 'replaced', 'another connection of this player has entered the queue');
    const nowMs = services.clock.now();
    this.forgetOldPlaces(nowMs);
    const entry: Entry = {
      client,
      identity: Object.assign(identity, { name }),
      waiters,
      strength: strengthOf(skill),
      sinceMs: (earlier ?? this.keptPlaces.get(placeKey))?.sinceMs ?? nowMs,
      party: fields.party,
      partySize,
      isTaken: false,
    };
    this.keptPlaces.delete(placeKey);
    waiters.entries.set(player, entry);
    this.byClient.set(client, entry);
    this.scheduleRound();
    return { name, rating: Math.round(ratingOf(skill)), waitedMs: Math.round(nowMs - entry.sinceMs) };
  }

  leave(client: Connection): void {
    const entry = this.byClient.get(client);
    this.byClient.delete(client);
    entry?.waiters.entries.delete(entry.identity.player);
  }

  stop(): void {
    this.cancelRound?.();
  }

  private evict({ client }: Entry, code: string, message: string): void {
    this.leave(client);
    client.send(encodeNotice({ type: 'unqueued', code, message }));
  }

  private scheduleRound(): void {
    const { clock, settings, log } = this.node.services;
    if (this.byClient.size === 0 || this.node.registry.stopping) return;
    this.cancelRound ??= clock.after(Math.max(ROUND_MS / Math.max(settings.speed, 1), MIN_ROUND_MS), () => {
      const busy = [...this.queues.values()].filter(({ entries }) => entries.size > 0);
      void Promise.all(busy.map((waiters) => this.round(waiters)))
        .catch((error: unknown) => log.warn({ cause: messageOf(error) }, 'a round of pairing failed'))
        .then(() => {
          this.cancelRound = undefined;
          this.scheduleRound();
        });
    });
  }

  private async round(waiters: Waiters): Promise<void> {
    const { directory, registry, opener } = this.node;
    const { queue, entries } = waiters;
    if (registry.draining || !(await directory.hostsQueue(queue))) {
      for (const entry of [...entries.values()])
        if (!entry.isTaken) this.evict(entry, 'restarting', 'the queue moves to another node');
      return;
    }
    const limit = Math.min(MAX_OPENING - waiters.opening, opener.freeRooms);
    for (const sides of pair(this.ticketsOf(waiters), queue.teamSize, limit)) {
      const players = sides.map((side) => side.flatMap((ticket) => ticket.entries));
      void this.open(waiters, players);
    }
  }

  /** Friends get a ticket once all of them are there. */
  private ticketsOf({ entries }: Waiters): (Ticket & { entries: Entry[] })[] {
    const { clock, settings } = this.node.services;
    const nowMs = clock.now();
    const tickets = [];
    const parties = new Map<string, Entry[]>();
    for (const entry of entries.values()) {
      if (entry.isTaken) continue;
      const key = `${entry.partySize} ${entry.party}`;
      const group = [...(parties.get(key) ?? []), entry];
      if (group.length < entry.partySize) {
        parties.set(key, group);
        continue;
      }
      parties.delete(key);
      tickets.push({
        entries: group,
        size: group.length,
        strength: group.reduce((sum, { strength }) => sum + strength, 0) / group.length,
        waitedMs: (nowMs - Math.max(...group.map(({ sinceMs }) => sinceMs))) * settings.speed,
      });
    }
    return tickets;
  }

  private async open(waiters: Waiters, sides: Entry[][]): Promise<void> {
    const { opener, registry, services } = this.node;
    const { clock, log } = services;
    const { queue } = waiters;
    // The side that moves first is drawn by lot.
    if (clock.jitter() < 0.5) sides.reverse();
    const players = sides[0]!.flatMap((first, at) => [first, sides[1]![at]!]);
    const isWaiting = (entry: Entry) => this.byClient.get(entry.client) === entry;
    const settings = settingsOf(queue, queue.maps[Math.floor(clock.jitter() * queue.maps.length)]);
    for (const entry of players) entry.isTaken = true;
    waiters.opening++;
    let room: Room | undefined;
    try {
      room = await opener.createRated(players[0]!.identity.address, queue, settings);
      requireTwoSides(queue, registry.require(room, room.record.id).record.seats);
      if (!players.every(isWaiting)) return room.close('empty', 'the room is not needed');
      const connections = players.map(({ client }) => client);
      const memberships = players.map(({ identity }, at) => admit(room!, identity, connections[at]!));
      for (const seat of room.record.seats) seat.member = memberships[seat.team]!.member.id;
      room.onCalledOff = (player) => this.keepPlace(players.find((each) => each.identity.player === player));
      room.changed();
      for (const client of connections) this.leave(client);
      connections.forEach((client, at) => client.takePlace(memberships[at]!));
    } catch (error) {
      room?.close('empty', 'the room is not needed');
      log.warn({ queue: queue.name, cause: messageOf(error) }, 'a rated room was not opened');
      if (!(error instanceof HogstepError) || !LASTING_CODES.includes(error.code)) return;
      for (const entry of players.filter(isWaiting))
        this.evict(entry, error.code, `the queue's match cannot be set up: ${error.message}`);
    } finally {
      for (const entry of players) entry.isTaken = false;
      waiters.opening--;
    }
  }

  private keepPlace(entry: Entry | undefined): void {
    if (!entry) return;
    const key = `${entry.waiters.queue.name} ${entry.identity.player}`;
    const untilMs = this.node.services.clock.now() + PLACE_KEPT_MS;
    this.keptPlaces.set(key, { sinceMs: entry.sinceMs, untilMs });
  }

  /** The map has them in the order in which they run out. */
  private forgetOldPlaces(nowMs: number): void {
    for (const [key, { untilMs }] of this.keptPlaces) {
      if (untilMs > nowMs) return;
      this.keptPlaces.delete(key);
    }
  }
}
