// Makes the standard library of the 32-bit WebAssembly answer as Lua does on 64-bit Linux, where Hedgewars'
// scripts are written and tried. It also closes two ways from a script into the interpreter's own memory.
import { changed, editFunctions, extended } from './read-lua.js';

const SYNTAX_ERROR = 3;
/** The compiler leaves the first kibibyte of memory unused. src/script/vm/c-random.ts has a part of it too. */
const REFUSAL_ADDRESS = 16;
/** Further than any string reaches, with room to add its length. */
const FAR_POSITION = 2 ** 30;

const lines = (...instructions) => instructions.join('\n');

const IMPORTS = `(import "env" "rand" (func $rand (result i32))) (import "env" "srand" (func $srand (param i32)))`;

const ADDITIONS = `
  (data (i32.const ${REFUSAL_ADDRESS}) "compiled Lua is not allowed\\00")
  ;; A cast to long on x86-64, where whatever doesn't fit becomes the least long.
  (func $toLong (param $x f64) (result i64)
    local.get $x f64.abs f64.const 0x1p63 f64.lt
    if (result i64) local.get $x i64.trunc_f64_s else i64.const 0x8000000000000000 end)
  (func $toUnsignedLong (param $x f64) (result i64)
    local.get $x f64.const 0x1p63 f64.ge
    if (result i64)
      local.get $x f64.const 0x1p63 f64.sub call $toLong i64.const 0x8000000000000000 i64.xor
    else local.get $x call $toLong end)
  (func $checkPosition (param $L i32) (param $index i32) (result i32)
    local.get $L local.get $index call $luaL_checknumber call $toLong f64.convert_i64_s
    f64.const ${FAR_POSITION} f64.min f64.const -${FAR_POSITION} f64.max i32.trunc_f64_s)
  (func $optPosition (param $L i32) (param $index i32) (param $default i32) (result i32)
    local.get $L local.get $index call $lua_type i32.const 0 i32.gt_s
    if (result i32) local.get $L local.get $index call $checkPosition else local.get $default end)`;

/** Each of `edits` is a pattern and its replacement. */
const replacing =
  (...edits) =>
  (body) =>
    edits.reduce((text, [pattern, replacement]) => changed(text, pattern, replacement), body);

/** A place in a string is a long. */
const widePositions = replacing([/\$luaL_(check|opt)integer/g, '$$$1Position']);

/** The cast of the number that a format takes, which ends in a store at an offset among printf's arguments. */
const formatCast = (offset, cast) => [
  new RegExp(
    String.raw`block \S+ \(result i32\)\n(.*\n.*\ncall \$luaL_checknumber)\n(?:(?!block).*\n)*?i32\.store offset=${offset}`,
  ),
  lines('$1', `call $$${cast}`, `i64.store offset=${offset}`),
];

const EDITS = {
  // Most functions take an int, which is the low half of a long.
  lua_tointeger: replacing([/f64\.abs\n[^]*i32\.const -2147483648/, lines('call $toLong', 'i32.wrap_i64')]),
  str_byte: widePositions,
  str_find_aux: widePositions,
  str_sub: widePositions,
  str_format: replacing(
    // In printf, `j` stands for 64 bits where `l` stands for 32.
    [/i32\.const 108(?=\ni32\.store16)/g, `i32.const ${'j'.charCodeAt(0)}`],
    formatCast(32, 'toLong'),
    formatCast(48, 'toUnsignedLong'),
  ),
  strtoul: replacing(
    [/\(type \S+\) (.*)\(result i32\)/, '$1(result i64)'],
    [/i64\.const 4294967295/g, 'i64.const -1'],
    [/\ni32\.wrap_i64$/, ''],
    // The 0 of a bare "0x" doesn't count as a digit.
    ['if $I9', lines('$&', 'i32.const 0', 'local.set $l6')],
  ),
  luaB_tonumber: replacing(
    ['(local $l4 i32)', '(local $l4 i64)'],
    ['f64.convert_i32_u', 'f64.convert_i64_u'],
  ),
  // For infinity and NaN, the exponent was whatever lay on the C stack, which differs from peer to peer.
  math_frexp: replacing([
    'global.set $g0',
    lines('$&', 'global.get $g0', 'i32.const 0', 'i32.store offset=12'),
  ]),
  math_random: replacing([/i32\.const 26888\n[^]*?i32\.wrap_i64/, 'call $rand']),
  math_randomseed: replacing(
    [/i32\.const 26888\n/, ''],
    [/i32\.const 1\ni32\.sub\n[^]*i64\.store/, 'call $srand'],
  ),

  // Lua does not check compiled code, which could read and write anywhere.
  luaU_undump: replacing([
    /\n[^]*/,
    lines(
      '',
      ...['local.get $p0', `i32.const ${REFUSAL_ADDRESS}`, 'call $lua_pushstring'],
      ...['local.get $p0', `i32.const ${SYNTAX_ERROR}`, 'call $luaD_throw'],
      'unreachable',
    ),
  ]),
  // `unpack(t, 0, 2^31 - 1)` asks for a number of slots that has overflowed, and would write past the stack.
  lua_checkstack: replacing([/(?<=i32\.const 8000\n)i32\.gt_s/, 'i32.gt_u']),
};

export function widenLibrary(text) {
  const narrowed = (body) => body.replaceAll('call $strtoul', lines('$&', 'i32.wrap_i64'));
  const edited = editFunctions(text, (body, name) => (EDITS[name] ?? narrowed)(body));
  return extended(edited, IMPORTS, ADDITIONS);
}
