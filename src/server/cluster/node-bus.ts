import { encode } from '../../encoding/msgpack.js';
import type { ChatLine } from '../moderation/records.js';
import type { ClientIdentity } from '../room/member.js';
import { randomId } from '../secrets.js';
import { bufferOf, keyOf, RedisLink } from '../store/redis-link.js';
import { decoded } from '../store/redis.js';

/** Redis drops a subscriber that has much waiting, so anything larger goes through a key. */
const MAX_PUBLISHED_BYTES = 256 * 1024;
const PARCEL_KEPT_MS = 10_000;

/** The number is a tunnel's, as its near end counts them. */
export type NodeMessage =
  | ['open', number, ClientIdentity]
  | ['up', number, Uint8Array]
  | ['ask', number]
  | ['close', number]
  | ['down', number[], Uint8Array]
  | ['placed', number, boolean]
  | ['ping', number]
  | ['pong', number]
  | ['hangUp', number]
  | ['lost', number]
  | ['closeRoom', string]
  | ['say', ChatLine]
  | ['sanctions']
  | ['wake'];

/** The sender, and its messages or the key that has them. */
type Batch = [string, NodeMessage[] | string];

export interface NodeBusListener {
  onMessage(from: string, message: NodeMessage): void;
  /** Messages to or from that node have been lost. */
  onLoss(node: string): void;
  /** Any message may be lost from `onContact(false)` until `onContact(true)`. */
  onContact(up: boolean): void;
}

/** Messages between nodes, in order. Each node has one channel, and gets one message for a turn's messages. */
export class NodeBus {
  isUp = false;
  private readonly inbox: RedisLink;
  private outgoing = new Map<string, NodeMessage[]>();
  /** For each sender, the wait for a parcel that later messages must stay behind. */
  private readonly unpacking = new Map<string, Promise<void>>();

  constructor(
    private readonly link: RedisLink,
    private readonly node: string,
    private readonly listener: NodeBusListener,
  ) {
    this.inbox = new RedisLink(link.url);
    this.inbox.client.on('messageBuffer', (_: Buffer, bytes: Buffer) => this.receive(decoded(bytes)));
    for (const { client } of [link, this.inbox]) client.on('close', () => this.update(false));
  }

  async open(): Promise<void> {
    await this.inbox.connect();
    await this.subscribe();
    for (const link of [this.link, this.inbox]) link.onReturn(() => this.check());
  }

  /** Finds out if the subscription has silently died, and renews it. */
  check(): void {
    this.subscribe().catch(() => {});
  }

  async reaches(node: string): Promise<boolean> {
    const [, listeners] = await this.link.ask((client) => client.pubsub('NUMSUB', keyOf('mail', node)));
    return listeners !== 0;
  }

  post(to: string, message: NodeMessage): void {
    if (!this.isUp) return;
    if (this.outgoing.size === 0) setImmediate(() => void this.flush());
    const messages = this.outgoing.get(to);
    const last = messages?.at(-1);
    // A broadcast crosses Redis once for each node, not for each client.
    if (message[0] === 'down' && last?.[0] === 'down' && last[2] === message[2]) last[1].push(...message[1]);
    else if (messages) messages.push(message);
    else this.outgoing.set(to, [message]);
  }

  async flush(): Promise<void> {
    const batches = [...this.outgoing];
    this.outgoing = new Map();
    const send = async ([to, messages]: [string, NodeMessage[]]) => {
      if (!(await this.publish(to, messages).catch(() => 0)) && this.isUp) this.listener.onLoss(to);
    };
    await Promise.all(batches.map(send));
  }

  close(): void {
    this.isUp = false;
    this.inbox.close();
  }

  private async subscribe(): Promise<void> {
    await this.inbox.ask((client) => client.subscribe(keyOf('mail', this.node)));
    // Nothing tells a subscriber of a failover, so it can be left behind on the old primary.
    if (await this.reaches(this.node)) this.update(this.inbox.isUp);
    else this.inbox.reconnect();
  }

  private update(up: boolean): void {
    if (up === this.isUp) return;
    this.isUp = up;
    this.listener.onContact(up);
  }

  /** Resolves to how many nodes heard it. */
  private publish(to: string, messages: NodeMessage[]): Promise<number> {
    const bytes = bufferOf(encode([this.node, messages]));
    return this.link.ask(async (client) => {
      if (bytes.length <= MAX_PUBLISHED_BYTES) return client.publish(keyOf('mail', to), bytes);
      const key = keyOf('parcel', randomId());
      const note = bufferOf(encode([this.node, key]));
      return (
        await Promise.all([
          client.set(key, bytes, 'PX', PARCEL_KEPT_MS),
          client.publish(keyOf('mail', to), note),
        ])
      )[1];
    });
  }

  private receive([from, content]: Batch): void {
    const deliver = (messages: NodeMessage[]) =>
      messages.forEach((message) => this.listener.onMessage(from, message));
    const earlier = this.unpacking.get(from);
    if (!earlier && typeof content !== 'string') return deliver(content);
    const turn = Promise.resolve(earlier)
      .then(() => (typeof content === 'string' ? this.collect(content) : content))
      .then(deliver, () => this.listener.onLoss(from))
      .finally(() => this.unpacking.get(from) === turn && this.unpacking.delete(from));
    this.unpacking.set(from, turn);
  }

  private async collect(key: string): Promise<NodeMessage[]> {
    const [bytes] = await this.link.ask((client) => Promise.all([client.getBuffer(key), client.del(key)]));
    return decoded<[string, NodeMessage[]]>(bytes!)[1];
  }
}
