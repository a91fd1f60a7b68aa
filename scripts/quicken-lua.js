// Speeds up the loop of Lua's interpreter in the metered WebAssembly. Results and fuel stay the same.
import { changed, editFunctions } from './read-lua.js';

/** The interpreter, and the functions that its short cuts stand in for. Each of their loops must cost one unit. */
export const QUICKENED = ['luaV_execute', 'luaV_gettable', 'luaV_settable', 'luaH_get', 'luaH_set'];

const [NUMBER, STRING, TABLE] = [3, 4, 5];
/** Offsets in Lua's structures. */
const VALUE = { type: 8 };
const TEXT = { hash: 8 };
const HASH = { flags: 6, logNodes: 7, metatable: 8, array: 12, nodes: 16, arraySize: 28 };
const NODE = { key: 16, keyType: 24, next: 28 };

/** Right for every whole number of 32 bits, and quicker than a conversion that checks. */
export const TO_INT = 'f64.const 0x1.8p52 f64.add i64.reinterpret_f64 i32.wrap_i64';
const HOOK_MASK = /local\.get \$p0\s+i32\.load8_u offset=56/;
const LOCALS = ['$value', '$table', '$key', '$text', '$other', '$slot', '$cost', '$held']
  .map((name) => `(local ${name} i32)`)
  .join(' ');
const typeOf = (value) => `local.get ${value} i32.load offset=${VALUE.type}`;
const field = (offset, load = 'load') => `local.get $table i32.${load} offset=${offset}`;

/** Walks the nodes from `$slot` on until one has the key. */
const walkChain = (isKey, type) => `
  loop $chain
    local.get $cost i32.const 1 i32.add local.set $cost
    ${isKey}
    if local.get $slot i32.load offset=${NODE.keyType} i32.const ${type} i32.eq br_if $found end
    local.get $slot i32.load offset=${NODE.next} local.tee $slot br_if $chain
  end
  br $slow`;

/**
 * Finds the `$slot` of a field, of an element of the array, or of element 0, or else leaves to `$slow`.
 * `$cost` counts the loops that luaH_get would have run.
 */
const FIND_SLOT = `
  ${typeOf('$value')} i32.const ${TABLE} i32.ne br_if $slow
  local.get $value i32.load local.set $table
  block $found
    ${typeOf('$key')} i32.const ${STRING} i32.eq
    if
      ${field(HASH.nodes)}
      local.get $key i32.load local.tee $text i32.load offset=${TEXT.hash}
      i32.const -1 ${field(HASH.logNodes, 'load8_u')} i32.shl i32.const -1 i32.xor
      i32.and i32.const 5 i32.shl i32.add local.set $slot
      ${walkChain(`local.get $slot i32.load offset=${NODE.key} local.get $text i32.eq`, STRING)}
    end
    ${typeOf('$key')} i32.const ${NUMBER} i32.ne br_if $slow
    local.get $key f64.load ${TO_INT} local.tee $slot
    f64.convert_i32_s local.get $key f64.load f64.ne br_if $slow
    local.get $slot i32.eqz
    if
      ${field(HASH.nodes)} local.set $slot
      ${walkChain(`local.get $slot f64.load offset=${NODE.key} f64.const 0 f64.eq`, NUMBER)}
    end
    local.get $slot i32.const 1 i32.sub local.tee $slot ${field(HASH.arraySize)} i32.ge_u br_if $slow
    ${field(HASH.array)} local.get $slot i32.const 4 i32.shl i32.add local.set $slot
  end
  ${typeOf('$slot')} i32.eqz if ${field(HASH.metatable)} br_if $slow end`;

const copy = (from, to) => `
  local.get ${to} local.get ${from} i64.load i64.store
  local.get ${to} ${typeOf(from)} i32.store offset=${VALUE.type}`;

/** What luaV_gettable and luaV_settable do in the common cases. `$other` is the value read or written. */
const IN_PLACE = {
  luaV_gettable: `i32.const 1 local.set $cost ${FIND_SLOT} ${copy('$slot', '$other')}`,
  // A value that the collector tracks needs its write barrier.
  luaV_settable: `
    ${typeOf('$other')} i32.const ${STRING} i32.ge_s br_if $slow
    i32.const 0 local.set $cost ${FIND_SLOT} ${copy('$other', '$slot')}
    local.get $table i32.const 0 i32.store8 offset=${HASH.flags}`,
};

/** A call makes the engine save every register, so it is made only if the quick way gives up. */
const tryFirst = (quickWay, slowCall, burn) => `
  local.set $other local.set $key local.set $value drop
  block $done block $slow
    ${quickWay}
    ${burn('local.get $cost')}
    br $done
  end
  local.get $p0 local.get $value local.get $key local.get $other ${slowCall}
  end`;

/** Keeps the fuel in a local, and in its global only while other code may look. */
function holdFuel(loop) {
  const [put, take] = ['local.get $held global.set $fuel', 'global.get $fuel local.set $held'];
  const holding = changed(loop, /global(\.[gs]et) \$fuel/g, 'local$1 $held')
    .replace(/\bcall \$[\w.]+/g, (call) => `${put} ${call} ${take}`)
    .replace(/\b(return|unreachable)\b/g, (exit) => `${put} ${exit}`)
    .replace('\n', () => `\n${take}\n`);
  return `${holding} ${put}`;
}

function quickenLoop(plain, burn) {
  let loop = changed(plain, '(local $number f64)', (own) => `${own} ${LOCALS}`);
  for (const [slowWay, quickWay] of Object.entries(IN_PLACE)) {
    const calls = new RegExp(`^.*call \\$${slowWay}\\b.*$`, 'gm');
    loop = changed(loop, calls, (call) => tryFirst(quickWay, call, burn));
  }
  // Scripts can't set debug hooks, so the test for them before each instruction goes.
  return holdFuel(changed(loop, HOOK_MASK, 'i32.const 0'));
}

/** @param burn Gives the instructions that take an amount of fuel. */
export const quickenInterpreter = (text, burn) =>
  editFunctions(text, (body, name) => (name === 'luaV_execute' ? quickenLoop(body, burn) : body));
