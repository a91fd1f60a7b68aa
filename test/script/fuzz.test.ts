import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../src/script/api/index.js';
import { Random } from '../../src/sim/random.js';
import { arena } from '../support/arena.js';
import { fuzzingLua, LIKELY_ARGUMENTS } from '../support/lua-fuzz.js';
import { expectRestoreToAgree } from '../support/play.js';
import { randomInput } from '../support/random-input.js';

const FIRST_SEED = Number(process.env.LUA_FUZZ_FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.LUA_FUZZ_SEEDS ?? 4) }, (_, at) => FIRST_SEED + at);
const PLACES = [
  [1000, 1100, 1200, 1300],
  [1400, 1500, 1600, 1700],
];

test.each(['arguments', 'deletions'].flatMap((kind) => SEEDS.map((seed) => [kind, seed])))(
  'the host outlasts random %s in every handler, with seed %i',
  (kind, seed) => {
    const random = new Random(`${kind} ${seed}`);
    const scheme = { turnTicks: 6000, worldEdge: seed % 4 };
    const { match } = arena({ places: PLACES, lua: fuzzingLua(kind, seed), scheme, maxTicks: 40_000 });
    for (let moves = 1; !match.outcome; moves++) {
      const view = match.view();
      if (view.active) match.input(match.activeTeam, randomInput(random, view));
      if (moves % 120 === 0) expectRestoreToAgree(match, 500);
      else match.step(1 + random.below(200));
    }
    expect(match.hash()).toMatch(/^[\da-f]+$/);
    expect(match.outcome.reason).not.toMatch(/crashed/);
  },
);

test('every function burns fuel, so that a loop over it ends with few events', () => {
  const lua = `${LIKELY_ARGUMENTS}
    gears = { 1, 2 }
    function onTimer()
      local name = table.remove(queue)
      while true do
        local values = likely[name]()
        pcall(_G[name], unpack(values, 1, values.n))
      end
    end
    function onSlot() table.remove(queue) end
    queue = { "${FUNCTIONS.map(({ name }) => name)
      .reverse()
      .join('", "')}" }`;
  const { match } = arena({ lua });
  for (const { name } of FUNCTIONS) {
    let events = 0;
    const fork = match.fork({ onEvent: () => events++ });
    Object.assign(fork.world.hooks.state.fuel, { left: 300_000, tick: fork.tick });
    fork.input(0, { type: 'fuse', seconds: 1 });
    expect([name, fork.outcome.reason, events < 200]).toEqual([
      name,
      expect.stringMatching(/out of fuel|too deeply/),
      true,
    ]);
    match.input(0, { type: 'slot', slot: 1 });
  }
});
