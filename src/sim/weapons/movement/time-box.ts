import type { Coasting, GearKind } from '../../gears/kind.js';
import { findPlace } from '../../physics/placement.js';
import { takeControl } from '../../hogs/control.js';
import { hiddenHog, hideHog, restoreHog } from '../../hogs/hiding.js';
import { Ammo, GearType, State } from '../../names.js';
import { MAX_TURN_TICKS } from '../../rules.js';
import type { Gear, Hog } from '../../state.js';
import { isAlive } from '../../teams.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

/** The values of its `pos`. */
const Phase = { appearing: 1, open: 2, fading: 3, away: 4 };
const SOLID = 255;
const TICKS_PER_SHADE = 32;
/** Its door opens and shuts only in the middle of a beat of this length. */
const BEAT_TICKS = 2000;

const clanOf = (world: World, team: number) => world.roster.teams[team]?.clan;

const hasClanmate = (world: World, hog: Hog) =>
  world.gears.hogs.some(
    (other) =>
      other !== hog && isAlive(other) && clanOf(world, other.hog.team) === clanOf(world, hog.hog.team),
  );

const isOnBeat = ({ turn }: World) => turn.tick % BEAT_TICKS === BEAT_TICKS / 2;

/** True once it is fully there, and the door opens. */
function appear(world: World, box: Gear): boolean {
  if (world.turn.tick % TICKS_PER_SHADE === 0) box.power = Math.min(box.power + 1, SOLID);
  if (box.power < SOLID || !isOnBeat(world)) return false;
  Object.assign(box, { pos: Phase.open, timer: 0 });
  return true;
}

function fade(world: World, box: Gear): void {
  if (world.turn.tick % TICKS_PER_SHADE !== 0 || --box.power > 0) return;
  if (!hiddenHog(world, box.owner)) return world.removeGear(box);
  const { turnTicks } = world.rules;
  const extra = Math.floor(world.random.between(0, turnTicks * world.roster.teams.length));
  Object.assign(box, { pos: Phase.away, power: 0, timer: Math.min(turnTicks + extra, MAX_TURN_TICKS) });
}

/** Its time away passes only in the turns of its hog's clan. */
const isCounting = (world: World, hog: Hog) => clanOf(world, world.turn.team) === clanOf(world, hog.hog.team);
const mayStayAway = (world: World, hog: Hog) => !world.turn.suddenDeath && hasClanmate(world, hog);

function travel(world: World, box: Gear): void {
  const hog = hiddenHog(world, box.owner);
  if (!hog) return world.removeGear(box);
  if (isCounting(world, hog)) box.timer--;
  if (box.timer > 0 && mayStayAway(world, hog)) return;
  const { x, y } = findPlace(world, { radius: hog.radius }) ?? hog;
  Object.assign(box, { x, y, pos: Phase.appearing, timer: 0 });
}

function letOut(world: World, box: Gear): void {
  const hog = hiddenHog(world, box.owner);
  if (!hog) return;
  Object.assign(hog, { x: box.x, y: box.y, dx: 0, dy: 0 });
  hog.state &= ~State.Moving;
  restoreHog(world, hog.id);
}

/** How many ticks come before the next that lies `offset` into a period. */
const ticksUntil = ({ turn }: World, period: number, offset = 0) =>
  (period + offset - (turn.tick % period)) % period;

/** A box lasts for several turns, and without this no tick of those could be skipped. */
const TRAVELLING: Coasting = {
  ticks(world, { pos, power, timer, owner }) {
    if (pos === Phase.appearing || pos === Phase.open) return ticksUntil(world, BEAT_TICKS, BEAT_TICKS / 2);
    if (pos !== Phase.away) return ticksUntil(world, TICKS_PER_SHADE) + (power - 1) * TICKS_PER_SHADE;
    const hog = hiddenHog(world, owner);
    return hog && mayStayAway(world, hog) ? timer - 1 : 0;
  },
  pass(world, box, ticks) {
    const shades = Math.ceil(Math.max(ticks - ticksUntil(world, TICKS_PER_SHADE), 0) / TICKS_PER_SHADE);
    if (box.pos === Phase.open) box.timer += ticks;
    else if (box.pos === Phase.away) box.timer -= isCounting(world, hiddenHog(world, box.owner)!) ? ticks : 0;
    else if (box.pos !== Phase.appearing) box.power -= shades;
    else if (shades > 0) box.power = Math.min(box.power + shades, SOLID);
  },
};

/** Its power says how solid it looks. While it is away, its timer has the time that is left. */
export const travellingBox: GearKind = {
  type: GearType.Tardis,
  defaults: { pos: Phase.appearing },
  inBackground: (world, box) => world.pilot !== box,
  step(world, box) {
    if (box.pos === Phase.appearing) {
      if (appear(world, box)) letOut(world, box);
    } else if (box.pos === Phase.open) {
      if (++box.timer > BEAT_TICKS && isOnBeat(world)) box.pos = Phase.fading;
    } else if (box.pos === Phase.away) travel(world, box);
    else fade(world, box);
  },
  coasting: TRAVELLING,
  control: {
    pausesClock: true,
    outlives: true,
    step(world, box, hog) {
      [box.x, box.y] = [hog.x, hog.y];
      if (appear(world, box) && hideHog(world, hog)) world.turn.clockTicks = 0;
    },
    release(_, box) {
      if (box.pos === Phase.appearing) box.pos = Phase.fading;
    },
  },
  removed: letOut,
  details: (_, box) => ({
    hog: box.owner,
    opacity: Math.max(box.power, 0) / SOLID,
    open: box.pos === Phase.open,
  }),
};

export const timeBox: Weapon = {
  ammo: Ammo.Tardis,
  title: 'Time box',
  slot: 9,
  doc: "Takes the hog out of the world for some of its clan's turns, and sets it down at a random place. Sudden death, or the loss of the rest of its clan, brings it back early.",
  utility: true,
  alwaysEndsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  refuses(world, hog) {
    if (world.turn.suddenDeath) return 'the time box does not come in sudden death';
    if (hog.hog.king) return 'a king can not leave';
    return hasClanmate(world, hog) ? undefined : 'the last hog of a clan can not leave';
  },
  fire: (world, { x, y }) => takeControl(world, world.addGear(GearType.Tardis, { x, y })),
};
