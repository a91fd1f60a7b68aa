import { lengthOf } from '../../angles.js';
import { dataOf, vanish, type GearKind } from '../../gears/kind.js';
import type { Remains } from '../../gears/props.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { Ammo, Effect, GearType, Message } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const REACH_PX = 100;
const TICKS_PER_POINT = { slow: 512, fast: 16 };

function gravesNear(world: World, hog: Hog): Gear[] {
  const holdsHog = (gear: Gear) => gear.type === GearType.Grave && dataOf<Remains>(gear).hog !== null;
  return world.gears
    .all()
    .filter((gear) => holdsHog(gear) && lengthOf(gear.x - hog.x, gear.y - hog.y) < REACH_PX);
}

function raise(world: World, grave: Gear): void {
  const traits = dataOf<Remains>(grave).hog!;
  const team = world.roster.teams[traits.team]!;
  const place = team.hogs.indexOf(grave.owner);
  if (team.gone || place < 0) return;
  const effects = traits.effects.map((_, effect) => Number(effect === Effect.Resurrected));
  world.removeGear(grave);
  team.hogs[place] = world.environment.nextGearId;
  const { x, y, health } = grave;
  world.addGear(GearType.Hedgehog, { x, y, health, hog: { ...traits, effects } });
}

function pour(world: World, gear: Gear, hog: Hog): void {
  const graves = gravesNear(world, hog);
  const grave = graves[gear.progress++ % graves.length];
  if (!grave || hog.health <= 0) return;
  hog.health--;
  grave.health++;
}

/** Its `progress` counts the points of health that have flowed. */
export const resurrection: GearKind = {
  type: GearType.Resurrector,
  defaults: { radius: REACH_PX },
  step: vanish,
  control: {
    step(world, gear, hog) {
      const period = hog.message & Message.Up ? TICKS_PER_POINT.fast : TICKS_PER_POINT.slow;
      if (gear.progress === 0 || world.turn.tick % period === 0) pour(world, gear, hog);
      if (hog.health <= 0) world.turn.clockTicks = 0;
      if (hog.health <= 0 || !(hog.message & Message.Attack)) endControl(world);
    },
    release(world) {
      const filled = (gear: Gear) =>
        gear.type === GearType.Grave && gear.health > 0 && dataOf<Remains>(gear).hog !== null;
      for (const grave of world.gears.all().filter(filled)) raise(world, grave);
    },
  },
};

export const resurrector: Weapon = {
  ammo: Ammo.Resurrector,
  title: 'Resurrector',
  slot: 9,
  doc: "Hold attack to pour the hog's health into the graves within 100 pixels, faster with up. Letting go raises their hogs.",
  utility: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, hog) {
    takeControl(world, world.addGear(GearType.Resurrector, { x: hog.x, y: hog.y }));
    // Firing took the key's message, and the gear needs it to see the release.
    hog.message |= Message.Attack;
  },
};
