import type { Logger } from 'pino';
import type { Hub } from '../hub.js';
import { RedisCluster } from './cluster.js';
import { Lease } from './lease.js';
import { RedisLink } from './link.js';
import { RedisStore } from './store.js';

/** Connects, and resolves to the store. Only a cluster that is started makes this process a node. */
export async function openRedis(url: string, log?: Logger) {
  const link = new RedisLink(url);
  await link.connect();
  await link.inspect(log).catch((error: unknown) => {
    link.close();
    throw error;
  });
  const lease = new Lease(link);
  const store = new RedisStore(link, lease);
  return { name: link.name, store, clusterFor: (hub: Hub) => new RedisCluster(hub, link, lease, store) };
}
