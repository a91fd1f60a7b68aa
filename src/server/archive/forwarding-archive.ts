import type { Logger } from 'pino';
import type { Clock } from '../../clock/clock.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { MatchRecord, Page, ReportRecord, StoredMatch, StoredReplay } from '../store/records.js';
import type { Archive, LocalArchive, MatchFilter } from './archive.js';

const SWEEP_EVERY_MS = 2000;
const BATCH = 50;
/** Nodes begin at random places among this many of the oldest matches, so that they seldom do the same work. */
const SPREAD = 5000;
/** Players hear of a result after at most this, whether or not the database has it by then. */
const PATIENCE_MS = 500;

export interface Destination {
  archive: Archive;
  /** Makes its schema ready. */
  migrate(): Promise<void>;
}

/**
 * An archive in a database that may be away. A record is written to the store's own archive first, and dropped
 * there once the database has it. The database takes each id once, so any step may be cut short or repeated, by
 * any node. That is also how the records from before there was a database move over.
 */
export class ForwardingArchive implements Archive {
  backlog = 0;
  /** Nothing but the sweep tries the database while it is away, so that no room waits for a time-out. */
  private isAway: boolean;
  private isClosed = false;
  private sweeping = Promise.resolve();
  private cancelSweep = () => {};

  constructor(
    private readonly local: LocalArchive,
    private readonly destination: Destination,
    private isMigrated: boolean,
    private readonly clock: Clock,
    private readonly log: Logger | undefined,
  ) {
    this.isAway = !isMigrated;
    this.sweepLater(0);
  }

  async saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void> {
    await this.local.saveMatch(record, replay, listed);
    await this.briefly(() => this.forwardMatch(record.id, listed));
  }

  async saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void> {
    await this.local.saveReport(record, bytes);
    await this.briefly(() => this.forwardReport(record));
  }

  listMatches(query: Page & MatchFilter): Promise<MatchRecord[]> {
    return this.remotely((archive) => archive.listMatches(query));
  }

  listReports(page: Page): Promise<ReportRecord[]> {
    return this.remotely((archive) => archive.listReports(page));
  }

  readMatch(id: string): Promise<StoredMatch | undefined> {
    return this.find((archive) => archive.readMatch(id));
  }

  readReport(id: string): Promise<Uint8Array | undefined> {
    return this.find((archive) => archive.readReport(id));
  }

  readContent(hash: string): Promise<Uint8Array | undefined> {
    return this.find((archive) => archive.readContent(hash));
  }

  async prune(before: Date): Promise<void> {
    await this.local.prune(before);
    if (!this.isAway) await this.destination.archive.prune(before);
  }

  /** What still waits is left for the next server. */
  close(): Promise<void> {
    this.isClosed = true;
    this.cancelSweep();
    return this.sweeping;
  }

  /** In the order in which a record travels, so that one on its way is not missed. */
  private async find<T>(read: (archive: Archive) => Promise<T | undefined>): Promise<T | undefined> {
    return (await read(this.local)) ?? this.remotely(read);
  }

  private remotely<T>(work: (archive: Archive) => Promise<T>): Promise<T> {
    if (!this.isAway) return work(this.destination.archive);
    return Promise.reject(
      new HogstepError('store_failed', 'the archive cannot be used: its database is away'),
    );
  }

  /** What fails here, the sweep does later. */
  private briefly(forward: () => Promise<void>): Promise<void> {
    if (this.isAway) return Promise.resolve();
    return new Promise((resolve) => {
      const cancel = this.clock.after(PATIENCE_MS, resolve);
      void forward()
        .catch(() => {})
        .then(cancel)
        .then(resolve);
    });
  }

  private async forwardMatch(id: string, listed: boolean): Promise<void> {
    const stored = await this.local.readMatch(id);
    if (stored) await this.destination.archive.saveMatch(stored.record, stored.replay, listed);
    await this.local.dropMatch(id);
  }

  private async forwardReport(record: ReportRecord): Promise<void> {
    const bytes = await this.local.readReport(record.id);
    if (bytes) await this.destination.archive.saveReport(record, bytes);
    await this.local.dropReport(record.id);
  }

  private sweepLater(delayMs: number): void {
    if (this.isClosed) return;
    this.cancelSweep = this.clock.after(delayMs, () => {
      this.sweeping = this.sweep().then(
        (hasMore) => this.sweepLater(hasMore ? 0 : SWEEP_EVERY_MS),
        // The store is away or refuses, which its rooms report.
        () => this.sweepLater(SWEEP_EVERY_MS),
      );
    });
  }

  /** Forwards one batch, and gives whether the next should follow at once. */
  private async sweep(): Promise<boolean> {
    const { local } = this;
    this.backlog = await local.countMatches();
    if (!(await this.probe())) return false;
    const offset = Math.floor(this.clock.jitter() * Math.min(Math.max(this.backlog - BATCH, 0), SPREAD));
    const [matches, reports] = [
      await local.oldestMatches(offset, BATCH),
      await local.listReports({ limit: BATCH }),
    ];
    const steps = [
      ...matches.map(({ id, listed }) => ({ id, run: () => this.forwardMatch(id, listed) })),
      ...reports.map((record) => ({ id: record.id, run: () => this.forwardReport(record) })),
    ];
    let forwarded = 0;
    for (const { id, run } of steps) {
      if (this.isClosed) break;
      try {
        await run();
        forwarded++;
      } catch (error) {
        // One record that the database refuses must not hold up the others.
        if (!(await this.probe())) return false;
        this.log?.error({ id, cause: causeOf(error) }, 'a record was not archived, and is tried again');
      }
    }
    return forwarded > 0;
  }

  /** Finds out whether the database answers. */
  private async probe(): Promise<boolean> {
    const wasAway = this.isAway;
    try {
      if (!this.isMigrated) await this.destination.migrate();
      this.isMigrated = true;
      await this.destination.archive.listReports({ limit: 0 });
      this.isAway = false;
      if (wasAway) this.log?.info({ backlog: this.backlog }, 'the database is back');
    } catch (error) {
      this.isAway = true;
      if (!wasAway)
        this.log?.error({ cause: causeOf(error) }, 'the database is away, and results wait for it');
    }
    return !this.isAway;
  }
}

const causeOf = (error: unknown) => messageOf((error as Error).cause ?? error);
