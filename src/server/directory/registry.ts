import type { Clock } from '../../clock/clock.js';
import { HogstepError } from '../../encoding/errors.js';
import type { Room } from '../room/room.js';
import type { RoomRecord } from '../store/records.js';
import { Counter } from '../token-bucket.js';

const SUSPEND_WAIT_MS = 3000;

export const moving = (roomId: string) =>
  new HogstepError('restarting', `room ${roomId} is moving to another node`);

/** The rooms of this node, and those that are on their way to it. */
export class RoomRegistry {
  readonly rooms = new Map<string, Room>();
  /** Counts rooms that are still being set up too. */
  readonly byCreator = new Counter();
  /** Those who ask for one of these wait until it is there. */
  readonly recovering = new Map<string, { record: RoomRecord; recovery: Promise<unknown> }>();
  /** Rooms that are suspended here, and about to be another node's. */
  readonly leaving = new Set<string>();
  /** The node stays alive, but takes no new rooms and gives its own away. */
  draining = false;
  /** The node is about to exit. */
  stopping = false;

  constructor(private readonly clock: Clock) {}

  /** Those that are still being brought back too, so that a list is whole from the first moment after a restart. */
  get records(): RoomRecord[] {
    return [...new Map<string, { record: RoomRecord }>([...this.recovering, ...this.rooms]).values()].map(
      ({ record }) => record,
    );
  }

  async find(id: string): Promise<Room> {
    await this.recovering.get(id)?.recovery;
    return this.require(this.rooms.get(id), id);
  }

  /** To be called after every await, since a room may close at any time. */
  require(room: Room | undefined, id: string): Room {
    this.requireRunning();
    if (room?.outbox.abandoned || this.leaving.has(id)) throw moving(id);
    if (!room || room.closed) throw new HogstepError('no_such_room', `there is no room ${id}`);
    return room;
  }

  requireRunning(): void {
    if (this.stopping) throw new HogstepError('restarting', 'the server is stopping');
  }

  /** For what would keep a draining node busy: a new room, or a further match in one. */
  requireReady(): void {
    this.requireRunning();
    if (this.draining)
      throw new HogstepError('draining', 'the server is about to stop, and takes no new games');
  }

  add(room: Room): void {
    this.rooms.set(room.record.id, room);
    this.byCreator.add(room.record.creatorAddress, 1);
  }

  readonly forget = (room: Room): void => {
    const { id, creatorAddress } = room.record;
    if (this.rooms.get(id) === room && this.rooms.delete(id)) this.byCreator.add(creatorAddress, -1);
  };

  /** Stops every room where it stands, for the next server to take up. */
  stop(): Promise<void> {
    this.stopping = true;
    return this.suspend([...this.rooms.values()]);
  }

  /** Resolves once nothing more of these rooms will be written or sent. They stay in the store. */
  async suspend(rooms: readonly Room[]): Promise<void> {
    await new Promise<unknown>((resolve) => {
      const cancel = this.clock.after(SUSPEND_WAIT_MS, () => resolve(undefined));
      void Promise.all(rooms.map((room) => room.suspend()))
        .then(resolve)
        .finally(cancel);
    });
    for (const room of rooms) room.outbox.abandon();
  }
}
