import { HogstepError } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import type { Clock } from '../clock/clock.js';
import { decodeNotice, encodeRequest } from '../protocol/codec.js';
import { ContentMismatchError } from '../protocol/content-check.js';
import type { Notice } from '../protocol/notices.js';
import { REQUESTS, type Answer, type Fields, type RequestType } from '../protocol/requests.js';
import type { Dial, Socket } from './socket.js';

const BEAT_MS = 2500;
/** Counted in beats, not in time, so that a hidden tab with slow timers is not taken for dead. */
const MAX_SILENT_BEATS = 3;
const ROUND_TRIPS_KEPT = 3;

export interface ConnectionListener {
  onNotice(notice: Notice): void;
  /** `retry` is false if the server said that there is no point in coming back. */
  onLost(error: HogstepError, retry: boolean): void;
}

interface Pending {
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** One connection to a server: its requests, their answers, and whether it still lives. */
export class Connection {
  private roundTripsMs: number[] = [];
  private socket: Socket | undefined;
  private readonly pending = new Map<number, Pending>();
  private nextId = 1;
  private beats = 0;
  private silentBeats = 0;
  private cancelBeat = () => {};
  /** Why it ended, once it has. */
  loss: HogstepError | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly listener: ConnectionListener,
  ) {}

  /** The least of the last few, since an answer may also have waited for a busy page. */
  get roundTripMs(): number {
    return this.roundTripsMs.length > 0 ? Math.min(...this.roundTripsMs) : 0;
  }

  async open(dial: Dial): Promise<void> {
    this.socket = await dial({
      onMessage: (bytes) => this.receive(bytes),
      onClose: () =>
        this.lose(new HogstepError('disconnected', 'the connection to the server was lost'), true),
    });
    if (this.loss) this.socket.close();
    else this.cancelBeat = this.clock.after(BEAT_MS, () => this.beat());
  }

  send<T extends RequestType>(type: T, fields: Fields<T>): void {
    if (!this.loss) this.socket?.send(encodeRequest(type, fields));
  }

  /** `onAnswer` runs before any later message is handled, which code after an await does not. */
  request<T extends RequestType>(
    type: T,
    fields: Fields<T>,
    onAnswer?: (answer: Answer<T>) => void,
  ): Promise<Answer<T>> {
    return new Promise((resolve, reject) => {
      if (this.loss) throw this.loss;
      if (!this.socket) throw new HogstepError('disconnected', 'the client is connecting again');
      const id = this.nextId++;
      const sentAt = this.clock.now();
      const accept = (raw: unknown) => {
        const answer = parseWith<unknown>(
          REQUESTS[type].answer,
          raw,
          'bad_message',
          `the answer to ${type}`,
        ) as Answer<T>;
        if (type === 'ping' || type === 'hello') {
          this.roundTripsMs = [...this.roundTripsMs, this.clock.now() - sentAt].slice(-ROUND_TRIPS_KEPT);
        }
        onAnswer?.(answer);
        resolve(answer);
      };
      this.socket.send(encodeRequest(type, fields, id));
      this.pending.set(id, { resolve: accept, reject });
    });
  }

  close(error: HogstepError = new HogstepError('closed', 'the client is closed')): void {
    if (this.loss) return;
    this.loss = error;
    this.cancelBeat();
    this.socket?.close();
    for (const pending of this.pending.values()) pending.reject(error);
    this.pending.clear();
  }

  private lose(error: HogstepError, retry: boolean): void {
    if (this.loss) return;
    this.close(error);
    this.listener.onLost(error, retry);
  }

  private beat(): void {
    if (++this.silentBeats > MAX_SILENT_BEATS) {
      return this.lose(new HogstepError('disconnected', 'the server stopped answering'), true);
    }
    // A failure shows as silence or as a closed socket.
    if (++this.beats % 2 === 0 || this.silentBeats > 1) this.request('ping', {}).catch(() => {});
    this.cancelBeat = this.clock.after(BEAT_MS, () => this.beat());
  }

  private receive(bytes: Uint8Array): void {
    if (this.loss) return;
    this.silentBeats = 0;
    try {
      const notice = decodeNotice(bytes);
      if (notice) this.route(notice);
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      this.lose(error, false);
    }
  }

  private route(notice: Notice): void {
    if (notice.type === 'goodbye')
      return this.lose(new HogstepError(notice.code, notice.message), notice.retry);
    if ((notice.type !== 'ok' && notice.type !== 'error') || notice.id === undefined) {
      return this.listener.onNotice(notice);
    }
    const pending = this.pending.get(notice.id);
    if (notice.type === 'ok') pending?.resolve(notice);
    else if (notice.files) pending?.reject(new ContentMismatchError(notice.files));
    else pending?.reject(new HogstepError(notice.code, notice.message));
    this.pending.delete(notice.id);
  }
}
