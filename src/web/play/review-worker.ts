/** Reviews one replay in a thread of its own, since the bot thinks for seconds. */
import {
  Bundle,
  ContentFile,
  reviewReplay,
  type Replay,
  type Review,
  type TurnReview,
} from '../../client/index.js';

/** A replay as it crosses to the worker: classes don't. */
export type ReviewRequest = Omit<Replay, 'bundle'> & { files: { path: string; bytes: Uint8Array }[] };
export type ReviewNews = { total: number; turn?: TurnReview } | { review: Review } | { failure: string };

const tell = (news: ReviewNews) => postMessage(news);

async function review({ files, ...replay }: ReviewRequest): Promise<Review> {
  const bundle = new Bundle(files.map(({ path, bytes }) => new ContentFile(path, bytes)));
  return reviewReplay({ ...replay, bundle }, { onProgress: (_, total, turn) => tell({ total, turn }) });
}

addEventListener('message', ({ data }: MessageEvent<ReviewRequest>) => {
  review(data).then(
    (result) => tell({ review: result }),
    (error: Error) => tell({ failure: error.message }),
  );
});
