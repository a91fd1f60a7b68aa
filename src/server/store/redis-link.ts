import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { HogstepError } from '../../encoding/errors.js';
import { redisName } from '../../node/redis-url.js';
import { connectRedis, isDemotion, isReplica, redisClient, refusalOf } from '../../node/redis.js';
import { FORMAT_VERSION, PREFIX, SCRIPTS } from './redis-scripts.js';

/** A connection that answers nothing for this long is given up. */
export const SILENCE_MS = 4000;

export type Argument = string | number | boolean | Uint8Array;

export const keyOf = (...parts: string[]): string => PREFIX + parts.join(':');

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** One connection to the primary. It reconnects by itself, but never queues or repeats a command. */
export class RedisLink {
  readonly client: Redis;
  readonly name: string;
  /** Counts its connections. Each may be to another server, which lacks what was written on the one before. */
  connection = 0;
  private isPrimary = false;
  private readonly returnListeners: (() => void)[] = [];

  constructor(readonly url: string) {
    this.name = redisName(url);
    this.client = redisClient(url, {
      enableOfflineQueue: false,
      enableAutoPipelining: true,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SILENCE_MS,
      connectTimeout: SILENCE_MS,
      reconnectOnError: isDemotion,
    });
    this.client.on('close', () => (this.isPrimary = false));
    for (const [name, lua] of Object.entries(SCRIPTS))
      this.client.defineCommand(`hogstep_${name}`, { lua, numberOfKeys: 0 });
  }

  get isUp(): boolean {
    return this.isPrimary && this.client.status === 'ready';
  }

  async connect(): Promise<void> {
    await connectRedis(this.client, this.url);
    this.isPrimary = true;
    this.client.on('ready', () => void this.checkRole());
  }

  /** Calls the listener whenever the link is up again. */
  onReturn(listener: () => void): void {
    this.returnListeners.push(listener);
  }

  /** Leaves a server that has turned out to be the wrong one. */
  reconnect(): void {
    if (this.client.status === 'ready') this.client.disconnect(true);
  }

  /** Refuses keys of another format, and warns of settings under which a restart of Redis loses matches. */
  async inspect(log?: Logger): Promise<void> {
    const [format, info] = await this.ask(async (client) => {
      // A full Redis refuses SETNX even of a key that it has, and only a node that starts can prune it.
      if (!(await client.exists(keyOf('format')))) await client.setnx(keyOf('format'), FORMAT_VERSION);
      return Promise.all([client.get(keyOf('format')), client.info().catch(() => '')]);
    });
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
      const isRefusal = error instanceof Error && error.name === 'ReplyError' && !isDemotion(error);
      const why = isRefusal ? `Redis refuses: ${refusalOf(error)}` : 'Redis is away';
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

  /** During a failover the address may lead to a replica, which answers reads with what may be old. */
  private async checkRole(): Promise<void> {
    if (await isReplica(this.client)) return this.reconnect();
    if (this.client.status !== 'ready') return;
    this.connection++;
    this.isPrimary = true;
    for (const listener of this.returnListeners) listener();
  }
}
