import type { Logger } from 'pino';
import type { Bundle, FileHash } from '../../content/bundle.js';
import { decode, encode } from '../../encoding/msgpack.js';
import { listingOf, waitingKeyOf } from '../room/info.js';
import type { JournalEntry, RoomRecord } from './records.js';
import { inSequence, readRoom, readUnchecked } from './reading.js';
import { hasHash, type Store } from './store.js';
import { JournalBatcher } from './redis-journal.js';
import { keyOf, type Argument, type RedisLink } from './redis-link.js';
import { fenced, RedoLog, type Write } from './redis-redo.js';
import type { SCRIPTS } from './redis-scripts.js';

export const hashesOf = (files: readonly FileHash[]) => [...new Set(files.map(({ hash }) => hash))].join(' ');
export const plain = (bytes: Buffer | null) => (bytes ? new Uint8Array(bytes) : undefined);

export const decoded = <T>(bytes: Buffer): T => decode(new Uint8Array(bytes)) as T;

/** Only nodes of one rules version can play a quick match together. */
export const waitingKey = (rulesVersion: number, quickKey: string) => `${rulesVersion} ${quickKey}`;

/** What the store needs to know of its node's right to its rooms. */
export interface NodeLease {
  readonly node: string;
  readonly term: number;
  readonly isValid: boolean;
  renew(): Promise<unknown>;
}

/** The store that nodes share. It writes only to the rooms that its node owns. */
export class RedisStore implements Store {
  /** The rooms that this node looks after, each with the lease's term in which it was last known to own it. */
  readonly held = new Map<string, number>();
  readonly redoLog: RedoLog;
  private readonly journals: JournalBatcher;
  private serial = 0;

  constructor(
    private readonly link: RedisLink,
    private readonly lease: NodeLease,
    private readonly log?: Logger,
  ) {
    this.redoLog = new RedoLog(link, lease.node, this.held);
    this.journals = new JournalBatcher(link, lease.node, this.redoLog);
  }

  async saveRoom(room: RoomRecord, bundle: Bundle): Promise<void> {
    const { id, rulesVersion, options, match } = room;
    const isNew = !this.held.has(id);
    const waiting = waitingKeyOf(room);
    const fields = [
      ...[
        ++this.serial,
        rulesVersion,
        encode(room),
        encode(listingOf(room)),
        options.visibility === 'public',
      ],
      ...[waiting === null ? '' : waitingKey(rulesVersion, waiting), match?.id ?? '', hashesOf(bundle.files)],
    ];
    const put = async (write: Write, mayCreate: boolean | 'again') => {
      let missing: string[] = [];
      do {
        const files = bundle.files.filter(({ hash }) => missing.includes(hash));
        const brought = files.flatMap(({ hash, bytes }) => [hash, bytes]);
        missing = ((await write('saveRoom', mayCreate, ...fields, ...brought)) as Buffer[]).map(String);
      } while (missing.length > 0);
    };
    if (isNew) this.held.set(id, this.lease.term);
    try {
      await put((script, ...values) => this.write(script, id, ...values), isNew);
      this.redoLog.keepRecord(id, match?.id, bundle, (write) => put(write, 'again'));
    } catch (error) {
      if (isNew) this.held.delete(id);
      throw error;
    }
  }

  async deleteRoom(id: string): Promise<void> {
    await this.write('deleteRoom', id);
    this.redoLog.keepDeletion(id);
    this.held.delete(id);
  }

  async loadRooms(): Promise<RoomRecord[]> {
    const load = async (id: string) => this.openRoom(id, await this.field('room', id, 'record'));
    return (await Promise.all([...this.held.keys()].map(load))).flatMap((record) => record ?? []);
  }

  /** Reads the record of a room that this node holds. */
  async openRoom(id: string, stored: unknown): Promise<RoomRecord | undefined> {
    const record = readRoom(stored);
    if (record) return record;
    await this.setAside('room', id);
    this.held.delete(id);
    return undefined;
  }

  holds(roomId: string): boolean {
    const term = this.held.get(roomId);
    return term === undefined || (term === this.lease.term && this.lease.isValid);
  }

  async confirm(roomId: string): Promise<void> {
    if (!this.lease.isValid) await this.lease.renew();
    const { term } = this.lease;
    await this.write('confirm', roomId);
    this.held.set(roomId, term);
  }

  async readContent(hash: string): Promise<Uint8Array | undefined> {
    const bytes = plain(await this.link.ask((client) => client.getBuffer(keyOf('content', hash))));
    return !bytes || hasHash(bytes, hash) ? bytes : this.setAside('content', hash);
  }

  async appendJournal(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void> {
    if (!(await this.journals.append(roomId, matchId, index, encode(entry)))) throw this.lose(roomId);
    this.redoLog.keepEntry(roomId, index, entry);
  }

  async readJournal(roomId: string, matchId: string): Promise<unknown[]> {
    if (String(await this.field('room', roomId, 'match')) !== matchId) return [];
    const entries = await this.link.ask((client) => client.xrangeBuffer(keyOf('journal', roomId), '-', '+'));
    const journal = inSequence(
      new Map(entries.map(([id, [, bytes]]) => [parseInt(String(id)) - 1, readUnchecked(bytes)])),
    );
    if (this.held.has(roomId)) this.redoLog.keepJournal(roomId, matchId, journal);
    return journal;
  }

  async saveCheckpoint(roomId: string, matchId: string, bytes: Uint8Array): Promise<void> {
    await this.redoLog.repair(roomId);
    await this.link.run('saveCheckpoint', roomId, this.lease.node, matchId, bytes);
  }

  async readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined> {
    const [match, bytes] = await Promise.all(
      ['match', 'checkpoint'].map((name) => this.field('room', roomId, name)),
    );
    return String(match) === matchId ? plain(bytes!) : undefined;
  }

  close(): Promise<void> {
    this.link.close();
    return Promise.resolve();
  }

  async setAside(kind: string, id: string): Promise<undefined> {
    this.log?.error({ kind, id }, 'a damaged record is set aside');
    await this.link.run('setAside', kind, id, this.lease.node);
  }

  /** A script that answers with text has refused. */
  async write(script: keyof typeof SCRIPTS, roomId: string, ...values: Argument[]): Promise<unknown> {
    await this.redoLog.repair(roomId);
    const answer = await this.link.run(script, roomId, this.lease.node, ...values);
    if (!Buffer.isBuffer(answer)) {
      if (script === 'saveMatch') this.redoLog.keepResult(roomId, (write) => write(script, ...values));
      return answer;
    }
    throw this.lose(roomId);
  }

  private lose(roomId: string): Error {
    this.held.delete(roomId);
    this.redoLog.forget(roomId);
    return fenced();
  }

  private field(kind: string, id: string, name: string): Promise<Buffer | null> {
    return this.link.ask((client) => client.hgetBuffer(keyOf(kind, id), name));
  }
}
