import { HogstepError } from '../../encoding/errors.js';
import { clamp } from '../../sim/angles.js';
import { retreat } from '../../sim/hogs/attack.js';
import { MAX_TURN_TICKS } from '../../sim/rules.js';
import { NORMAL_GRAVITY } from '../../sim/initial-state.js';
import { finishSoon } from '../../sim/turns/ending.js';
import { requestEndOfTurn, setClock, setReadyClock, turnIsOn } from '../../sim/turns/clock.js';
import { FULL_WIND } from '../../sim/turns/order.js';
import type { World } from '../../sim/world.js';
import { declare, type Call } from './declaration.js';
import { bool, int, optional, real } from './parameters.js';

const FLAGS_FUEL = 100;

function flagsGiven({ stack }: Call): number {
  let flags = 0;
  for (let index = 1; index <= stack.size; index++) flags |= stack.number(index);
  return flags;
}

function setFlags({ world, stack }: Call, flags: number): void {
  world.work += FLAGS_FUEL;
  world.rules.flags = flags;
  stack.setGlobal('GameFlags', flags);
}

const ticksOf = (given: number) => clamp(given, 0, MAX_TURN_TICKS);

const shownWind = ({ environment }: World) => Math.round((environment.wind / FULL_WIND) * 1e8) / 1e6;
const shownGravity = ({ environment }: World) => Math.round((environment.gravity / NORMAL_GRAVITY) * 100);

function wakeAll(world: World): void {
  world.work += world.gears.byId.size;
  world.gears.wakeAll();
}

export const GAME_FUNCTIONS = [
  declare('ClearGameFlags', { doc: 'Turns every game flag off.' }, (call) => setFlags(call, 0)),
  declare('EnableGameFlags', { doc: 'Turns `gf` flags on.', variadic: true }, (call) =>
    setFlags(call, call.world.rules.flags | flagsGiven(call)),
  ),
  declare('DisableGameFlags', { doc: 'Turns `gf` flags off.', variadic: true }, (call) =>
    setFlags(call, call.world.rules.flags & ~flagsGiven(call)),
  ),
  declare(
    'GetGameFlag',
    { doc: 'Whether a `gf` flag is on.', takes: [int('flag')], gives: ['on'] },
    ({ world }, flag) => (world.rules.flags & flag) !== 0,
  ),
  declare(
    'EndGame',
    { doc: 'Ends the match 3,000 ticks later, undecided unless a clan has won.' },
    ({ world }) => finishSoon(world, null, 'a script ended the match'),
  ),
  declare(
    'EndTurn',
    {
      doc: 'Ends the turn. Between turns, it ends the next one as that begins.',
      takes: [optional(bool('noTaunts'))],
    },
    ({ world }) => requestEndOfTurn(world),
  ),
  declare(
    'Retreat',
    {
      doc: 'Ends the attack, and leaves the hog this many ticks to get away.',
      takes: [int('ticks'), optional(bool('respectGetAwayTime'))],
    },
    ({ world }, ticks, respect) => {
      const percent = respect === false ? 100 : world.rules.retreatPercent;
      const hog = world.currentHog;
      if (hog && turnIsOn(world)) retreat(world, hog, ticksOf(Math.floor((ticks * percent) / 100)));
    },
  ),
  declare(
    'SetTurnTimeLeft',
    {
      doc: 'Sets the turn clock. A negative time is endless. Once a turn is over the clock runs, but the hog gets no more time.',
      takes: [int('ticks')],
    },
    ({ world }, ticks) => setClock(world, ticks),
  ),
  declare('SetReadyTimeLeft', { doc: 'Sets the ready clock.', takes: [int('ticks')] }, ({ world }, ticks) =>
    setReadyClock(world, ticks),
  ),
  declare(
    'SetTurnTimePaused',
    { doc: 'Stops or restarts the turn clock.', takes: [bool('paused')] },
    ({ world }, paused) => {
      world.turn.clockPaused = paused;
    },
  ),
  declare(
    'GetTurnTimePaused',
    { doc: 'Whether a script has stopped the turn clock.', takes: [], gives: ['paused'] },
    ({ world }) => world.turn.clockPaused,
  ),
  declare(
    'SetWind',
    { doc: 'Sets the wind, from -100 to 100.', takes: [real('speed')] },
    ({ world }, speed) => {
      if (speed === shownWind(world)) return;
      world.environment.wind = (clamp(speed | 0, -100, 100) * FULL_WIND) / 100;
    },
  ),
  declare('GetWind', { doc: 'The wind, from -100 to 100.', takes: [], gives: ['speed'] }, ({ world }) =>
    shownWind(world),
  ),
  declare(
    'SetGravity',
    { doc: 'Sets gravity, in percent.', takes: [int('percent')] },
    ({ world }, percent) => {
      if (percent === shownGravity(world)) return;
      world.turn.boosts.lowGravity = false;
      world.environment.gravity = (NORMAL_GRAVITY * percent) / 100;
      wakeAll(world);
    },
  ),
  declare('GetGravity', { doc: 'Gravity, in percent.', takes: [], gives: ['percent'] }, ({ world }) =>
    shownGravity(world),
  ),
  declare('SetWaterLine', { doc: 'Moves the surface of the water.', takes: [int('y')] }, ({ world }, y) => {
    world.environment.waterLine = clamp(y, -65536, 65536);
    wakeAll(world);
  }),
  declare(
    'SetInputMask',
    { doc: "Lets only these `gm` messages through from the players' keys.", takes: [int('mask')] },
    ({ world }, mask) => {
      world.environment.inputMask = mask;
    },
  ),
  declare(
    'GetInputMask',
    { doc: 'The input mask.', takes: [], gives: ['mask'] },
    ({ world }) => world.environment.inputMask >>> 0,
  ),
  declare(
    'GetRandom',
    {
      doc: "A number from 0 to below `bound`, from the match's seed.",
      takes: [int('bound')],
      gives: ['number'],
    },
    ({ world }, bound) => {
      if (bound <= 0) throw new HogstepError('bad_argument', `bound must be above 0, not ${bound}`);
      return world.random.below(bound);
    },
  ),
];
