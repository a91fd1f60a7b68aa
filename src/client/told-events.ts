import type { MatchEvent } from '../match/index.js';

/** The same event has other values here when an input has landed late. */
const SHIFTING_FIELDS = ['x', 'y', 'dx', 'dy', 'amount', 'result', 'tick'];

const keyOf = (event: MatchEvent) =>
  JSON.stringify(event, (field, value: unknown) => (SHIFTING_FIELDS.includes(field) ? undefined : value));

/** Remembers the events of predicted play, so that none is told twice when that play is repeated. */
export class ToldEvents {
  /** Of the present prediction, and not confirmed yet. */
  #predicted: string[] = [];
  /** Of predictions that were dropped. They are likely to happen again, a little later. */
  #dropped: { key: string; untilTick: number }[] = [];

  /** Notes a predicted event, and says whether it is news. */
  predict(event: MatchEvent): boolean {
    this.#predicted.push(keyOf(event));
    return this.isNews(event);
  }

  /** Notes a confirmed event, and says whether it was unforeseen. */
  confirm(event: MatchEvent): boolean {
    const at = this.#predicted.length === 0 ? -1 : this.#predicted.indexOf(keyOf(event));
    if (at >= 0) this.#predicted.splice(at, 1);
    return at < 0;
  }

  /** False, once, for each event of a dropped prediction. */
  isNews(event: MatchEvent): boolean {
    const wanted = this.#dropped.length > 0 && keyOf(event);
    const at = this.#dropped.findIndex(({ key }) => key === wanted);
    if (at >= 0) this.#dropped.splice(at, 1);
    return at < 0;
  }

  drop(untilTick: number): void {
    for (const key of this.#predicted.splice(0)) this.#dropped.push({ key, untilTick });
  }

  expire(tick: number): void {
    this.#dropped = this.#dropped.filter(({ untilTick }) => untilTick >= tick);
  }
}
