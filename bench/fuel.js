/** The time that a unit of fuel buys, for each kind of work, against plain Lua. */
import { Bundle, ContentFile, Match } from '../dist/index.js';
import { MAX_FUEL } from '../dist/script/fuel.js';
import { WORKLOADS } from './fuel-workloads.js';
import { alternately, compare, cpuSecondsOf, median } from './measure.js';

/** A fifth of a tank is enough to measure by. */
const FUEL = MAX_FUEL / 5;
const WARMING_FUEL = FUEL / 20;

/** A match in which the key for a fuse sets off an endless loop. */
function matchWith({ before = '', repeated }) {
  const lua = `${before}
    function onTimer()
      local hog, n = CurrentHedgehog, 0
      while true do n = n + 1 ${repeated} end
    end`;
  const bundle = new Bundle([new ContentFile('Scripts/work.lua', lua)]);
  const match = Match.create({ seed: 'fuel', scripts: ['Scripts/work.lua'] }, bundle);
  while (match.activeTeam === null && !match.outcome) match.step(100);
  return match;
}

/** The nanoseconds of CPU for each unit, while a fork of the match burns all the fuel that it is given. */
export function timeOfUnit(match, fuel = FUEL) {
  const fork = match.fork();
  // The step loads the fork's memory, which is not the work to be timed.
  fork.step(1);
  Object.assign(fork.world.hooks.state.fuel, { left: fuel, tick: fork.tick });
  const before = fork.fuelSpent;
  const seconds = cpuSecondsOf(() => fork.input(fork.activeTeam, { type: 'fuse', seconds: 1 }));
  if (!/ran out of/.test(fork.outcome?.reason)) throw new Error(`the loop ended: ${fork.scriptErrors}`);
  return (seconds * 1e9) / (fork.fuelSpent - before);
}

export function warmMatchWith(workload) {
  const match = matchWith(workload);
  // V8 swaps in its optimised code between calls, not within one.
  for (let round = 0; round < 3; round++) timeOfUnit(match, WARMING_FUEL);
  return match;
}

export default async function () {
  const plain = warmMatchWith(WORKLOADS['Plain Lua']);
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const match = warmMatchWith(workload);
    const [own, base] = (await alternately([() => timeOfUnit(match), () => timeOfUnit(plain)])).map(median);
    compare(`Fuel: ${name}`, ['this', own], ['plain Lua', base], 'ns a unit');
  }
}
