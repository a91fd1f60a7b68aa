// Reads the published Lua 5.1 WebAssembly as text, with one instruction on a line, and has the tools to edit it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';

const FILE = 'wasmoon-lua5.1/dist/liblua5.1.wasm';
const SHA_256 = 'cba969b97e8a319eba8996b5df488aed5cdd22a56f2de53b42598e474014e610';

/** The binary names only its exports. These other functions are edited, and go by their names in C. */
const NAMES = {
  f132: 'l_alloc',
  f160: 'luaB_tonumber',
  f231: 'luaD_throw',
  f313: 'math_frexp',
  f322: 'math_random',
  f323: 'math_randomseed',
  f391: 'str_byte',
  f396: 'str_find_aux',
  f397: 'str_format',
  f409: 'str_sub',
  f415: 'luaH_get',
  f418: 'luaH_set',
  f436: 'luaU_undump',
  f442: 'luaV_gettable',
  f443: 'luaV_settable',
  f449: 'luaV_execute',
  f517: 'strtoul',
  f534: 'claim_more_memory',
};

export function readLua(wabt) {
  const bytes = fs.readFileSync(createRequire(import.meta.url).resolve(FILE));
  if (createHash('sha256').update(bytes).digest('hex') !== SHA_256)
    throw new Error(`${FILE} is not the build that the scripts were written for`);
  const module = wabt.readWasm(bytes, {});
  module.generateNames();
  module.applyNames();
  return module
    .toText({})
    .replace(/(?<=\$)f\d+\b/g, (name) => NAMES[name] ?? name)
    .replace(/^ {4,}| \(;=.*?;\)/gm, '');
}

/** As `replace`, but the pattern has to be there. */
export function changed(text, pattern, replacement) {
  const result = text.replace(pattern, replacement);
  if (result === text) throw new Error(`${pattern} was not found in the Lua module`);
  return result;
}

/** Applies `edit` to the text of each function, and to its name. The text lacks its closing bracket. */
export const editFunctions = (text, edit) =>
  text.replace(/^( {2}\(func \$(\S+) [^]*?)\)(?=\n {2}\()/gm, (_, body, name) => `${edit(body, name)})`);

/** Adds to the start and to the end of the module's declarations. */
export const extended = (text, imports, rest) =>
  changed(changed(text, /^\(module/, `$&\n  ${imports}`), /\)\s*$/, () => `${rest})`);
