import { Connection } from '../client/connection.js';
import { ContentStore, type ContentCache } from '../client/content.js';
import { Follower } from '../client/follower.js';
import { sayHello } from '../client/hello.js';
import type { Dial } from '../client/socket.js';
import { systemClock } from '../clock/system-clock.js';
import type { HogstepError } from '../encoding/errors.js';
import type { Input } from '../match/index.js';
import type { Notice, NoticeOf } from '../protocol/notices.js';
import type { Figures } from './figures.js';

export interface ClientListener {
  onNotice(notice: Notice): void;
  /** It can't go on. */
  onFailure(error: Pick<HogstepError, 'code' | 'message'>): void;
}

/** A client that measures. Unless it is to verify, it doesn't simulate, so one process can be thousands. */
export class ThinClient {
  readonly connection: Connection;
  team: number | undefined;
  private follower: Follower | undefined;
  private readonly sentAtMs = new Map<number, number>();
  private seq = 0;
  private ticksPerMs = 1;
  /** When tick 0 was due, by the frame that came soonest. */
  private originMs = Infinity;

  constructor(
    private readonly figures: Figures,
    private readonly listener: ClientListener,
  ) {
    this.connection = new Connection(systemClock, {
      onNotice: (notice) => this.handle(notice),
      onLost: (error) => listener.onFailure(error),
    });
  }

  async open(dial: Dial, token: string | undefined): Promise<void> {
    await this.connection.open(dial);
    await sayHello(this.connection, { name: 'Load', token });
  }

  /** Makes it step the match and report its hashes, as the SDK does. */
  verify(cache: ContentCache): void {
    const { connection, figures } = this;
    this.follower = new Follower({
      content: new ContentStore(
        { cache },
        async (hash) => (await connection.request('fetch', { hash })).bytes,
      ),
      send(type, fields) {
        if ('hash' in fields) figures.verifiedHashes++;
        connection.send(type, fields);
      },
      emit: (name, value) => name === 'error' && this.listener.onFailure(value as HogstepError),
    });
  }

  send(input: Input): void {
    this.sentAtMs.set(++this.seq, performance.now());
    this.connection.send('input', { seq: this.seq, input });
  }

  private handle(notice: Notice): void {
    const { figures } = this;
    switch (notice.type) {
      case 'sync':
        this.ticksPerMs = notice.ticksPerMs;
        this.follower?.handle(notice);
        break;
      case 'frame':
        this.measure(notice);
        if (this.follower) this.follower.handle(notice);
        else if (notice.check) this.connection.send('ack', { tick: notice.tick });
        break;
      case 'desync':
        figures.desyncs++;
        this.follower?.handle(notice);
        break;
      case 'rejected':
        this.sentAtMs.delete(notice.seq);
        // A hog that falls loses its turn, which a client that doesn't simulate can't foresee.
        if (notice.code === 'not_your_turn' || notice.code === 'match_over') figures.lateInputs++;
        else figures.refuse(notice);
        break;
      case 'error':
        figures.refuse(notice);
        break;
      case 'removed':
        this.listener.onFailure(notice);
    }
    this.listener.onNotice(notice);
  }

  private measure({ tick, inputs }: NoticeOf<'frame'>): void {
    const { figures } = this;
    const nowMs = performance.now();
    const originMs = nowMs - tick / this.ticksPerMs;
    this.originMs = Math.min(this.originMs, originMs);
    for (const { team, seq = 0 } of inputs) {
      const sentAtMs = team === this.team ? this.sentAtMs.get(seq) : undefined;
      if (sentAtMs === undefined) continue;
      this.sentAtMs.delete(seq);
      if (!figures.measuring) continue;
      figures.latency.add(nowMs - sentAtMs);
      figures.inputs++;
    }
    if (!figures.measuring) return;
    figures.frames++;
    figures.tickLag.add(originMs - this.originMs);
  }
}
