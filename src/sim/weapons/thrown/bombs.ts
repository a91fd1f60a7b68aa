import { FLYING, FUSED } from '../../physics/coasting.js';
import { fly } from '../../physics/flight.js';
import { burnFuse, dent, detonate, explode } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { Ammo, Blast, GearType, State } from '../../names.js';
import { lobbed } from './lobbed.js';

export const shell: GearKind = {
  type: GearType.Shell,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.8, friction: 0.8, boom: 50 },
  windborne: () => true,
  step(world, gear) {
    if (fly(world, gear) && gear.state & State.Collision) detonate(world, gear);
  },
  coasting: FLYING,
};

export const bazooka = lobbed(GearType.Shell, {
  ammo: Ammo.Bazooka,
  title: 'Bazooka',
  slot: 1,
  doc: 'A shell that the wind pushes, and that goes off on contact.',
});

export const thrownGrenade: GearKind = {
  type: GearType.Grenade,
  defaults: { radius: 5, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 1.5, boom: 50, timer: 3000 },
  pushable: true,
  hurt: dent,
  step(world, gear) {
    if (fly(world, gear)) burnFuse(world, gear);
  },
  coasting: FUSED,
};

export const grenade = lobbed(GearType.Grenade, {
  ammo: Ammo.Grenade,
  title: 'Grenade',
  slot: 2,
  doc: 'A bouncing bomb with a fuse of 1 to 5 seconds.',
  bouncy: true,
  timed: true,
});

const BOUNCE_BLAST_PX = 20;

/** A bouncing bomb. With tmpFlag it also goes off, sparing the land, at every bounce. */
export const ball: GearKind = {
  type: GearType.Ball,
  defaults: {
    radius: 5,
    advBounce: 1,
    elasticity: 0.7,
    friction: 0.995,
    density: 1.5,
    boom: 40,
    timer: 5000,
  },
  pushable: true,
  hurt: dent,
  step(world, gear) {
    if (!fly(world, gear) || burnFuse(world, gear)) return;
    if (gear.state & State.Collision && gear.state & State.tmpFlag) {
      explode(world, gear, BOUNCE_BLAST_PX, Blast.DontDraw | Blast.NoGfx);
    }
  },
};
