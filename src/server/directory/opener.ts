import { HogstepError } from '../../encoding/errors.js';
import type { Fields } from '../../protocol/requests.js';
import type { Queue } from '../ladder/queues.js';
import { lobbyFor, prepareMatch, prepareStored, settingsToGoOn } from '../room/preparation.js';
import { Room } from '../room/room.js';
import { lockWith, randomId } from '../secrets.js';
import type { Services } from '../services.js';
import { isLimited } from '../settings.js';
import type { RoomRecord, StoredReplay } from '../store/records.js';
import { TokenBuckets } from '../token-bucket.js';
import { Admission } from './admission.js';
import type { RoomRegistry } from './registry.js';

const DEFAULT_GRACE_MS = 60_000;
export const DEFAULT_IDLE_TURNS = 4;

type NewRoom = Omit<Fields<'create'>, 'from' | 'admits'> & { name: string; rules: number };
/** What makes a room other than an ordinary one. */
type Purpose = Partial<Pick<RoomRecord, 'quickKey' | 'queue' | 'rated' | 'admits' | 'origin'>>;

const tooBusy = () => new HogstepError('server_full', 'the server is too busy for another room');

/** Opens new rooms on this node, within its limits and its capacity. */
export class RoomOpener {
  readonly admission: Admission;
  private readonly setups: TokenBuckets;

  constructor(
    private readonly services: Services,
    private readonly registry: RoomRegistry,
  ) {
    this.admission = new Admission(services, () => registry.rooms.size);
    this.setups = new TokenBuckets(services.clock, services.settings.setupsPerMinute, 'room set-ups');
  }

  /** How many more rooms it takes. */
  get freeRooms(): number {
    const { byCreator, recovering, draining, stopping } = this.registry;
    const left = this.services.settings.maxRooms - byCreator.total - recovering.size;
    return draining || stopping || this.admission.isShut() ? 0 : Math.max(left, 0);
  }

  chargeSetup(address: string): void {
    if (isLimited(this.services.settings, address)) this.setups.of(address).spend();
  }

  /** @param stored The match that the purpose's `origin` names. */
  create(address: string, fields: NewRoom, purpose: Purpose = {}, stored?: StoredReplay): Promise<Room> {
    this.requireCapacity(address);
    const { settings } = this.services;
    const { maxRoomsPerAddress } = settings;
    if (isLimited(settings, address) && this.registry.byCreator.of(address) >= maxRoomsPerAddress) {
      throw new HogstepError('too_many_rooms', `one address may have ${maxRoomsPerAddress} rooms open`);
    }
    this.chargeSetup(address);
    return this.open(address, fields, purpose, stored);
  }

  /** For the matchmaker. Its players have paid for it by entering the queue; it shares the CPU of one of them. */
  createRated(address: string, { name, rules }: Queue, settings: RoomRecord['settings']): Promise<Room> {
    this.requireCapacity();
    const options = { autoStart: true, onAbandon: 'forfeit', idleTurns: DEFAULT_IDLE_TURNS } as const;
    return this.open(
      address,
      { name: `Rated: ${name}`, ...options, rules, settings },
      { queue: name, rated: true },
    );
  }

  private async open(
    address: string,
    fields: NewRoom,
    purpose: Purpose,
    stored?: StoredReplay,
  ): Promise<Room> {
    const { services, registry } = this;
    const { password, settings = stored ? settingsToGoOn(stored) : {}, rules, ...given } = fields;
    registry.byCreator.add(address, 1);
    try {
      const lock = password === undefined ? null : await lockWith(password);
      const owner = { creator: address };
      const prepared = await (stored
        ? prepareStored(services, owner, stored)
        : prepareMatch(services, owner, rules, settings));
      registry.requireRunning();
      const admitted = await this.admission.admit(address);
      registry.requireRunning();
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
        quickKey: null,
        ...purpose,
        creatorAddress: address,
        ...lobbyFor(prepared, settings),
        phase: 'lobby',
        members: [],
        nextMemberId: 1,
        host: null,
        bans: [],
      };
      // Stored first, so that a store which can't be written refuses the room instead of pausing it.
      await services.store.saveRoom(record, prepared.bundle);
      registry.requireRunning();
      const room = new Room(record, prepared.bundle, prepared.state, services, registry.forget);
      registry.add(room);
      room.services.log.info({ map: record.config.map, address }, 'room opened');
      return room;
    } finally {
      registry.byCreator.add(address, -1);
    }
  }

  private requireCapacity(address?: string): void {
    const { maxRooms } = this.services.settings;
    this.registry.requireReady();
    if (this.admission.isShut(address)) throw tooBusy();
    if (this.freeRooms === 0) throw new HogstepError('server_full', `the server has its ${maxRooms} rooms`);
  }
}
