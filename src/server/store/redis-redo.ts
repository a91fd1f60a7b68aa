import type { Bundle } from '../../content/bundle.js';
import { HogstepError } from '../../encoding/errors.js';
import { encode } from '../../encoding/msgpack.js';
import { bufferOf, keyOf, type Argument, type RedisLink } from './redis-link.js';
import type { SCRIPTS } from './redis-scripts.js';

/** For how long a result or the closing of a room is kept. A replica that lags by more loses it. */
const KEPT_MS = 60_000;
/** Journal entries that are sent without waiting for an answer. */
const BATCH = 200;

/** Runs a script on one room, and rejects with the code `fenced` if the room is not this node's. */
export type Write = (script: keyof typeof SCRIPTS, ...values: Argument[]) => Promise<unknown>;
type Redo = (write: Write) => Promise<unknown>;

/** What Redis has confirmed of one room. */
interface Confirmed {
  /** The link's connection on which Redis was last known to have all of it. */
  connection: number;
  /** A room that was taken over has none until it is next saved. */
  record?: { bundle: Bundle; redo: Redo };
  journal?: { matchId: string; entries: unknown[] };
  results: { atMs: number; bundle: Bundle | undefined; redo: Redo }[];
  deletedAtMs?: number;
  repair?: Promise<void>;
}

export const fenced = () => new HogstepError('fenced', 'the room has moved to another node');

/**
 * Keeps what a node has written to its rooms, and writes it again after a new connection. Redis replicates
 * asynchronously, so a promoted replica may lack the last writes, and a restarted Redis all of them. What it has
 * of a room that is still this node's is a beginning of what the node wrote, so adding the rest makes it whole.
 */
export class RedoLog {
  private readonly rooms = new Map<string, Confirmed>();

  /** @param held The rooms that the node looks after. */
  constructor(
    private readonly link: RedisLink,
    private readonly node: string,
    private readonly held: Pick<ReadonlySet<string>, 'has'>,
  ) {}

  keepRecord(roomId: string, matchId: string | undefined, bundle: Bundle, redo: Redo): void {
    const room = this.roomOf(roomId);
    room.record = { bundle, redo };
    room.deletedAtMs = undefined;
    if (room.journal?.matchId !== matchId) room.journal = matchId ? { matchId, entries: [] } : undefined;
  }

  /** For a room that is taken over. A journal that is damaged is not written again. */
  keepJournal(roomId: string, matchId: string, entries: readonly unknown[]): void {
    this.roomOf(roomId).journal = entries.includes(undefined)
      ? undefined
      : { matchId, entries: [...entries] };
  }

  keepEntry(roomId: string, index: number, entry: unknown): void {
    const entries = this.rooms.get(roomId)?.journal?.entries;
    if (entries?.length === index) entries.push(entry);
  }

  /** `redo` must do no harm where the result is still there. */
  keepResult(roomId: string, redo: Redo): void {
    const room = this.roomOf(roomId);
    room.results.push({ atMs: performance.now(), bundle: room.record?.bundle, redo });
  }

  keepDeletion(roomId: string): void {
    const room = this.roomOf(roomId);
    room.deletedAtMs = performance.now();
    room.journal = undefined;
    if (room.results.length === 0) room.record = undefined;
  }

  forget(roomId: string): void {
    this.rooms.delete(roomId);
  }

  /** Resolves once Redis has all that it confirmed of a room, or the room is another node's. Usually undefined. */
  repair(roomId: string): Promise<void> | undefined {
    const room = this.rooms.get(roomId);
    const { connection } = this.link;
    if (!room || room.connection === connection) return undefined;
    return (room.repair ??= this.rewrite(roomId, room)
      .then(
        () => void (room.connection = connection),
        (error: unknown) => {
          if (!(error instanceof HogstepError && error.code === 'fenced')) throw error;
          // The room itself finds out by its next write.
          this.forget(roomId);
        },
      )
      .finally(() => (room.repair = undefined)));
  }

  /** Repairs the rooms that write nothing by themselves too, and drops what has been safe for long enough. */
  async review(): Promise<void> {
    const isRecent = (atMs = -Infinity) => performance.now() - atMs < KEPT_MS;
    for (const [id, room] of this.rooms) {
      if (room.connection !== this.link.connection) continue;
      room.results = room.results.filter(({ atMs }) => isRecent(atMs));
      if (!this.held.has(id) && !isRecent(room.deletedAtMs)) this.forget(id);
    }
    // One that fails is tried again by the next review, or by its room's next write.
    await Promise.allSettled([...this.rooms.keys()].flatMap((id) => this.repair(id) ?? []));
  }

  private roomOf(roomId: string): Confirmed {
    let room = this.rooms.get(roomId);
    if (!room) this.rooms.set(roomId, (room = { connection: this.link.connection, results: [] }));
    return room;
  }

  private async rewrite(roomId: string, { record, journal, results, deletedAtMs }: Confirmed): Promise<void> {
    if (deletedAtMs === undefined && !this.held.has(roomId)) throw fenced();
    const write: Write = async (script, ...values) => {
      const answer = await this.link.run(script, roomId, this.node, ...values);
      if (Buffer.isBuffer(answer)) throw fenced();
      return answer;
    };
    await record?.redo(write);
    for (const { bundle, redo } of results) {
      if (bundle && bundle !== record?.bundle) await this.rewriteContent(bundle);
      await redo(write);
    }
    if (journal) await this.rewriteJournal(write, journal);
    if (deletedAtMs !== undefined) await write('deleteRoom');
  }

  /** The replay of an earlier match may need files that the room has no use for any more. */
  private async rewriteContent({ files }: Bundle): Promise<void> {
    for (const { hash, bytes } of files) {
      const key = keyOf('content', hash);
      await this.link.ask(async (client) => (await client.exists(key)) || client.set(key, bufferOf(bytes)));
    }
  }

  private async rewriteJournal(write: Write, { matchId, entries }: Required<Confirmed>['journal']) {
    // Null if Redis has the room's next match already, from a write whose answer was lost.
    const length = (await write('journalLength', matchId)) as number | null;
    for (let from = length ?? Infinity; from < entries.length; from += BATCH) {
      const append = (entry: unknown, at: number) =>
        write('appendJournal', matchId, from + at, encode(entry));
      await Promise.all(entries.slice(from, from + BATCH).map(append));
    }
  }
}
