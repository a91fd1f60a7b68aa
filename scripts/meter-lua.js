// Rewrites the published Lua 5.1 WebAssembly so that no script can run for ever, overflow the
// host's stack, or tell one processor from another. Any change here changes the rules version.
import loadWabt from 'wabt';
import { growInPlace, heapTopAddress } from './grow-lua.js';
import { pricesOf } from './price-lua.js';
import { quickenInterpreter, QUICKENED, TO_INT } from './quicken-lua.js';
import { changed, editFunctions, extended, readLua } from './read-lua.js';
import { widenLibrary } from './widen-lua.js';

const FIRST_PAGES = 72; // static data, a 4 MiB C stack and the start of the heap
const MAX_PAGES = 4673; // with a heap of 288 MiB
const MAX_DEPTH = 1000;
const HOST_CALL_FUEL = 35;
const REGISTRY = -10000;
const GLOBALS = -10002;
const TYPE_FUNCTION = 6;

const add = (global, amount) => `global.get ${global} ${amount} i32.add global.set ${global}`;
const trapIf = (global, test, n) => `global.get ${global} i32.const ${n} i32.${test} if unreachable end`;
const burn = (amount) =>
  `global.get $fuel ${amount} i32.sub local.tee $left global.set $fuel local.get $left i32.const 0 i32.lt_s if unreachable end`;
const nested = (call) =>
  `${add('$depth', 'i32.const 1')} ${trapIf('$depth', 'gt_s', MAX_DEPTH)} ${call} ${add('$depth', 'i32.const -1')}`;
// The sign of a fresh NaN depends on the processor, and Lua would print and hash it. It is negative on x86.
const SAME_NAN = 'local.tee $number f64.const -nan local.get $number local.get $number f64.eq select';

// The number in L->ci->func->value.gc->cl.c.upvalue[0].
const FIRST_UPVALUE = 'i32.load offset=20 i32.load offset=4 i32.load f64.load offset=24';
const PUSH_INTERNED = `local.get $L i32.const ${REGISTRY} local.get $key call $lua_rawgeti`;
const PUSH_GLOBAL = `${PUSH_INTERNED} local.get $L i32.const ${GLOBALS} call $lua_rawget`;

const IMPORTS = '(import "env" "host" (func $host (param i32 i32) (result i32)))';

const ADDITIONS = `
  (global $fuel (mut i32) (i32.const 0))
  (global $depth (mut i32) (i32.const 0))
  (func (export "getFuel") (result i32) global.get $fuel)
  (func (export "setFuel") (param i32) local.get 0 global.set $fuel)
  (func (export "burnFuel") (param i32) (local $left i32) ${burn('local.get 0')})
  (func (export "getDepth") (result i32) global.get $depth)
  (func (export "setDepth") (param i32) local.get 0 global.set $depth)
  ;; These work on a global whose name is in the registry, and spare the host several calls each.
  (func (export "pushGlobal") (param $L i32) (param $key i32) ${PUSH_GLOBAL})
  (func (export "setGlobalNumber") (param $L i32) (param $key i32) (param $value f64)
    ${PUSH_INTERNED}
    local.get $L local.get $value call $lua_pushnumber
    local.get $L i32.const ${GLOBALS} call $lua_rawset)
  (func (export "isGlobalFunction") (param $L i32) (param $key i32) (result i32) (local $fuel i32)
    global.get $fuel local.set $fuel i32.const 1000000000 global.set $fuel
    ${PUSH_GLOBAL}
    local.get $L i32.const -1 call $lua_type i32.const ${TYPE_FUNCTION} i32.eq
    local.get $L i32.const -2 call $lua_settop
    local.get $fuel global.set $fuel)
  ;; The C function behind every host function. Its upvalue says which one is meant; a negative
  ;; answer raises the value on top of the stack as an error.
  (func (export "hostFunction") (param $L i32) (result i32) (local $results i32) (local $left i32)
    ${burn(`i32.const ${HOST_CALL_FUEL}`)}
    local.get $L
    local.get $L ${FIRST_UPVALUE} ${TO_INT}
    call $host
    local.tee $results i32.const 0 i32.lt_s
    if local.get $L call $lua_error drop end
    local.get $results)`;

/** Direct calls, as "caller callee", without which the call graph has no cycle. */
function recursiveCalls(text) {
  const graph = new Map();
  editFunctions(text, (body, name) => graph.set(name, new Set(body.match(/(?<=^call \$)\S+/gm))));
  const found = new Set();
  const state = new Map();
  const visit = (caller) => {
    state.set(caller, 'open');
    for (const callee of graph.get(caller) ?? []) {
      if (state.get(callee) === 'open') found.add(`${caller} ${callee}`);
      else if (!state.has(callee)) visit(callee);
    }
    state.set(caller, 'done');
  };
  for (const caller of graph.keys()) if (!state.has(caller)) visit(caller);
  return found;
}

function meterFunction(body, name, recursive) {
  const [head, ...lines] = body.split('\n');
  const locals = lines[0]?.startsWith('(local') ? lines.shift() : '';
  // One of Lua's instructions is the unit, and the short cuts for tables count the loops that they spare.
  const { entry, loops } = QUICKENED.includes(name) ? { entry: 0, loops: new Map() } : pricesOf(lines);
  const metered = lines.map((line, index) => {
    if (/^loop\b/.test(line)) return `${line}\n${burn(`i32.const ${loops.get(index) ?? 1}`)}`;
    if (/^f64\.(add|sub|mul|div|sqrt)$/.test(line)) return `${line} ${SAME_NAN}`;
    const isRecursive = line.startsWith('call $') && recursive.has(`${name} ${line.slice('call $'.length)}`);
    return isRecursive || line.startsWith('call_indirect') ? nested(line) : line;
  });
  // An entry needs no test for an empty tank: all that goes on for long passes through a loop.
  const toll = entry > 0 ? add('$fuel', `i32.const -${entry}`) : '';
  return [`${head} ${locals} (local $left i32) (local $number f64)`, toll, ...metered].join('\n');
}

function meter(text) {
  const recursive = recursiveCalls(text);
  const metered = editFunctions(text, (body, name) => meterFunction(body, name, recursive));
  const bounded = changed(metered, /\(memory \$memory .*/, `(memory $$memory ${FIRST_PAGES} ${MAX_PAGES})`);
  return extended(bounded, IMPORTS, ADDITIONS);
}

/** The metered binary. Without `quickened` it has the plain interpreter, which tests compare with. */
export async function meteredLua({ quickened = true } = {}) {
  const wabt = await loadWabt();
  const text = readLua(wabt);
  const metered = meter(growInPlace(widenLibrary(text)));
  const module = wabt.parseWat('lua', quickened ? quickenInterpreter(metered, burn) : metered);
  module.validate();
  return { binary: Buffer.from(module.toBinary({}).buffer), heapTop: heapTopAddress(text) };
}

/** The text of a TypeScript module that holds the metered binary. */
export async function meteredLuaSource() {
  const { binary, heapTop } = await meteredLua();
  return [
    '// Written by scripts/meter-lua.js. Holds Lua 5.1 and parts of musl: see NOTICE.md.',
    `export const MAX_DEPTH = ${MAX_DEPTH};`,
    `export const MAX_PAGES = ${MAX_PAGES};`,
    `export const HEAP_TOP_ADDRESS = ${heapTop};`,
    `export const LUA_WASM_BASE64: string = '${binary.toString('base64')}';`,
    '',
  ].join('\n');
}
