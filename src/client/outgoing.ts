import type { Frame } from '../protocol/shapes.js';

/** Why an input was not applied. With the code `disconnected`, the client can't tell whether it was. */
export interface InputRefusal {
  code: string;
  message: string;
}

/** Numbers a client's inputs, and waits for each to come back in a frame or be rejected. */
export class Outgoing {
  /** The number of the last input that was sent. */
  seq = 0;
  private readonly waiting = new Map<number, (refusal: InputRefusal | undefined) => void>();

  next(): Promise<InputRefusal | undefined> {
    return new Promise((resolve) => this.waiting.set(++this.seq, resolve));
  }

  settle(seq: number, refusal?: InputRefusal): void {
    this.waiting.get(seq)?.(refusal);
    this.waiting.delete(seq);
  }

  confirm({ inputs }: Frame, teams: readonly number[]): void {
    for (const timed of inputs)
      if (teams.includes(timed.team) && timed.seq !== undefined) this.settle(timed.seq);
  }

  /** Inputs are never sent again: by the time a connection is back, they are stale. */
  abandon(refusal: InputRefusal): void {
    for (const seq of this.waiting.keys()) this.settle(seq, refusal);
  }
}
