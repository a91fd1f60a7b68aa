import type { ChatLine } from './records.js';

const LINES_KEPT = 100;
const KEPT_MS = 3_600_000;

/** The last hour's last lines of a chat, in memory alone. Chat is stored only as a part of a report. */
export class ChatLog {
  private kept: ChatLine[] = [];

  get lines(): readonly ChatLine[] {
    const oldest = new Date(Date.now() - KEPT_MS).toISOString();
    return (this.kept = this.kept.filter(({ at }) => at >= oldest));
  }

  add(line: ChatLine): void {
    if (this.kept.push(line) > LINES_KEPT) this.kept.shift();
  }
}
