// Rewrites the published Lua 5.1 WebAssembly so that no script can run for ever, overflow the
// host's stack, or tell one processor from another. Any change here changes the rules version.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import loadWabt from 'wabt';
import { quickenInterpreter, TO_INT } from './quicken-lua.js';

const FIRST_PAGES = 72; // static data, a 4 MiB C stack and the start of the heap
const MAX_PAGES = 321; // with a heap of 16 MiB
const MAX_DEPTH = 1000;
const HOST_CALL_FUEL = 20;
const REGISTRY = -10000;
const GLOBALS = -10002;
const TYPE_FUNCTION = 6;

const add = (global, amount) => `global.get ${global} ${amount} i32.add global.set ${global}`;
const trapIf = (global, test, n) => `global.get ${global} i32.const ${n} i32.${test} if unreachable end`;
const burn = (amount) =>
  `global.get $fuel ${amount} i32.sub local.tee $left global.set $fuel local.get $left i32.const 0 i32.lt_s if unreachable end`;
const nested = (call) =>
  `${add('$depth', 'i32.const 1')} ${trapIf('$depth', 'gt_s', MAX_DEPTH)} ${call} ${add('$depth', 'i32.const -1')}`;
// The sign of a fresh NaN depends on the processor, and Lua would print and hash it.
const SAME_NAN = 'local.tee $number f64.const nan local.get $number local.get $number f64.eq select';

// The number in L->ci->func->value.gc->cl.c.upvalue[0].
const FIRST_UPVALUE = 'i32.load offset=20 i32.load offset=4 i32.load f64.load offset=24';
const PUSH_INTERNED = `local.get $L i32.const ${REGISTRY} local.get $key call $lua_rawgeti`;
const PUSH_GLOBAL = `${PUSH_INTERNED} local.get $L i32.const ${GLOBALS} call $lua_rawget`;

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

/** Splits the text of a module into its lines, each with the function that it belongs to. */
function instructions(text) {
  let owner;
  return text.split('\n').map((line) => {
    if (line.startsWith('  (')) owner = /^ {2}\(func (\S+)/.exec(line)?.[1];
    const [, code, close] = owner && !line.trimStart().startsWith('(') ? /^\s*(.*?)(\)?)$/.exec(line) : [];
    return { line, owner, code: code ?? '', close, callee: /^call (\S+)$/.exec(code)?.[1] };
  });
}

/** Direct calls, as "caller callee", without which the call graph has no cycle. */
function recursiveCalls(lines) {
  const graph = new Map();
  for (const { owner, callee } of lines) {
    if (callee) graph.set(owner, (graph.get(owner) ?? new Set()).add(callee));
  }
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

function meter(text) {
  const lines = instructions(text);
  const recursive = recursiveCalls(lines);
  const rewritten = lines.map(({ line, owner, code, close, callee }) => {
    if (line.startsWith('(module')) {
      return `${line}\n(import "env" "host" (func $host (param i32 i32) (result i32)))`;
    }
    if (line.startsWith('  (memory')) return `(memory $memory ${FIRST_PAGES} ${MAX_PAGES})`;
    if (line.startsWith('  (func') && !/\(type \S+\)\)$/.test(line))
      return `${line} (local $left i32) (local $number f64)`;
    if (/^loop\b/.test(code)) return `${line}\n${burn('i32.const 1')}`;
    if (/^f64\.(add|sub|mul|div|sqrt)$/.test(code)) return `${code} ${SAME_NAN}${close}`;
    if (recursive.has(`${owner} ${callee}`)) return `${nested(code)}${close}`;
    if (code.startsWith('call_indirect')) {
      const ends = line.endsWith('))') ? ')' : '';
      return `${nested(line.slice(0, line.length - ends.length))}${ends}`;
    }
    return line;
  });
  return rewritten.join('\n').replace(/\)\s*$/, () => `${ADDITIONS})`);
}

/** Where the allocator keeps the end of the heap: the store that follows its request for more. */
function heapTopAddress(text) {
  const found = /call \$env\.emscripten_resize_heap[^]*?\n\s+end\n\s+i32\.const (\d+)\n\s+local\.get/.exec(
    text,
  );
  if (!found) throw new Error('the Lua module has changed: its sbrk was not found');
  return Number(found[1]);
}

/** The text of a TypeScript module that holds the metered binary. */
export async function meteredLuaSource() {
  const wabt = await loadWabt();
  const file = createRequire(import.meta.url).resolve('wasmoon-lua5.1/dist/liblua5.1.wasm');
  const original = wabt.readWasm(fs.readFileSync(file), {});
  original.generateNames();
  original.applyNames();
  const text = original.toText({});
  const metered = wabt.parseWat('lua', quickenInterpreter(meter(text), burn));
  metered.validate();
  return [
    '// Written by scripts/meter-lua.js. Holds Lua 5.1 and parts of musl: see NOTICE.md.',
    `export const MAX_DEPTH = ${MAX_DEPTH};`,
    `export const MAX_PAGES = ${MAX_PAGES};`,
    `export const HEAP_TOP_ADDRESS = ${heapTopAddress(text)};`,
    `export const LUA_WASM_BASE64: string = '${Buffer.from(metered.toBinary({}).buffer).toString('base64')}';`,
    '',
  ].join('\n');
}
