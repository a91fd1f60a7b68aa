/** What named handlers are told of each game event, and what they may do about it. */
import { AMMO_INFINITE, AMMO_TYPES } from '../../sim/ammo.js';
import type { GameEvent } from '../../sim/events.js';
import { MAX_BLAST_PX } from '../../sim/physics/impact.js';
import { MAX_HEALTH } from '../../sim/rules.js';

/** A changed number is held between 0 and `max`, and cut to a whole one unless `fraction` is set. */
export interface Range {
  max: number;
  fraction?: boolean;
}

export interface EventShape {
  /**
   * When pre handlers run. `proposed`: the simulation asks before it acts. `signal`: just before the `on`
   * globals, as nothing has changed by then. Without either, the event has only post handlers.
   */
  pre?: 'proposed' | 'signal';
  cancellable?: boolean;
  /** The names of its values, in order. */
  fields?: readonly string[];
  /** The fields that a pre handler may change. */
  changes?: Readonly<Record<string, Range>>;
}

const moment = (...fields: string[]): EventShape => ({ pre: 'signal', fields });
const report = (...fields: string[]): EventShape => ({ fields });
const step: EventShape = { pre: 'proposed' };
const action = (fields: string[] = [], changes = {}): EventShape => ({
  pre: 'proposed',
  cancellable: true,
  fields,
  changes,
});
const placement = report('frame', 'x', 'y');

// prettier-ignore
export const EVENT_SHAPES: Readonly<Record<GameEvent, EventShape>> = {
  GearDamage: action(['gear', 'damage'], { damage: { max: MAX_HEALTH } }),
  HogAttack: action(['ammoType', 'power'], { power: { max: 1, fraction: true } }),
  CratePickup: action(['gear', 'hog', 'health', 'ammoType', 'count'], {
    health: { max: MAX_HEALTH }, ammoType: { max: AMMO_TYPES - 1 }, count: { max: AMMO_INFINITE },
  }),
  Explosion: action(['x', 'y', 'radius', 'options'], { radius: { max: MAX_BLAST_PX } }),
  CaseDrop: action(['gear']), SuddenDeath: action(),

  Left: action(), Right: action(), Up: action(), Down: action(), Attack: action(), Precise: action(),
  LJump: action(), HJump: action(), Switch: action(), SetWeapon: action(['ammoType']), Slot: action(['slot']),
  Timer: action(['value']), Taunt: action(['taunt']),
  LeftUp: step, RightUp: step, UpUp: step, DownUp: step, AttackUp: step, PreciseUp: step,

  NewTurn: step, EndTurn: step, SkipTurn: step, GearDelete: moment('gear'),

  Parameters: moment(), PreviewInit: moment(), GameInit: moment(), AmmoStoreInit: moment(),
  NewAmmoStore: moment('team', 'hog'), SpecialPoint: moment('x', 'y', 'flags'), GameStart: moment(),
  GameTick: moment(), GameTick20: moment(), AchievementsDeclaration: moment(), ScreenResize: moment(),

  GameResult: report('clan'), GearAdd: report('gear'), GearResurrect: report('gear'),
  GearWaterSkip: report('gear'), UsedAmmo: report('ammoType'), HogSwitch: report('gear'),
  HogHide: report('gear'), HogRestore: report('gear'), GirderPlacement: placement, RubberPlacement: placement,
  SpritePlacement: report('sprite', 'x', 'y'), VisualGearAdd: report('visualGear'),
  VisualGearDelete: report('visualGear'),
};

export const isGameEvent = (name: string): name is GameEvent => Object.hasOwn(EVENT_SHAPES, name);

/** A dot sets scripts' events apart, so a misspelt game event is an error and a new one clashes with none. */
export const isOwnEvent = (name: string): boolean => /^\w+(\.\w+)+$/.test(name);

/** Why a name is not an event, with what may have been meant. */
export function whyNoEvent(name: string): string {
  const bare = name.toLowerCase().replace(/^on/, '');
  const meant = Object.keys(EVENT_SHAPES).find((event) => event.toLowerCase() === bare);
  const advice = meant ? `write "${meant}"` : 'the name of a script\'s own event has a dot, as in "race.lap"';
  return `there is no event ${JSON.stringify(name)}; ${advice}`;
}
