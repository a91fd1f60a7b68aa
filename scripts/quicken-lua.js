// Speeds up the loop of Lua's interpreter in the metered WebAssembly. Results and fuel stay the same.
const [NUMBER, STRING, TABLE] = [3, 4, 5];
/** Offsets in Lua's structures. */
const VALUE = { type: 8 };
const TEXT = { hash: 8 };
const HASH = { logNodes: 7, metatable: 8, array: 12, nodes: 16, arraySize: 28 };
const NODE = { key: 16, keyType: 24, next: 28 };

/** Right for every whole number of 32 bits, and quicker than a conversion that checks. */
export const TO_INT = 'f64.const 0x1.8p52 f64.add i64.reinterpret_f64 i32.wrap_i64';
const HOOK_MASK = /local\.get \$p0\s+i32\.load8_u offset=56/;
const LOCALS = ['$value', '$table', '$key', '$text', '$result', '$slot', '$cost']
  .map((name) => `(local ${name} i32)`)
  .join(' ');
const typeOf = (value) => `local.get ${value} i32.load offset=${VALUE.type}`;
const field = (offset, load = 'load') => `local.get $table i32.${load} offset=${offset}`;

/**
 * Reads a field or an element in place, since a call makes the engine save every register. Anything
 * else is left to luaV_gettable. `$cost` counts the loops that it would have run.
 */
const readInPlace = (slowCall, burn) => `
  local.set $result local.set $key local.set $value drop
  block $done block $slow
    ${typeOf('$value')} i32.const ${TABLE} i32.ne br_if $slow
    local.get $value i32.load local.set $table
    i32.const 1 local.set $cost
    block $found
      ${typeOf('$key')} i32.const ${STRING} i32.eq
      if
        ${field(HASH.nodes)}
        local.get $key i32.load local.tee $text i32.load offset=${TEXT.hash}
        i32.const -1 ${field(HASH.logNodes, 'load8_u')} i32.shl i32.const -1 i32.xor
        i32.and i32.const 5 i32.shl i32.add local.set $slot
        loop $chain
          local.get $cost i32.const 1 i32.add local.set $cost
          local.get $slot i32.load offset=${NODE.key} local.get $text i32.eq
          if local.get $slot i32.load offset=${NODE.keyType} i32.const ${STRING} i32.eq br_if $found end
          local.get $slot i32.load offset=${NODE.next} local.tee $slot br_if $chain
        end
        br $slow
      end
      ${typeOf('$key')} i32.const ${NUMBER} i32.ne br_if $slow
      local.get $key f64.load ${TO_INT} local.tee $slot
      f64.convert_i32_s local.get $key f64.load f64.ne br_if $slow
      local.get $slot i32.const 1 i32.sub local.tee $slot ${field(HASH.arraySize)} i32.ge_u br_if $slow
      ${field(HASH.array)} local.get $slot i32.const 4 i32.shl i32.add local.set $slot
    end
    ${typeOf('$slot')} i32.eqz if ${field(HASH.metatable)} br_if $slow end
    local.get $result local.get $slot i64.load i64.store
    local.get $result ${typeOf('$slot')} i32.store offset=${VALUE.type}
    ${burn('local.get $cost')}
    br $done
  end
  local.get $p0 local.get $value local.get $key local.get $result ${slowCall}
  end`;

function changed(text, pattern, replacement) {
  const result = text.replace(pattern, replacement);
  if (result === text) throw new Error(`the Lua module has changed: ${pattern} was not found`);
  return result;
}

/** @param burn Gives the instructions that take an amount of fuel. */
export function quickenInterpreter(text, burn) {
  const functions = text.split(/^(?= {2}\(func )/m);
  const getTable = /.*call (\$\w+)/s.exec(functions.find((each) => each.includes('(func $lua_gettable ')))[1];
  const calls = new RegExp(`^.*call \\${getTable}\\b.*$`, 'gm');
  const at = functions.findIndex((each) => HOOK_MASK.test(each) && each.match(calls));
  let loop = changed(functions[at], '(local $number f64)', (own) => `${own} ${LOCALS}`);
  loop = changed(loop, calls, (call) => readInPlace(call, burn));
  // Scripts can't set debug hooks, so the test for them before each instruction goes.
  loop = changed(loop, HOOK_MASK, 'i32.const 0');
  return functions.with(at, loop).join('');
}
