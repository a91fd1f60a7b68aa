import { HogstepError } from '../encoding/errors.js';
import type { Clock } from '../clock/clock.js';
import type { Notice } from '../protocol/notices.js';
import { Connection } from './connection.js';
import type { Dial } from './socket.js';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 3000;
/** Refusals that another try may not meet. */
const PASSING_CODES = [
  'unreachable',
  'disconnected',
  'restarting',
  'server_full',
  'rate_limited',
  'paused',
  'store_failed',
  'too_slow',
  'timeout',
];

export const isPassing = ({ code }: HogstepError): boolean => PASSING_CODES.includes(code);

export type ConnectionStatus = 'connected' | 'reconnecting' | 'closed';

export interface LinkOwner {
  /** Brings a new connection to where the last one was. */
  greet(connection: Connection): Promise<void>;
  onNotice(notice: Notice): void;
  onStatus(status: ConnectionStatus, cause: HogstepError | undefined): void;
}

/** Keeps a connection up: after a drop it dials again, with growing pauses, for a limited time. */
export class Link {
  status: ConnectionStatus = 'reconnecting';
  connection!: Connection;
  private cancelRetry = () => {};

  constructor(
    private readonly dial: Dial,
    private readonly clock: Clock,
    private readonly reconnectForMs: number,
    private readonly owner: LinkOwner,
  ) {}

  async open(): Promise<void> {
    const connection = (this.connection = new Connection(this.clock, {
      onNotice: (notice) => this.owner.onNotice(notice),
      onLost: (error, retry) => this.lost(error, retry),
    }));
    try {
      await connection.open(this.dial);
      await this.owner.greet(connection);
    } catch (error) {
      connection.close(new HogstepError('disconnected', 'the client is not connected'));
      throw error;
    }
    if (this.status === 'reconnecting') this.setStatus('connected');
    if (connection.loss) this.lost(connection.loss, true);
  }

  close(cause?: HogstepError): void {
    if (this.status === 'closed') return;
    this.cancelRetry();
    this.connection.close(cause);
    this.setStatus('closed', cause);
  }

  private setStatus(status: ConnectionStatus, cause?: HogstepError): void {
    this.status = status;
    this.owner.onStatus(status, cause);
  }

  private lost(error: HogstepError, retry: boolean): void {
    if (this.status !== 'connected') return;
    if (!retry || this.reconnectForMs === 0) return this.close(error);
    this.setStatus('reconnecting', error);
    this.retry(FIRST_RETRY_MS, this.clock.now() + this.reconnectForMs);
  }

  private retry(pauseMs: number, giveUpAt: number): void {
    // The jitter keeps the clients of a restarted server from all coming at once.
    this.cancelRetry = this.clock.after(pauseMs * (0.5 + this.clock.jitter() / 2), () => {
      this.open().catch((error: HogstepError) => {
        if (this.status === 'closed') return;
        if (!isPassing(error) || this.clock.now() >= giveUpAt) this.close(error);
        else this.retry(Math.min(pauseMs * 2, LONGEST_RETRY_MS), giveUpAt);
      });
    });
  }
}
