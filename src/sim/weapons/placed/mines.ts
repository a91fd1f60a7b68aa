import { fly, sleepIfAtRest } from '../../gears/flight.js';
import { isFrozen } from '../../gears/frost.js';
import { detonate } from '../../gears/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { Ammo, Flag, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { lay } from '../launch.js';
import type { Weapon } from '../weapon.js';

/** Under gfInfAttack a turn may never end, so a mine arms itself after this long. */
const SELF_ARMING_TICKS = 1000;
const TRIGGER_ACROSS_PX = 46;
const TRIGGER_DOWN_PX = 32;

export const dynamiteStick: GearKind = {
  type: GearType.Dynamite,
  defaults: { radius: 3, elasticity: 0.55, friction: 0.03, density: 2, boom: 75, timer: 5000 },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (gear.timer <= 0) detonate(world, gear);
    else gear.timer--;
  },
};

export const dynamite: Weapon = {
  ammo: Ammo.Dynamite,
  title: 'Dynamite',
  slot: 5,
  doc: 'A large blast after 5 seconds.',
  inAir: true,
  droppable: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => lay(world, GearType.Dynamite, hog, shot, 0.03),
};

function hogIsNear(world: World, gear: Gear): boolean {
  return world.gears.hogs.some((hog) => {
    const [across, down] = [(hog.x - gear.x) / TRIGGER_ACROSS_PX, (hog.y - gear.y) / TRIGGER_DOWN_PX];
    return across * across + down * down < 1 && !(hog.state & State.Drowning);
  });
}

/** tmpFlag means armed, Attacking means set off, and a mine without health is a dud. */
export const laidMine: GearKind = {
  type: GearType.Mine,
  defaults: { radius: 2, elasticity: 0.55, friction: 0.995, boom: 50, health: 10 },
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  freezable: true,
  init(world, gear) {
    const fuseTicks = world.rules.mineFuseTicks;
    gear.timer ||= fuseTicks < 0 ? world.random.below(51) * 100 : fuseTicks;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (isFrozen(gear)) return sleepIfAtRest(world, gear);
    const arming = world.rules.flags & Flag.InfAttack && !(gear.state & State.tmpFlag);
    if (world.turn.clockTicks === 0 || (arming && ++gear.progress >= SELF_ARMING_TICKS))
      gear.state |= State.tmpFlag;
    if (gear.state & State.Attacking) {
      if (gear.timer > 0) gear.timer--;
      else if (world.random.below(100) >= world.rules.dudPercent) detonate(world, gear);
      else [gear.health, gear.state] = [0, gear.state & ~State.Attacking];
    } else if (gear.state & State.tmpFlag && gear.health > 0 && hogIsNear(world, gear)) {
      gear.state |= State.Attacking;
    } else if (!arming) {
      sleepIfAtRest(world, gear);
    }
  },
};

export const mine: Weapon = {
  ammo: Ammo.Mine,
  title: 'Mine',
  slot: 5,
  doc: 'Arms itself when the turn ends, and goes off after a hog comes near.',
  inAir: true,
  droppable: true,
  bouncy: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => lay(world, GearType.Mine, hog, shot, 0.02),
};
