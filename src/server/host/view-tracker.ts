import { constants, gzipSync } from 'node:zlib';
import type { Match, MatchEvent } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import { LandTracker, type Gzip, type LandPatch } from '../../protocol/land-patches.js';
import {
  changesBetween,
  isSame,
  plainView,
  type Change,
  type PlainView,
} from '../../protocol/view-changes.js';

/** While something moves, a change is sent this often. Large ones are spread out to keep to a rate. */
const CHANGE_EVERY_MS = 50;
const BYTES_PER_MS = 12;
/** A script can raise events in every tick. Those beyond this, between two changes, are dropped. */
const MAX_EVENTS = 256;
/** A turn's result has a notice of its own, and a script's log is nothing to show. */
const UNSHOWN: readonly MatchEvent['type'][] = ['turnResult', 'console'];
const CLOCKS = ['tick', 'clockTicks', 'readyTicks'];

/** Land is long runs of one byte, which this strategy packs as well as any, and quickest. */
const gzip: Gzip = (bytes) =>
  new Uint8Array(gzipSync(bytes, { strategy: constants.Z_RLE, memLevel: 5, chunkSize: 2048 }));

/** What has happened to a match's view since its last update. */
export interface ViewUpdate {
  /** It follows no earlier update, as after a move to another host. Its land is patches on blank land. */
  isFirst?: true;
  land?: LandPatch[];
  /** The team whose ammo is in `ownChange` and in `whole`. */
  team?: number;
  /** An encoded `viewChange`, and another for that team's players if they are to see more. */
  change?: Uint8Array;
  ownChange?: Uint8Array;
  /** For followers who lack an earlier update. `view` is as everybody may see it, and `ownView` as that team does. */
  whole?: { view: PlainView; ownView: PlainView; events: MatchEvent[] };
  /** How soon the next is wanted, if something moves. */
  nextInMs?: number;
}

const seconds = (ticks: number) => Math.ceil(ticks / 1000);

const isOfClocks = ({ at, set = {} }: Change) =>
  at.length === 0 && Object.keys(set).every((name) => CLOCKS.includes(name));

/**
 * Describes a match to those who follow it by view. It lives on the match's host for as long as there
 * are any, remembers what they were last told, and encodes each change once for each audience.
 */
export class ViewTracker {
  private readonly land: LandTracker;
  private patches: LandPatch[] = [];
  private events: MatchEvent[] = [];
  private told: { view: PlainView; ownView: PlainView } | undefined;

  constructor(private readonly match: Match) {
    this.land = new LandTracker(match, gzip);
    match.onEvent = (event) => {
      if (this.events.length < MAX_EVENTS && !UNSHOWN.includes(event.type)) this.events.push(event);
    };
  }

  close(): void {
    this.match.onEvent = undefined;
  }

  /** Packs the land that has changed, for the next update. False if time ran out first. */
  packLand(hasTime: () => boolean): boolean {
    for (const patch of this.land.patches()) {
      this.patches.push(patch);
      if (!hasTime()) return false;
    }
    return true;
  }

  /**
   * Clocks that merely run are told once a second, unless the update must be `exact` to this tick. So
   * followers' views are always the match's own at some tick, and a still match costs them next to nothing.
   */
  update(need: 'usual' | 'exact' | 'whole', hadInputs = false): ViewUpdate | undefined {
    const { told, patches, events } = this;
    const seen = this.match.view();
    const team = seen.active?.hog.team;
    const view = plainView(seen, []);
    const ownView = { ...view, active: seen.active };
    const update: ViewUpdate = { team };
    if (patches.length > 0) update.land = patches;
    if (!told) update.isFirst = true;
    if (!told || need === 'whole') update.whole = { view, ownView, events };
    // What a key does shows only in later ticks.
    let moves = hadInputs || !told || (view.active?.heldKeys.length ?? 0) > 0;
    if (told) {
      const changes = changesBetween(told.view, view);
      const ammo = ownView.active?.ammo;
      const isNewTeam = team !== told.ownView.active?.hog.team;
      const isNewAmmo = ammo !== undefined && (isNewTeam || !isSame(told.ownView.active?.ammo, ammo));
      const happened = isNewAmmo || patches.length + events.length > 0 || !changes.every(isOfClocks);
      const isNewSecond =
        seconds(view.clockTicks) !== seconds(told.view.clockTicks) ||
        seconds(view.readyTicks) !== seconds(told.view.readyTicks);
      if (!happened && !isNewSecond && need === 'usual')
        return moves ? { nextInMs: CHANGE_EVERY_MS } : undefined;
      moves ||= happened;
      // The team that played before has to lose sight of its ammo.
      if (ammo && isNewTeam) changes.push({ at: ['active'], set: { ammo: [] } });
      if (happened || changes.length > 0) update.change = this.encode(changes);
      if (isNewAmmo) update.ownChange = this.encode([...changes, { at: ['active'], set: { ammo } }]);
    }
    if (moves) update.nextInMs = Math.max((update.change?.length ?? 0) / BYTES_PER_MS, CHANGE_EVERY_MS);
    [this.told, this.patches, this.events] = [{ view, ownView }, [], []];
    return update;
  }

  private encode(changes: Change[]): Uint8Array {
    const { match, patches, events } = this;
    return encodeNotice({
      type: 'viewChange',
      tick: match.tick,
      changes,
      land: patches.length > 0 ? patches : undefined,
      events: events.length > 0 ? events : undefined,
    });
  }
}
