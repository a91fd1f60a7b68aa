import { HogstepError, messageOf } from '../encoding/errors.js';
import type { Fields } from '../protocol/requests.js';
import type { Catalogue, RoomListing } from '../protocol/shapes.js';
import { isLoopback } from './addresses.js';
import type { Cluster } from './cluster.js';
import { Headroom } from './headroom.js';
import { Allowances, Tally } from './rate.js';
import { listingOf } from './room/info.js';
import { lobbyFor, prepareMatch } from './room/preparation.js';
import { recoverRoom } from './room/recovery.js';
import { Room } from './room/room.js';
import { lockWith, randomId } from './secrets.js';
import type { Services } from './services.js';
import type { Page, RoomRecord } from './store/records.js';

const DEFAULT_GRACE_MS = 60_000;
const SWEEP_EVERY_MS = 10_000;
const CATALOGUE_KEPT_MS = 2000;
const DRAIN_WAIT_MS = 3000;

const tooBusy = () => new HogstepError('server_full', 'the server is too busy for another room');

/** The rooms of one server, and what its limits count across connections. */
export class Hub {
  readonly rooms = new Map<string, Room>();
  readonly connections = new Tally();
  readonly passwordGuesses: Allowances;
  draining = false;
  /** The other nodes, if this is one of several. */
  cluster: Cluster | undefined;
  private readonly headroom: Headroom;
  private readonly setups: Allowances;
  /** Counts rooms that are still being set up too. */
  private readonly roomsByCreator = new Tally();
  private readonly recovering = new Map<string, Promise<unknown>>();
  private listed: { atMs: number; catalogue: Promise<Catalogue> } | undefined;
  private cancelSweep = () => {};

  constructor(readonly services: Services) {
    const { clock, settings } = services;
    const limit = settings.maxBusyPercent / 100;
    this.headroom = new Headroom(clock, services.busyMs, () => this.rooms.size, limit);
    this.passwordGuesses = new Allowances(clock, settings.passwordGuessesPerMinute, 'wrong passwords');
    this.setups = new Allowances(clock, settings.setupsPerMinute, 'room set-ups');
  }

  /** Starts to bring back the rooms of the store. Those who ask for one wait until it is there. */
  async open(): Promise<void> {
    const records = await this.services.store.loadRooms();
    const live = (record: RoomRecord) => Number(record.phase === 'playing');
    for (const record of records.sort((a, b) => live(b) - live(a))) this.recover(record).catch(() => {});
    this.sweep();
  }

  /** How many more rooms it takes. */
  get freeRooms(): number {
    const taken = this.roomsByCreator.total + this.recovering.size;
    return this.draining || this.headroom.isSpent ? 0 : Math.max(this.services.settings.maxRooms - taken, 0);
  }

  /** Whether the limits per address apply to one. */
  isLimited(address: string): boolean {
    return this.services.settings.limitLoopback || !isLoopback(address);
  }

  chargeSetup(address: string): void {
    if (this.isLimited(address)) this.setups.of(address).spend();
  }

  /** Reading the folders is slow, so the answer is kept for a moment. */
  catalogue(): Promise<Catalogue> {
    const nowMs = this.services.clock.now();
    if (!this.listed || nowMs - this.listed.atMs > CATALOGUE_KEPT_MS) {
      this.listed = { atMs: nowMs, catalogue: this.services.jobs.catalogue() };
    }
    return this.listed.catalogue;
  }

  async find(id: string): Promise<Room> {
    if (!this.rooms.has(id)) await this.cluster?.bringHere(id);
    await this.recovering.get(id);
    return this.require(this.rooms.get(id), id);
  }

  /** To be called after every await, since a room may close at any time. */
  require(room: Room | undefined, id: string): Room {
    this.requireRunning();
    if (room?.outbox.abandoned) throw new HogstepError('restarting', `room ${id} is moving to another node`);
    if (!room || room.closed) throw new HogstepError('no_such_room', `there is no room ${id}`);
    return room;
  }

  list(page: Page, unlistedToo = false): RoomListing[] | Promise<RoomListing[]> {
    if (this.cluster) return this.cluster.list(page, unlistedToo);
    const { after = '', limit } = page;
    return [...this.rooms.values()]
      .map(({ record }) => record)
      .filter(({ id, options }) => (unlistedToo || options.visibility === 'public') && id > after)
      .sort((a, b) => (a.id < b.id ? -1 : 1))
      .slice(0, limit)
      .map(listingOf);
  }

