import { signal } from '@preact/signals';
import type { Replay, Review, TurnReview } from '../../client/index.js';
import type { ReviewNews, ReviewRequest } from './review-worker.js';

const WORKER_URL = 'review-worker.js';

interface TrustedTypes {
  createPolicy(
    name: string,
    rules: { createScriptURL(): string },
  ): { createScriptURL(input: string): string };
}

/** The page's policy takes no plain string as a script's address. This one vouches for a single address. */
const policy = (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy('review', {
  createScriptURL: () => WORKER_URL,
});

/** The review of a replay, as far as its worker has got. */
export class Reviewer {
  readonly turns = signal<TurnReview[]>([]);
  readonly total = signal<number | undefined>(undefined);
  readonly review = signal<Review | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  private worker: Worker | undefined;

  constructor(private readonly replay: Replay) {}

  /** Does nothing if it has begun, unless that failed. */
  start(): void {
    if (this.worker && this.failure.value === undefined) return;
    [this.turns.value, this.failure.value] = [[], undefined];
    this.worker = new Worker(policy?.createScriptURL('') ?? WORKER_URL, { type: 'module' });
    this.worker.onmessage = ({ data }: MessageEvent<ReviewNews>) => this.hear(data);
    this.worker.onerror = () => this.hear({ failure: 'the reviewer could not be loaded' });
    const { bundle, ...rest } = this.replay;
    const files = bundle.files.map(({ path, bytes }) => ({ path, bytes }));
    this.worker.postMessage({ ...rest, files } satisfies ReviewRequest);
  }

  close(): void {
    this.worker?.terminate();
  }

  private hear(news: ReviewNews): void {
    if ('total' in news) {
      this.total.value = news.total;
      if (news.turn) this.turns.value = [...this.turns.value, news.turn];
      return;
    }
    if ('review' in news) this.review.value = news.review;
    else this.failure.value = news.failure;
    this.close();
  }
}
