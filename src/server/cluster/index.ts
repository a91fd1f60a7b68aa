import type { Logger } from 'pino';
import { RedisArchive } from '../archive/redis-archive.js';
import type { Gateway } from '../gateway/gateway.js';
import { RedisDirectory } from './redis-directory.js';
import { Lease } from './lease.js';
import { RedisLink } from '../store/redis-link.js';
import { RedisStore } from '../store/redis.js';

/** Connects, and resolves to the store and its archive. Only a directory that is started makes this process a node. */
export async function openRedis(url: string, log?: Logger) {
  const link = new RedisLink(url);
  await link.connect();
  await link.inspect(log).catch((error: unknown) => {
    link.close();
    throw error;
  });
  const lease = new Lease(link);
  const store = new RedisStore(link, lease, log);
  return {
    name: link.name,
    store,
    archive: new RedisArchive(link, store),
    directoryFor: (gateway: Gateway) => new RedisDirectory(gateway, link, lease, store),
  };
}
