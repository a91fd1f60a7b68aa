import { touchesEnd, touchesSide } from '../../physics/collision.js';
import { fly, launch } from '../../physics/flight.js';
import { detonate } from '../../physics/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { lay } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { armWhenDue, hogIsNear, looksForHogs, nearestHog, SEEKER } from './arming.js';

const TICKS_PER_STEP = 64;
const STEPS_PER_HOP = 20;
const HOP_SPEED = 0.15;
const MAX_STEP_HEIGHT_PX = 3;
const TRIGGER_PX = 80;

interface Hunt {
  /** The hog that it follows, or 0. At first that is its owner. */
  quarry: number;
}

function chooseQuarry(world: World, gear: Gear): Gear | undefined {
  const hunt = dataOf<Hunt>(gear);
  if (world.turn.clockTicks === 0) hunt.quarry = 0;
  else if (gear.state & State.tmpFlag && looksForHogs(world))
    hunt.quarry = nearestHog(world, gear, gear.angle >>> 0)?.id ?? hunt.quarry;
  return world.gears.byId.get(hunt.quarry);
}

function stalk(world: World, gear: Gear, hog: Gear): void {
  gear.facingLeft = hog.x < gear.x;
  const side = gear.facingLeft ? -1 : 1;
  let rise = 0;
  while (rise <= MAX_STEP_HEIGHT_PX && touchesSide(world, gear, side, -rise)) rise++;
  if (world.random.below(STEPS_PER_HOP) === 0) {
    launch(world, gear, side * HOP_SPEED, -HOP_SPEED);
  } else if (rise <= MAX_STEP_HEIGHT_PX && !touchesEnd(world, gear, -1, -rise)) {
    world.gears.unsettle(gear);
    gear.x += side;
    gear.y -= rise;
  }
}

/** Its angle is how far it sees. It forgets its quarry when a turn's clock runs out. Turns wait only for its fuse. */
export const stalker: GearKind = {
  type: GearType.Creeper,
  defaults: {
    radius: 8,
    advBounce: 1,
    elasticity: 0.35,
    friction: 0.93,
    density: 5,
    boom: 100,
    health: 30,
    ...SEEKER,
  },
  data: (): Hunt => ({ quarry: 0 }),
  init(_, gear) {
    dataOf<Hunt>(gear).quarry = gear.owner;
    gear.timer ||= 5000;
    gear.wdTimer = gear.timer;
  },
  inBackground: (_, gear) => !(gear.state & State.Attacking),
  step(world, gear) {
    if (!fly(world, gear)) return;
    armWhenDue(world, gear);
    const quarry = chooseQuarry(world, gear);
    const due = world.turn.tick % TICKS_PER_STEP === 0 && !(gear.state & State.Moving);
    if (quarry && due) stalk(world, gear, quarry);
    if (!(gear.state & State.tmpFlag)) return;
    const lit = gear.state & State.Attacking;
    if (lit && --gear.timer <= 0) {
      if (hogIsNear(world, gear, TRIGGER_PX, TRIGGER_PX)) return detonate(world, gear);
      gear.state &= ~State.Attacking;
      gear.timer = gear.wdTimer;
    }
    if (!lit && hogIsNear(world, gear, TRIGGER_PX, TRIGGER_PX)) gear.state |= State.Attacking;
  },
};

export const creeper: Weapon = {
  ammo: Ammo.Creeper,
  title: 'Creeper',
  slot: 9,
  doc: 'Creeps and hops after its owner, and in later turns after a hog within 175 pixels. It makes a huge blast 5 seconds after it gets close, unless the hog has got away.',
  inAir: true,
  droppable: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => lay(world, GearType.Creeper, hog, shot, 0.03),
};
