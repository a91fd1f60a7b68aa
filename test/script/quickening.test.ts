/** The quickened interpreter against the plain one: the same results, the same fuel and the same heap. */
import { createHash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { meteredLua } from '../../scripts/meter-lua.js';
import { LuaInstance } from '../../src/script/vm/instance.js';
import { LUA_WASM_BASE64 } from '../../src/script/vm/lua-wasm.generated.js';
import { LuaStack } from '../../src/script/vm/stack.js';
import { ENDING, PREAMBLE, randomProgram } from '../support/lua-programs.js';

const PROGRAMS = Number(process.env.QUICKENING_PROGRAMS ?? 300);
const PLENTY = 50_000_000;

/** Gives a function that runs a program in a fresh Lua state. */
function runnerOn(instance) {
  const stack = LuaStack.create(instance);
  const fresh = instance.saveImage();
  return (program, fuel = PLENTY) => {
    instance.loadImage(fresh);
    // What the last program left above the heap would show in the padding of this one's values.
    instance.bytes.fill(0, instance.c.emscripten_stack_get_base() + fresh.heap.length);
    instance.c.setFuel(fuel);
    try {
      const error = stack.run(new TextEncoder().encode(`${PREAMBLE}\n${program}\n${ENDING}`), 'program');
      const spent = fuel - instance.c.getFuel();
      const heap = createHash('sha1').update(instance.saveImage().heap).digest('hex');
      instance.c.setFuel(PLENTY);
      return { error, spent, heap, result: stack.getGlobal('result', () => stack.text(-1, Infinity)) };
    } catch (thrown) {
      if (instance.c.getFuel() < 0) return 'out of fuel';
      throw thrown;
    }
  };
}

let quick, plain;

beforeAll(async () => {
  const { binary } = await meteredLua({ quickened: false });
  expect(binary.length).toBeLessThan(atob(LUA_WASM_BASE64).length);
  [quick, plain] = [new LuaInstance(), new LuaInstance(new WebAssembly.Module(binary))].map(runnerOn);
});

function expectAgreement(program) {
  const expected = plain(program);
  expect(quick(program), program).toEqual(expected);
  expect([expected.error, expected.result.length > 0], program).toEqual([undefined, true]);
  return expected;
}

test.each([
  [
    'both zeros, and keys that round to an index',
    'for _, k in ipairs({ 0, -zero, 1 + 2^-52, 2^32 + 1, 2^52 + 1, -2^31 }) do note(a[k], b[k]) a[k] = 5 b[k] = 6 end',
  ],
  [
    'NaN and nil as keys',
    'note(b[0/0], b[nil], pcall(function() b[0/0] = 1 end), pcall(function() b[nil] = 1 end))',
  ],
  ['the ends of an array', 'for i = -1, 5 do note(a[i]) a[i] = i end'],
  ['an empty table, whose one node is shared', 'note(c[0], c.x) c[0] = nil c.x = nil note(({})[0], ({}).x)'],
  [
    'long chains of nodes',
    'for i = 1, 500 do c["k" .. i], c[i + 0.5] = i, i end c[0] = 0 for i = 1, 600 do c[0] = c[0] + (c["k" .. i] or 1) end',
  ],
  ['a key whose value is nil', 'b.x, a[2] = nil note(b.x, a[2]) b.x, a[2] = 7, 8'],
  [
    'a key that the collector has marked dead',
    'local k = ("k"):rep(2) c[k] = 1 c[k], k = nil collectgarbage() k = ("k"):rep(2) note(c[k]) c[k] = 2',
  ],
  [
    'a hole that a metatable fills',
    'b.x, b[0], a[2] = nil local m = { __index = note, __newindex = note } setmetatable(a, m) setmetatable(b, m) note(b.x, b[0], a[2]) b.x, b[0], a[2] = 1, 2, 3',
  ],
  ['false, which is no hole', 'a[1] = false setmetatable(a, { __index = note }) note(a[1])'],
  [
    'a metamethod that was known to be absent',
    'c.__index = 1 c.__index = nil setmetatable(a, c) note(a.x) c.__index = 1 note(pcall(function() return a.x end))',
  ],
  [
    'a cycle of metatables',
    'c.__index, c.__newindex = c, c setmetatable(c, c) note(pcall(function() return c.x end)) note(pcall(function() c.x = 1 end))',
  ],
  [
    'values that are no tables',
    'for _, v in ipairs({ 1, true, "s", note }) do note(pcall(function() return v.len, v[1] end)) note(pcall(function() v.x = 1 end)) end',
  ],
  ['a result that overwrites its table or key', 'local t, k = { { 5 } }, 1 t = t[k] k = t[k] note(t, k)'],
  ['globals and environments', 'x = 1 x = x + 1 setfenv(function() x = x + 1 y = x end, b)() note(x, y)'],
  [
    'young values in an old table',
    'for i = 1, 5000 do b.x = { i } a[1] = "s" .. i collectgarbage("step") a[2] = b.x[1] end',
  ],
  ['weak tables', 'setmetatable(b, { __mode = "v" }) b.x = {} collectgarbage() note(b.x) b.x = 1'],
  [
    'errors and yields in the midst of a loop',
    'local go = coroutine.wrap(function() for i = 1, 9 do b.x = b.x + coroutine.yield(b.x) end end) for i = 1, 12 do note(pcall(go, i)) end',
  ],
  [
    'a stack that moves under a metamethod',
    'local function dive(n) return n > 0 and 1 + dive(n - 1) or 0 end setmetatable(c, { __index = function(_, n) return dive(n) end }) a[1] = c[900] + a[2]',
  ],
])('%s', (_, program) => void expectAgreement(program));

test(`${PROGRAMS} generated programs`, () => {
  for (let seed = 0; seed < PROGRAMS; seed++) expectAgreement(randomProgram(seed));
});

test('the same amount of fuel is just too little', () => {
  const program = randomProgram('short', 10);
  const { spent } = expectAgreement(program);
  const verdicts = new Set();
  for (let fuel = spent - 150; fuel <= spent; fuel++) {
    const expected = plain(program, fuel);
    expect(quick(program, fuel)).toEqual(expected);
    verdicts.add(expected === 'out of fuel');
  }
  expect(verdicts.size).toBe(2);
});