  /** For an administrator. */
  async close(id: string): Promise<RoomListing> {
    const elsewhere = await this.cluster?.closeElsewhere(id);
    if (elsewhere) return elsewhere;
    const room = await this.find(id);
    room.close('closed_by_admin', 'an administrator has closed the room');
    return listingOf(room.record);
  }

  async create(
    address: string,
    fields: Fields<'create'> & { name: string; rules: number },
    quickKey: string | null = null,
  ): Promise<Room> {
    const { password, settings = {}, rules, ...given } = fields;
    this.reserveRoom(address);
    try {
      const lock = password === undefined ? null : await lockWith(password);
      const prepared = await prepareMatch(this.services, rules, settings);
      this.requireRunning();
      const admitted = await this.headroom.admit();
      this.requireRunning();
      if (!admitted) throw tooBusy();
      const record: RoomRecord = {
        id: randomId(),
        options: {
          visibility: 'public',
          graceMs: DEFAULT_GRACE_MS,
          onAbandon: 'bot',
          autoStart: false,
          ...given,
        },
        lock,
        quickKey,
        creatorAddress: address,
        ...lobbyFor(prepared, settings),
        members: [],
        nextMemberId: 1,
        host: null,
        bans: [],
      };
      // Stored first, so that a store which can't be written refuses the room instead of pausing it.
      await this.services.store.saveRoom(record, prepared.match.bundle);
      this.requireRunning();
      const room = new Room(record, prepared.match, this.services, this.forget);
      this.rooms.set(record.id, room);
      room.services.log.info({ map: record.config.map, address }, 'room opened');
      return room;
    } catch (error) {
      this.roomsByCreator.add(address, -1);
      throw error;
    }
  }

  /** Rejects only if the store is away. A room that can't be brought back stays there, for a release that can. */
  recover(record: RoomRecord): Promise<void> {
    const { log } = this.services;
    const recovery = recoverRoom(record, this.services, this.forget)
      .then(
        (room) => {
          if (this.draining) return void room.suspend();
          this.rooms.set(record.id, room);
          this.roomsByCreator.add(record.creatorAddress, 1);
          room.services.log.info({ phase: record.phase, tick: room.match.tick }, 'room resumed');
        },
        (error: unknown) => {
          if (!this.draining) log.error({ room: record.id, cause: messageOf(error) }, 'room not resumed');
          if (error instanceof HogstepError && error.code === 'store_failed') throw error;
        },
      )
      .finally(() => this.recovering.delete(record.id));
    this.recovering.set(record.id, recovery);
    return recovery;
  }

  /** Stops every room where it stands, for the next server to take up. */
  async drain(): Promise<void> {
    this.draining = true;
    this.cancelSweep();
    this.headroom.stop();
    const rooms = [...this.rooms.values()];
    await new Promise<unknown>((resolve) => {
      const cancel = this.services.clock.after(DRAIN_WAIT_MS, () => resolve(undefined));
      void Promise.all(rooms.map((room) => room.suspend()))
        .then(resolve)
        .finally(cancel);
    });
    for (const room of rooms) room.outbox.abandon();
  }

  private requireRunning(): void {
    if (this.draining) throw new HogstepError('restarting', 'the server is stopping');
  }

  private reserveRoom(address: string): void {
    const { maxRooms, maxRoomsPerAddress } = this.services.settings;
    this.requireRunning();
    if (this.headroom.isSpent) throw tooBusy();
    if (this.freeRooms === 0) throw new HogstepError('server_full', `the server has its ${maxRooms} rooms`);
    if (this.isLimited(address) && this.roomsByCreator.of(address) >= maxRoomsPerAddress) {
      throw new HogstepError('too_many_rooms', `one address may have ${maxRoomsPerAddress} rooms open`);
    }
    this.chargeSetup(address);
    this.roomsByCreator.add(address, 1);
  }

  private readonly forget = ({ record }: Room): void => {
    if (this.rooms.delete(record.id)) this.roomsByCreator.add(record.creatorAddress, -1);
  };

  private sweep(): void {
    const { clock, settings } = this.services;
    for (const room of this.rooms.values()) {
      const idle = room.record.phase !== 'playing' && clock.now() - room.lastActiveMs >= settings.idleRoomMs;
      if (idle) room.close('idle', 'the room was closed because nothing happened in it');
      else room.outbox.checkProgress();
    }
    this.cancelSweep = clock.after(Math.min(SWEEP_EVERY_MS, settings.idleRoomMs), () => this.sweep());
  }
}
