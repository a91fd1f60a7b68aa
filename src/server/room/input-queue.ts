import type { Input } from '../../match/index.js';
import type { Member } from './member.js';

export interface QueuedInput {
  tick: number;
  team: number;
  input: Input;
  /** The turn that it is meant for. Undefined for a forfeit, which is good in any. */
  turn: number | undefined;
  /** Undefined for the server's own. */
  from: { member: Member; seq: number } | undefined;
}

/** Inputs that wait for their tick, in order of tick and then of arrival. */
export class InputQueue {
  private items: QueuedInput[] = [];

  get nextTick(): number {
    return this.items[0]?.tick ?? Infinity;
  }

  of(team: number): QueuedInput[] {
    return this.items.filter((item) => item.team === team);
  }

  add(item: QueuedInput): void {
    let at = this.items.length;
    while (at > 0 && this.items[at - 1]!.tick > item.tick) at--;
    this.items.splice(at, 0, item);
  }

  takeDue(tick: number): QueuedInput[] {
    let count = 0;
    while (count < this.items.length && this.items[count]!.tick <= tick) count++;
    return this.items.splice(0, count);
  }

  /** For what was taken, but not applied. */
  putBack(items: readonly QueuedInput[]): void {
    this.items.unshift(...items);
  }

  takeWhere(test: (item: QueuedInput) => boolean): QueuedInput[] {
    if (this.items.length === 0) return [];
    const taken = this.items.filter(test);
    if (taken.length > 0) this.items = this.items.filter((item) => !test(item));
    return taken;
  }
}
