import fs from 'node:fs';
import { expect, test } from 'vitest';
import { LUA_DOC, luaReference } from '../../scripts/lua-reference.js';
import { hogstep, scratchFolder } from '../support/command-line.js';

const read = (path) => fs.readFileSync(new URL(path, import.meta.url), 'utf8');

test('the Lua reference is current; if not, run scripts/lua-reference.js', async () => {
  expect(fs.readFileSync(LUA_DOC, 'utf8')).toBe(await luaReference());
});

test("it has every name of Hedgewars' API", () => {
  const { functions, handlers, variables, constants } = JSON.parse(read('api.json'));
  const words = new Set(fs.readFileSync(LUA_DOC, 'utf8').replaceAll('\\_', '_').split(/\W+/));
  const names = [...functions, ...handlers, ...Object.keys({ ...variables, ...constants })];
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});

test("the guide's style and its test run", async () => {
  const [style, check] = Array.from(
    read('../../docs/scripting.md').matchAll(/```lua\n([^]*?)```/g),
    ([, lua]) => lua,
  );
  const folder = scratchFolder({ 'bounty.lua': style, 'check.lua': check });
  const scripts = ['--script', `${folder}/bounty.lua`, '--script', `${folder}/check.lua`];
  const result = await hogstep(
    'match',
    '--map',
    'Aqueduct',
    ...scripts,
    '--script-param',
    5,
    '--bots',
    'idle',
    '--json',
  );
  expect(result).toMatchObject({ status: 0, json: { test: 'passed' } });
});
