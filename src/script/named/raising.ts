/** The game events that a script can set off. Each takes the engine's own way, handlers included. */
import type { GameEvent } from '../../sim/events.js';
import { collect } from '../../sim/gears/crates.js';
import { canBeHit, explode, hurt, workOfCrater } from '../../sim/physics/impact.js';
import { GearType } from '../../sim/names.js';
import { isHog } from '../../sim/state.js';
import { startSuddenDeath } from '../../sim/turns/break.js';
import type { World } from '../../sim/world.js';
import type { Fields } from '../vm/stack.js';
import { EVENT_SHAPES } from './events.js';
import { misuse, numberIn } from './fields.js';

interface Raiser {
  /** Its fields, each with its default if it has one. */
  takes: Readonly<Record<string, number | null>>;
  run(world: World, ...values: number[]): void;
}

const RAISERS: Readonly<Partial<Record<GameEvent, Raiser>>> = {
  GearDamage: {
    takes: { gear: null, damage: null },
    run(world, id, damage) {
      const gear = world.gears.byId.get(id);
      if (gear && canBeHit(world, gear)) hurt(world, gear, damage);
    },
  },
  Explosion: {
    takes: { x: null, y: null, radius: null, options: 0 },
    run(world, x, y, radius, options) {
      world.work += workOfCrater(world, radius);
      explode(world, { x, y }, radius, options);
    },
  },
  CratePickup: {
    takes: { gear: null, hog: null },
    run(world, ...ids) {
      const [gear, hog] = ids.map((id) => world.gears.byId.get(id));
      if (gear?.type === GearType.Case && isHog(hog)) collect(world, gear, hog);
    },
  },
  SuddenDeath: { takes: {}, run: startSuddenDeath },
};

export function raiseGameEvent(world: World, event: GameEvent, fields: Fields): void {
  const raiser = RAISERS[event];
  if (!raiser) throw misuse(`${event} cannot be raised; ${Object.keys(RAISERS).join(', ')} can`);
  const names = Object.keys(raiser.takes);
  const stray = Object.keys(fields).find((name) => !names.includes(name));
  if (stray !== undefined) throw misuse(`${event} takes ${names.join(', ') || 'no fields'}, and no ${stray}`);
  const given = { ...raiser.takes, ...fields };
  raiser.run(world, ...names.map((name) => numberIn(given, name, EVENT_SHAPES[event].changes?.[name])));
}
