import { HogstepError } from '../../encoding/errors.js';
import { encode } from '../../encoding/msgpack.js';
import { readMatchRecord, readReportRecord, readStoredMatch, type Reader } from '../store/reading.js';
import type { MatchRecord, Page, ReportRecord, StoredMatch, StoredReplay } from '../store/records.js';
import { keyOf, type RedisLink } from '../store/redis-link.js';
import { hashesOf, plain, type RedisStore } from '../store/redis.js';
import type { LocalArchive, MatchFilter } from './archive.js';

/** Old things go in batches, since Redis does nothing else while a script runs. */
const PRUNE_BATCH = 100;
/** However short the retention, a whole cluster may be down for this long and keep its rooms. */
const ORPHANS_KEPT_MS = 86_400_000;
/** Redis has no index of maps and players, so a filter reads matches in pages, up to a limit. */
const SEARCH_PAGE = 250;
const MAX_SEARCHED = 5000;

/** The archive of a cluster that has no database, in Redis's memory. It shares its content with the rooms. */
export class RedisArchive implements LocalArchive {
  readonly backlog = 0;

  constructor(
    private readonly link: RedisLink,
    private readonly store: RedisStore,
  ) {}

  async saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void> {
    const fields = [record.id, listed, Date.parse(record.endedAt), encode(record), encode(replay)];
    await this.store.write('saveMatch', record.room, ...fields, hashesOf(replay.files));
  }

  async listMatches({ after = '', limit, map, player }: Page & MatchFilter): Promise<MatchRecord[]> {
    if ((map ?? player) === undefined) return this.list('match', readMatchRecord, after, limit);
    const fits = (record: MatchRecord) =>
      (map === undefined || record.map === map) &&
      (player === undefined || record.players.some(({ name }) => name === player));
    const found: MatchRecord[] = [];
    for (let searched = 0; searched < MAX_SEARCHED; searched += SEARCH_PAGE) {
      const page = await this.list('match', readMatchRecord, after, SEARCH_PAGE);
      found.push(...page.filter(fits));
      if (found.length >= limit || page.length < SEARCH_PAGE) return found.slice(0, limit);
      after = page.at(-1)!.id;
    }
    throw new HogstepError(
      'bad_request',
      `to search more than ${MAX_SEARCHED} matches, the server needs --database`,
    );
  }

  async readMatch(id: string): Promise<StoredMatch | undefined> {
    const [record, replay] = await this.link.ask((client) =>
      client.hmgetBuffer(keyOf('match', id), 'record', 'replay'),
    );
    return (record ?? replay)
      ? (readStoredMatch(record, replay) ?? this.store.setAside('match', id))
      : undefined;
  }

  readContent(hash: string): Promise<Uint8Array | undefined> {
    return this.store.readContent(hash);
  }

  async saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void> {
    await this.link.run('saveReport', record.id, Date.parse(record.createdAt), encode(record), bytes);
  }

  listReports({ after = '~', limit }: Page): Promise<ReportRecord[]> {
    return this.list('report', readReportRecord, after, limit);
  }

  async readReport(id: string): Promise<Uint8Array | undefined> {
    return plain(await this.link.ask((client) => client.hgetBuffer(keyOf('report', id), 'bytes')));
  }

  async prune(before: Date): Promise<void> {
    const orphansBefore = Math.min(before.getTime(), Date.now() - ORPHANS_KEPT_MS);
    let dropped;
    do dropped = await this.link.run<number>('prune', before.getTime(), PRUNE_BATCH, orphansBefore);
    while (dropped > 0);
  }

  countMatches(): Promise<number> {
    return this.link.ask((client) => client.zcard(keyOf('matches')));
  }

  async oldestMatches(offset: number, limit: number) {
    const pairs = await this.link.run<[Buffer, number][]>('oldestMatches', offset, offset + limit - 1);
    return pairs.map(([id, listed]) => ({ id: String(id), listed: listed === 1 }));
  }

  async dropMatch(id: string): Promise<void> {
    await this.link.run('dropMatch', id);
  }

  async dropReport(id: string): Promise<void> {
    await this.link.run('dropReport', id);
  }

  async readDestination(): Promise<string | undefined> {
    return (await this.link.ask((client) => client.get(keyOf('database')))) ?? undefined;
  }

  async saveDestination(name: string): Promise<void> {
    await this.link.ask((client) => client.set(keyOf('database'), name));
  }

  /** The scripts give pairs of an id and a record. A page stays full. */
  private async list<T>(
    kind: 'match' | 'report',
    read: Reader<T>,
    after: string,
    limit: number,
  ): Promise<T[]> {
    const script = kind === 'match' ? 'listMatches' : 'listReports';
    for (;;) {
      const pairs = await this.link.run<[Buffer, Buffer | null][]>(script, after, limit);
      const records = pairs.map(([, bytes]) => read(bytes));
      if (!records.includes(undefined)) return records as T[];
      for (const [at, [id]] of pairs.entries()) if (!records[at]) await this.store.setAside(kind, String(id));
    }
  }
}
