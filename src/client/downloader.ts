import type { Clock } from '../clock/clock.js';
import { HogstepError } from '../encoding/errors.js';
import { MAX_DOWNLOAD_BYTES, MAX_PIECE_BYTES } from '../protocol/shapes.js';
import type { Connection } from './connection.js';

const LEAST_PIECE_BYTES = 8 * 1024;
/** A frame waits for the piece before it, so a piece should take about this long, or a few round trips. */
const PIECE_MS = 400;
const ROUND_TRIPS_PER_PIECE = 4;
/** A file's, and that of a snapshot which came between. */
const UNFINISHED_KEPT = 2;

/** Fetches files and snapshots by their hash, in pieces that follow the speed of the link. */
export class Downloader {
  private pieceBytes = 2 * LEAST_PIECE_BYTES;
  /** What downloads had when their connection was lost, so that they go on from there on the next. */
  private readonly unfinished = new Map<string, { bytes: Uint8Array; filled: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly connection: () => Connection,
  ) {}

  /** The caller checks the hash. `onProgress` hears of each piece but the last. */
  async fetch(hash: string, onProgress: (received: number, size: number) => void): Promise<Uint8Array> {
    const connection = this.connection();
    const { unfinished } = this;
    const job = unfinished.get(hash) ?? { bytes: new Uint8Array(), filled: 0 };
    unfinished.delete(hash);
    try {
      for (;;) {
        const { bytes, size } = await this.nextPiece(connection, hash, job.filled);
        if (job.filled === 0 && size <= MAX_DOWNLOAD_BYTES) job.bytes = new Uint8Array(size);
        const left = job.bytes.length - job.filled;
        if (size !== job.bytes.length || bytes.length > left || (bytes.length === 0 && left > 0))
          throw new HogstepError('bad_content', `the server sent a piece that doesn't fit ${hash}`);
        job.bytes.set(bytes, job.filled);
        if ((job.filled += bytes.length) === size) return job.bytes;
        onProgress(job.filled, size);
      }
    } catch (error) {
      // A server of release 1 gives a file only whole.
      if (error instanceof HogstepError && error.code === 'unknown_message')
        return (await connection.request('fetch', { hash })).bytes;
      if (connection.loss) unfinished.set(hash, job);
      if (unfinished.size > UNFINISHED_KEPT) unfinished.delete(unfinished.keys().next().value!);
      throw error;
    }
  }

  private async nextPiece(connection: Connection, hash: string, offset: number) {
    const [startMs, length] = [this.clock.now(), this.pieceBytes];
    const piece = await connection.request('fetchPiece', { hash, offset, length });
    const wantedMs = Math.max(PIECE_MS, ROUND_TRIPS_PER_PIECE * connection.roundTripMs);
    const fitting = Math.min((length * wantedMs) / (this.clock.now() - startMs), 2 * length, MAX_PIECE_BYTES);
    if (piece.bytes.length === length) this.pieceBytes = Math.max(Math.floor(fitting), LEAST_PIECE_BYTES);
    return piece;
  }
}
