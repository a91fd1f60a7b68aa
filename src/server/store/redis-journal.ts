import { pacer } from '../pacer.js';
import type { Argument, RedisLink } from './redis-link.js';
import type { RedoLog } from './redis-redo.js';

/** Under load, an entry waits this long for others to share its script. */
const FLUSH_EVERY_MS = 2;
/** Redis does nothing else while a script runs. */
const MAX_ENTRIES = 200;

interface Append {
  values: [roomId: string, ...Argument[]];
  resolve(isOwn: boolean): void;
  reject(error: unknown): void;
}

/** Writes the journal entries that a node's rooms have at one moment with one script, which is most of their cost. */
export class JournalBatcher {
  private waiting: Append[] = [];
  private readonly soon = pacer(FLUSH_EVERY_MS);

  constructor(
    private readonly link: RedisLink,
    private readonly node: string,
    private readonly redoLog: Pick<RedoLog, 'repair'>,
  ) {}

  /** Resolves to false if the room is not this node's, or its journal lacks the entry before. */
  append(roomId: string, matchId: string, index: number, entry: Uint8Array): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const count = this.waiting.push({ values: [roomId, matchId, index, entry], resolve, reject });
      if (count === 1) this.soon(() => this.flush());
    });
  }

  private flush(): void {
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, MAX_ENTRIES);
      this.write(batch).catch((error: unknown) => batch.forEach((each) => each.reject(error)));
    }
  }

  private async write(batch: readonly Append[]): Promise<void> {
    await Promise.all(batch.flatMap(({ values: [roomId] }) => this.redoLog.repair(roomId) ?? []));
    const refused = await this.link.run<number[]>(
      'appendJournals',
      this.node,
      ...batch.flatMap(({ values }) => values),
    );
    batch.forEach((each, at) => each.resolve(!refused.includes(at)));
  }
}
