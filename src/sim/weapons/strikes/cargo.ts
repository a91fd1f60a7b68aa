import { FLYING, FUSED } from '../../physics/coasting.js';
import { fly } from '../../physics/flight.js';
import { detonate } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { GearType, State } from '../../names.js';

export const airBomb: GearKind = {
  type: GearType.AirBomb,
  defaults: { radius: 5, advBounce: 1, elasticity: 0.55, friction: 0.995, density: 2, boom: 30 },
  step(world, gear) {
    if (!fly(world, gear)) return;
    // Without gravity it can come to a stop in the air.
    if (gear.state & State.Collision || !(gear.state & State.Moving)) detonate(world, gear);
  },
  coasting: FLYING,
};

const FLAMES = 39;
const FLAME_SPEED_STEP = 0.001;

export const napalmCanister: GearKind = {
  type: GearType.NapalmBomb,
  defaults: { radius: 5, elasticity: 0.8, friction: 0.8, density: 1.5, timer: 1000 },
  step(world, gear) {
    if (!fly(world, gear) || gear.timer-- > 0) return;
    spawnPieces(world, gear, GearType.Flame, FLAMES, (index) => {
      const fromMiddle = index - (FLAMES - 1) / 2;
      return { x: gear.x + Math.trunc(fromMiddle / 3), dx: fromMiddle * FLAME_SPEED_STEP };
    });
    world.removeGear(gear);
  },
  coasting: FUSED,
};
