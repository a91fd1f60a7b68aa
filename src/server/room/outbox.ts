import type { Clock } from '../../clock/clock.js';
import { HogstepError } from '../../encoding/errors.js';

const RETRY_MS = 1000;
/** A write that takes longer than this counts as a stall. */
const STALL_MS = 1000;

type Item = { write: () => Promise<void> } | { deliver: () => void };

/** Whether the room is still this server's. See `Store`. */
export interface Ownership {
  holds(): boolean;
  confirm(): Promise<void>;
}

export interface OutboxListener {
  /** Called with the cause when writes stop getting through, and with undefined when they do again. */
  onStall(cause: unknown): void;
  /** Another server has the room. The outbox is abandoned. */
  onFenced(cause: HogstepError): void;
  onFault(error: unknown): void;
}

/** Keeps a room's messages behind its writes, so that nobody is told what a crash could undo. */
export class Outbox {
  stalled = false;
  abandoned = false;
  private items: Item[] = [];
  private writingSinceMs: number | undefined;
  private cancelRetry = () => {};

  constructor(
    private readonly clock: Clock,
    private readonly ownership: Ownership,
    private readonly listener: OutboxListener,
  ) {}

  /** A write that fails is tried again until it succeeds. */
  write(write: () => Promise<void>): void {
    this.items.push({ write });
    this.drain();
  }

  deliver(deliver: () => void): void {
    const isClear = this.items.length === 0 && this.writingSinceMs === undefined && !this.abandoned;
    if (isClear && this.ownership.holds()) return deliver();
    this.items.push({ deliver });
    this.drain();
  }

  /** Notices a write that neither fails nor succeeds. */
  checkProgress(): void {
    if (this.writingSinceMs !== undefined && this.clock.now() - this.writingSinceMs > STALL_MS) {
      this.stall(new Error('the store does not answer'));
    }
  }

  /** Drops all that waits, and all that comes later. */
  abandon(): void {
    this.abandoned = true;
    this.items = [];
    this.cancelRetry();
  }

  private drain(): void {
    if (this.abandoned) this.items = [];
    while (this.writingSinceMs === undefined && this.items.length > 0) {
      const mayGo = 'write' in this.items[0]! || this.ownership.holds();
      const item = mayGo ? this.items.shift()! : { write: () => this.ownership.confirm() };
      if ('deliver' in item) {
        item.deliver();
      } else {
        this.writingSinceMs = this.clock.now();
        this.attempt(item.write);
      }
    }
  }

  private attempt(write: () => Promise<void>): void {
    const done = () => {
      this.writingSinceMs = undefined;
      if (this.stalled && !this.abandoned) {
        this.stalled = false;
        this.listener.onStall(undefined);
      }
      this.drain();
    };
    const failed = (error: unknown) => {
      if (this.abandoned) return;
      if (error instanceof HogstepError && error.code === 'fenced') {
        this.abandon();
        return this.listener.onFenced(error);
      }
      this.cancelRetry = this.clock.after(RETRY_MS, () => this.attempt(write));
      this.stall(error);
    };
    write()
      .then(done, failed)
      .catch((error: unknown) => this.listener.onFault(error));
  }

  private stall(cause: unknown): void {
    if (this.stalled) return;
    this.stalled = true;
    this.listener.onStall(cause);
  }
}
