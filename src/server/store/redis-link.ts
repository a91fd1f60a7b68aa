import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { HogstepError } from '../../encoding/errors.js';
import { connectRedis, redisName } from '../../node/redis.js';
import { FORMAT_VERSION, PREFIX, SCRIPTS } from './redis-scripts.js';

const RECONNECT_MS = 250;
/** A connection that answers nothing for this long is given up. */
const SILENCE_MS = 4000;

export type Argument = string | number | boolean | Uint8Array;

export const keyOf = (...parts: string[]): string => PREFIX + parts.join(':');

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** One connection to Redis. It reconnects by itself, but never queues or repeats a command. */
export class RedisLink {
  readonly client: Redis;
  readonly name: string;

  constructor(readonly url: string) {
    this.name = redisName(url);
    this.client = new Redis(url, {
      protocol: 2,
      lazyConnect: true,
      enableOfflineQueue: false,
      enableAutoPipelining: true,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SILENCE_MS,
      connectTimeout: SILENCE_MS,
      retryStrategy: () => RECONNECT_MS,
    });
    for (const [name, lua] of Object.entries(SCRIPTS))
      this.client.defineCommand(`hogstep_${name}`, { lua, numberOfKeys: 0 });
  }

  get isUp(): boolean {
    return this.client.status === 'ready';
  }

  connect(): Promise<void> {
    return connectRedis(this.client, this.url);
  }

  /** Refuses keys of another format, and warns of settings under which a restart of Redis loses matches. */
  async inspect(log?: Logger): Promise<void> {
    const [, format, info] = await this.ask((client) =>
      Promise.all([
        client.setnx(keyOf('format'), FORMAT_VERSION),
        client.get(keyOf('format')),
        client.info().catch(() => ''),
      ]),
    );
    if (format !== String(FORMAT_VERSION)) {
      const versions = `format version ${format}; this release reads ${FORMAT_VERSION}`;
      throw new HogstepError('bad_store', `the keys in Redis at ${this.name} have ${versions}`);
    }
    if (/^aof_enabled:0/m.test(info))
      log?.warn('Redis has appendonly off, so its restart loses live matches');
    if (/^maxmemory_policy:(?!noeviction)/m.test(info))
      log?.warn('Redis may evict live matches: set its maxmemory-policy to noeviction');
  }

  /** Clients see these errors, so they don't say where Redis is. */
  async ask<T>(command: (client: Redis) => Promise<T>): Promise<T> {
    try {
      if (!this.isUp) throw new Error();
      return await command(this.client);
    } catch (error) {
      const isRefusal = error instanceof Error && error.name === 'ReplyError';
      const why = isRefusal ? `Redis refuses: ${error.message.split(' script: ')[0]}` : 'Redis is away';
      throw new HogstepError('store_failed', `the store cannot be used: ${why}`);
    }
  }

  /** Text in the answer comes as bytes. */
  run<T = unknown>(script: keyof typeof SCRIPTS, ...values: Argument[]): Promise<T> {
    const plain = values.map((value) =>
      value instanceof Uint8Array ? bufferOf(value) : typeof value === 'boolean' ? Number(value) : value,
    );
    type Commands = Record<string, (values: unknown[]) => Promise<T>>;
    return this.ask((client) => (client as unknown as Commands)[`hogstep_${script}Buffer`]!(plain));
  }

  close(): void {
    this.client.disconnect();
  }
}
