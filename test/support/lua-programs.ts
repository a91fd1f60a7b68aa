/** Seeded Lua programs that work tables hard, to compare one interpreter with another. */
import { Random } from '../../src/sim/random.js';

const TABLES = ['a', 'b', 'c', '_G'];
// prettier-ignore
const KEYS = [
  '0', '1', '2', '3', '9', '-1', '-zero', '0.5', '2^31', '2^32', '2^32 + 1', '2^52 + 1', '1/0', '0/0', 'i', 'i % 5', '#a + 1',
  '"x"', '"y"', '"1"', '"__index"', '"__newindex"', '"k" .. i % 7', 'true', 'nil', 'a', 'note',
];
const VALUES = [
  'nil',
  'nil',
  'false',
  '0',
  'i',
  'i / 3',
  '"s"',
  '"s" .. i',
  '{}',
  '{ i, x = i }',
  'b',
  'c',
  'note',
];

/** `note` adds values to `result`, and `dump` adds a table in the order of `next`. */
export const PREAMBLE = `
  local _G, table, rawset, next, pcall, select, tostring = _G, table, rawset, next, pcall, select, tostring
  local notes, zero, i = {}, 0, 0
  local function note(...)
    for n = 1, select("#", ...) do notes[#notes + 1] = tostring((select(n, ...))) end
    return #notes
  end
  local function dump(t) for key, value in next, t do note(key, value) end end
  local a, b, c = { 1, 2, 3 }, { x = 1, [0] = 2 }, {}`;
export const ENDING = 'dump(a) dump(b) dump(c) rawset(_G, "result", table.concat(notes, " "))';

export function randomProgram(seed, statements = 60) {
  const random = new Random(`program ${seed}`);
  const pick = (list) => list[random.below(list.length)];
  const [table, key] = [() => pick(TABLES), () => pick(KEYS)];
  const place = () => pick([() => `${table()}[${key()}]`, () => `${table()}.${pick(['x', 'y', 'z'])}`])();
  const value = () => (random.below(4) === 0 ? place() : pick(VALUES));
  const simple = [
    ...new Array(4).fill(() => `${place()} = ${value()}`),
    ...new Array(3).fill(() => `note(${place()})`),
    () => `${place()}, ${place()} = ${value()}, ${value()}`,
    () => `note(${place()}[${key()}])`,
    () => `${place()} = (tonumber(${place()}) or 0) + 1`,
    () => `${pick(['x', 'y'])} = ${value()} note(x, y)`,
    () => `note(${table()}:${pick(['x', 'y'])}(), ("s"):len())`,
    () => `setmetatable(${table()}, ${pick(['nil', 'b', 'c', '{ __mode = "kv" }'])})`,
    () => `${pick(['b', 'c'])}.${pick(['__index', '__newindex'])} = ${pick(['nil', '1', 'a', 'c', 'note'])}`,
    () => `table.${pick(['insert(a, i)', 'remove(a)', 'remove(a, 1)'])}`,
    () => `collectgarbage(${pick(['"step"', '"step", 20', '"collect"'])})`,
  ];
  const some = (depth) => [statement(depth), statement(depth)].join(' ');
  const nested = [
    (depth) => `for i = ${random.below(3) - 1}, ${random.below(12)} do ${some(depth)} end`,
    (depth) => `if ${place()} then ${some(depth)} else ${some(depth)} end`,
    (depth) => `coroutine.wrap(function() ${some(depth)} coroutine.yield() end)()`,
  ];
  const statement = (depth) =>
    depth < 2 && random.below(4) === 0 ? pick(nested)(depth + 1) : pick(simple)();
  const tried = () => `note(pcall(function() ${statement(0)} end))`;
  return Array.from({ length: statements }, tried).join('\n');
}
