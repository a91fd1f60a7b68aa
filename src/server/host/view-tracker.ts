import { constants, gzipSync } from 'node:zlib';
import type { AmmoView, Match, MatchEvent } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import { LandTracker, type Gzip, type LandPatch } from '../../protocol/land-patches.js';
import { ChangeFinder, plainView, type Change, type PlainView } from '../../protocol/view-changes.js';

/** How often a change is sent while things fly, and while a hog only walks or aims, which is much slower. */
const BUSY_EVERY_MS = 50;
const CALM_EVERY_MS = 70;
/** After a burst of this size, changes are spread out to keep to the rate, but never to fewer than frames. */
const BURST_BYTES = 16_000;
const BYTES_PER_TICK = 8;
/** A script can raise events in every tick. Those beyond this, between two changes, are dropped. */
const MAX_EVENTS = 256;
/** A turn's result has its own notice, a script's log is nothing to show, and visual gears are in the view. */
const UNSHOWN: readonly MatchEvent['type'][] = ['turnResult', 'console', 'visualGear', 'visualGearGone'];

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

const withoutClocks = (view: PlainView) => ({ ...view, tick: 0, clockTicks: 0, readyTicks: 0 });

/** What the followers know. */
interface Told extends Pick<PlainView, 'tick' | 'clockTicks' | 'readyTicks'> {
  team: number | undefined;
  view: ChangeFinder<PlainView>;
  own: ChangeFinder<{ ammo: AmmoView[] }>;
}

/**
 * Describes a match to those who follow it by view. It lives on the match's host for as long as there
 * are any, remembers what they were last told, and encodes each change once for each audience.
 */
export class ViewTracker {
  private readonly land: LandTracker;
  private patches: LandPatch[] = [];
  private events: MatchEvent[] = [];
  private told: Told | undefined;
  /** The tick by which the changes so far would have left, at their rate. */
  private paidAtTick = 0;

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
  update(need: 'usual' | 'exact' | 'whole', hadInputs = false): ViewUpdate {
    const { patches, events } = this;
    const seen = this.match.view();
    const { tick, clockTicks, readyTicks, active } = seen;
    const view = plainView(seen, []);
    const update: ViewUpdate = { team: active?.hog.team };
    if (!this.told) update.isFirst = true;
    if (patches.length > 0) update.land = patches;
    if (!this.told || need === 'whole') update.whole = { view, ownView: { ...view, active }, events };
    const own = { ammo: active?.ammo ?? [] };
    const told = (this.told ??= {
      tick,
      clockTicks,
      readyTicks,
      team: update.team,
      view: new ChangeFinder(withoutClocks(view)),
      own: new ChangeFinder(own),
    });
    const changes = told.view.changesTo(withoutClocks(view));
    const isNewTeam = update.team !== told.team;
    const isNewAmmo = told.own.changesTo(own).length > 0 || isNewTeam;
    const happened = isNewAmmo || changes.length + patches.length + events.length > 0;
    const isNewSecond =
      seconds(clockTicks) !== seconds(told.clockTicks) || seconds(readyTicks) !== seconds(told.readyTicks);
    if (update.isFirst) [this.patches, this.events] = [[], []];
    else if (happened || isNewSecond || (need !== 'usual' && tick !== told.tick)) {
      changes.push({
        at: [],
        set: readyTicks === told.readyTicks ? { tick, clockTicks } : { tick, clockTicks, readyTicks },
      });
      if (active && isNewAmmo) update.ownChange = this.encode([...changes, { at: ['active'], set: own }]);
      // The team that played before has to lose sight of its ammo.
      if (active && isNewTeam) changes.push({ at: ['active'], set: { ammo: [] } });
      update.change = this.encode(changes);
      // One huge change is not paid for long after it.
      this.paidAtTick = Math.min(
        Math.max(this.paidAtTick, tick) + update.change.length / BYTES_PER_TICK,
        tick + (2 * BURST_BYTES) / BYTES_PER_TICK,
      );
      Object.assign(told, { tick, clockTicks, readyTicks, team: update.team });
      [this.patches, this.events] = [[], []];
    }
    const everyMs = seen.calm ? CALM_EVERY_MS : BUSY_EVERY_MS;
    // What a key does shows only in later ticks.
    if (happened || hadInputs || active?.heldKeys.length)
      update.nextInMs = Math.max(this.paidAtTick - tick - BURST_BYTES / BYTES_PER_TICK, everyMs);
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
