/** Puts a store and an archive together, as the settings say. Redis and PostgreSQL are loaded only when needed. */
import type { Logger } from 'pino';
import { systemClock } from '../clock/system-clock.js';
import { HogstepError } from '../encoding/errors.js';
import type { Archive, LocalArchive } from './archive/archive.js';
import { Community, moveCommunity } from './archive/community.js';
import { ForwardingArchive } from './archive/forwarding-archive.js';
import { SqlArchive } from './archive/sql-archive.js';
import type { SqlDatabase } from './archive/tables.js';
import type { Directory } from './directory/directory.js';
import type { Gateway } from './gateway/gateway.js';
import type { Settings } from './settings.js';
import { SqliteFile } from './store/sqlite-file.js';
import { SqliteStore } from './store/sqlite.js';
import type { Store } from './store/store.js';

type Places = Partial<Pick<Settings, 'store' | 'redis' | 'database'>>;

export interface Storage<A = Archive> {
  name: string;
  store: Store;
  archive: A;
  community: Community;
  directoryFor?: (gateway: Gateway) => Directory;
  close(): Promise<void>;
}

type LocalStorage = Storage<LocalArchive> & { file?: SqlDatabase };

async function openLocal({ store: folder, redis, database }: Places, log?: Logger): Promise<LocalStorage> {
  if (redis !== undefined) {
    const opened = await (await import('./cluster/index.js')).openRedis(redis, log);
    return { ...opened, community: new Community(undefined), close: () => opened.store.close() };
  }
  const file = await SqliteFile.open(folder, log);
  const archive = new SqlArchive(file, log, { isOutbox: database !== undefined });
  const store = new SqliteStore(file, archive, { log });
  return {
    name: folder ?? 'memory',
    store,
    archive,
    community: new Community(file),
    file,
    close: () => store.close(),
  };
}

const openPostgres = async (url: string) => new (await import('./archive/postgres.js')).Postgres(url);

/** A database that has never answered is more likely mistyped than away, so it stops the start. */
async function withDatabase(local: LocalStorage, url: string, log?: Logger): Promise<Storage> {
  const postgres = await openPostgres(url);
  const isKnown = (await local.archive.readDestination()) === postgres.name;
  // Before any match is forwarded, so that those which SQLite has counted are not counted again.
  const migrate = async () => {
    await postgres.migrate();
    if (local.file) await moveCommunity(local.file, postgres);
  };
  let isMigrated = false;
  try {
    await migrate();
    isMigrated = true;
    if (!isKnown) await local.archive.saveDestination(postgres.name).catch(() => {});
  } catch (error) {
    if (!isKnown || !(error instanceof HogstepError) || error.code !== 'store_failed') throw error;
    log?.error({ cause: error.message }, 'the database is away, and results wait for it');
  }
  const destination = { archive: new SqlArchive(postgres, log, { source: local.archive }), migrate };
  const archive = new ForwardingArchive(local.archive, destination, isMigrated, systemClock, log);
  const close = () =>
    archive
      .close()
      .then(() => postgres.close())
      .finally(() => local.close());
  return { ...local, archive, community: new Community(postgres), close };
}

export async function openStorage(places: Places, log?: Logger): Promise<Storage> {
  const local = await openLocal(places, log);
  try {
    if (places.database !== undefined) return await withDatabase(local, places.database, log);
    const database = await local.archive.readDestination();
    if (database !== undefined)
      log?.warn({ database }, 'earlier matches are in a database that is not given');
    return local;
  } catch (error) {
    await local.close();
    throw error;
  }
}

/** For a command that looks into one archive, beside the servers that use it. */
export async function readArchive(places: Places): Promise<Pick<Storage, 'archive' | 'close'>> {
  if (places.database !== undefined) {
    const postgres = await openPostgres(places.database);
    return { archive: new SqlArchive(postgres), close: () => postgres.close() };
  }
  if (places.store === undefined) return openLocal(places);
  const file = SqliteFile.read(places.store);
  return { archive: new SqlArchive(file), close: () => Promise.resolve(file.close()) };
}
