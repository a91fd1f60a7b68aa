/**
 * Reads the URL of a Redis. `new URL` would do for neither a list of Sentinels nor the passwords that
 * providers hand out, which people paste without encoding them.
 *
 *     redis[s]://[user:password@]host[:port][/database][?option=value]
 *     redis[s]+sentinel://[user:password@]host[:port][,host[:port]...]/name[/database][?option=value]
 */
import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';

export const REDIS_URL_FORMS = 'must be like redis://host:6379, or redis+sentinel://host:26379/name';

const REDIS_PORT = 6379;
const SENTINEL_PORT = 26379;

const HOST = String.raw`(?:\[[\da-fA-F:.]+\]|[^\s@/?#:,[\]]+)(?::\d*)?`;
/** The credentials end at the first `@` that leaves a valid rest, so they may hold any character. */
const urlPattern = (scheme: string, hosts: string, path: string) =>
  new RegExp(
    String.raw`^(?<scheme>${scheme})://(?:(?<credentials>.*?)@)??(?<hosts>${hosts})${path}` +
      String.raw`(?:/(?<db>\d*))?(?:\?(?<query>\w+=[^#]*|[^@#]*))?(?:#[^@]*)?$`,
  );
const DIRECT = urlPattern('rediss?', HOST, '');
const SENTINEL = urlPattern(String.raw`rediss?\+sentinel`, `${HOST}(?:,${HOST})*`, '/(?<primary>[^/@?#]+)');

export interface RedisAddress {
  /** The URL without its credentials and options, for messages and logs. */
  name: string;
  options: Omit<RedisOptions, 'replyMapping'>;
}

/** Text that is no valid encoding was not meant as one. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function endpointOf(text: string, stockPort: number): { host: string; port: number } {
  const [, host, port] = /^\[?(.*?)\]?(?::(\d*))?$/.exec(text)!;
  return { host: host!, port: port ? Number(port) : stockPort };
}

/** Node sends no SNI unless it is told the name, and SNI has no place for an address. */
const tlsFor = (host: string) => (isIP(host) ? {} : { servername: host });

/** Undefined if the text is no such URL. */
export function parseRedisUrl(text: string): RedisAddress | undefined {
  const parts = (DIRECT.exec(text.trim()) ?? SENTINEL.exec(text.trim()))?.groups;
  if (!parts) return undefined;
  const { scheme, credentials, hosts, primary, db, query } = parts;
  const endpoints = hosts!.split(',').map((each) => endpointOf(each, primary ? SENTINEL_PORT : REDIS_PORT));
  // Other options go to ioredis as they are.
  const { family = '0', ...given } = Object.fromEntries(new URLSearchParams(query));
  if (!/^[046]$/.test(family) || endpoints.some(({ port }) => port > 65535)) return undefined;

  const options: RedisAddress['options'] = { ...given, family: Number(family) };
  if (db) options.db = Number(db);
  if (credentials) {
    const [username, ...password] = credentials.split(':');
    Object.assign(options, { username: decoded(username!), password: decoded(password.join(':')) });
  }
  const first = endpoints[0]!;
  Object.assign(options, primary ? { sentinels: endpoints, name: decoded(primary) } : first);
  if (scheme === 'rediss') options.tls = tlsFor(first.host);
  if (scheme === 'rediss+sentinel') {
    // A Sentinel names its peers and the primary as it likes, so no one name fits them all.
    Object.assign(options, { tls: {}, sentinelTLS: {}, enableTLSForSentinelMode: true });
  }
  const path = [primary, db].filter((part) => part !== undefined).map((part) => `/${part}`);
  return { name: `${scheme}://${hosts}${path.join('')}`, options };
}

export const isRedisUrl = (text: string): boolean => parseRedisUrl(text) !== undefined;

export const redisName = (url: string): string => parseRedisUrl(url)!.name;
