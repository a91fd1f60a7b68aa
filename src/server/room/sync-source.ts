import { createHash } from 'node:crypto';
import { encodeNotice } from '../../protocol/codec.js';
import type { Services } from '../services.js';
import type { Simulation } from './simulation.js';

/** A snapshot serves newcomers for this much play. One that is being downloaded serves for longer. */
const FRESH_TICKS = 5000;
const DOWNLOAD_PAUSE_MS = 10_000;
const MAX_DOWNLOAD_TICKS = 180_000;
/** If a new one takes longer, the old one is used, with more inputs. */
const WAIT_MS = 3000;
/** A larger one would keep frames waiting on a slow link. */
const LARGE_BYTES = 48 * 1024;

interface Base {
  snapshot: Uint8Array;
  hash: string;
  tick: number;
  inputCount: number;
  readAtMs: number;
}

/** Gives those who join a match a place to start from: a recent snapshot, and the inputs since. */
export class SyncSource {
  private base: Base | undefined;
  private refreshing: Promise<void> | undefined;

  constructor(
    private readonly simulation: Simulation,
    private readonly services: Services,
  ) {}

  /** Resolves when `sync` is as short as it will get. It never rejects. */
  refresh(): Promise<void> {
    const { simulation, base } = this;
    const { clock } = this.services;
    const ageTicks = simulation.tick - (base?.tick ?? 0);
    const isRead = base && clock.now() - base.readAtMs < DOWNLOAD_PAUSE_MS && ageTicks < MAX_DOWNLOAD_TICKS;
    if (simulation.tick === 0 || isRead || (base && ageTicks <= FRESH_TICKS)) return Promise.resolve();
    const refreshing = (this.refreshing ??= simulation
      .ask('snapshot', null)
      .then(({ answer: snapshot, tick, inputCount }) => {
        const hash = createHash('sha256').update(snapshot).digest('hex');
        this.base = { snapshot, hash, tick, inputCount, readAtMs: -Infinity };
      })
      .catch(() => {})
      .finally(() => (this.refreshing = undefined)));
    return new Promise((resolve) => {
      const cancel = clock.after(WAIT_MS, resolve);
      void refreshing.then(cancel).then(resolve);
    });
  }

  /** Without a snapshot, clients set the match up themselves. With `inPieces`, a large one is only named. */
  sync(inPieces: boolean): Uint8Array {
    const { tick, inputs, source } = this.simulation;
    const base = this.base && this.base.tick <= tick ? this.base : undefined;
    const named = inPieces && base && base.snapshot.length > LARGE_BYTES ? base : undefined;
    if (named) named.readAtMs = this.services.clock.now();
    return encodeNotice({
      type: 'sync',
      matchId: source.matchId,
      rules: source.rules,
      config: source.config,
      files: source.bundle.manifest(),
      ticksPerMs: this.services.settings.speed,
      snapshot: named ? null : (base?.snapshot ?? null),
      snapshotHash: named?.hash,
      tick,
      inputs: inputs.slice(base?.inputCount ?? 0).map(({ tick, team, input }) => ({ tick, team, input })),
    });
  }

  /** The snapshot that a sync has named, if it is still kept. */
  read(hash: string): Uint8Array | undefined {
    if (this.base?.hash !== hash) return undefined;
    this.base.readAtMs = this.services.clock.now();
    return this.base.snapshot;
  }
}
