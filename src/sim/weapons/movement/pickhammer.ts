import { meetEdge } from '../../gears/boundaries.js';
import { isSupported, pixel } from '../../gears/collision.js';
import { gravityOn, launch, MAX_SPEED } from '../../gears/flight.js';
import { dig, explode } from '../../gears/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { heldDirection } from '../../hogs/steering.js';
import { stroke } from '../../land/shapes.js';
import { Ammo, Blast, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const TICKS_PER_BLOW = 33;
const BLOW_BELOW_PX = 7;
const TICKS_PER_BITE = 47;
const BITE = { downPx: 1.9, acrossPx: 0.3, radiusPx: 3, halfWidthPx: 11 };

function strike(world: World, gear: Gear, hog: Hog): void {
  const spared = hog.state & State.NoDamage;
  hog.state |= State.NoDamage;
  explode(world, { x: gear.x, y: gear.y + BLOW_BELOW_PX }, gear.boom, Blast.DontDraw | Blast.NoGfx);
  if (!spared) hog.state &= ~State.NoDamage;
}

/** Cuts a slice from under the hog, and moves into it unless the land has withstood that. */
function bite(world: World, gear: Gear, hog: Hog): void {
  const [x, y] = [pixel(gear.x), pixel(gear.y)];
  const end = (side: number) => ({ x: x + side * BITE.halfWidthPx, y: y + BITE.radiusPx });
  dig(world, stroke(end(-1), end(1), BITE.radiusPx), gear, BITE.halfWidthPx + BITE.radiusPx);
  const half = hog.radius - 1;
  if (world.land.blocks(x - half, y, x + half, y + 1)) return;
  gear.y += BITE.downPx;
  const side = heldDirection(hog).x;
  const edge = x + side * hog.radius;
  if (!world.land.blocks(edge, y - hog.radius, edge, y)) gear.x += side * BITE.acrossPx;
}

/** It is at the hog's feet. */
export const hammerBit: GearKind = {
  type: GearType.PickHammer,
  defaults: { radius: 10, boom: 6, timer: 4000 },
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    step(world, gear, hog) {
      if (--gear.timer <= 0 || hog.message & Message.Attack) return endControl(world);
      if (gear.timer % TICKS_PER_BLOW === 0) strike(world, gear, hog);
      if (gear.timer % TICKS_PER_BITE === 0) bite(world, gear, hog);
      gear.dy = isSupported(world, gear) ? 0 : Math.min(gear.dy + gravityOn(world, gear), MAX_SPEED);
      gear.y += gear.dy;
      meetEdge(world, gear);
      Object.assign(hog, { x: gear.x, y: gear.y - hog.radius, dx: 0, dy: 0 });
    },
    release: (world, gear, hog) => hog && launch(world, hog, 0, gear.dy),
  },
  details: (_, gear) => ({ hog: gear.owner }),
};

export const pickhammer: Weapon = {
  ammo: Ammo.PickHammer,
  title: 'Pickhammer',
  slot: 7,
  doc: 'Digs down for 4 seconds, or until attack, and batters what is underfoot. Left and right slant the shaft. It also breaks a fall.',
  differences: ['The walls of its shaft are straight, where Hedgewars roughens them at random.'],
  inAir: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, hog) {
    takeControl(world, world.addGear(GearType.PickHammer, { x: hog.x, y: hog.y + hog.radius, dy: hog.dy }));
  },
};
