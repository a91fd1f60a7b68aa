/** A script that puts a path together in play finds the library on every peer. */
import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { scripted } from '../support/arena.js';

const FILES = {
  'Scripts/Tools.lua': 'print("tools")',
  'Scripts/Parts/One.lua': 'print("one")',
  'Locale/de.lua': '',
};
const late = (path) => `local name = "Tools" function onNewTurn() HedgewarsScriptLoad(${path}) EndGame() end`;
const bundled = (match) => match.bundle.files.map(({ path }) => path).filter((path) => path in FILES);

test.each([
  ['"/Scripts/" .. name .. ".lua"', 'Scripts/Tools.lua', 'tools'],
  ['string.format("/Scripts/%s.%s", name, "lua")', 'Scripts/Tools.lua', 'tools'],
  ['"/Scripts/Parts/O" .. "ne.lua"', 'Scripts/Parts/One.lua', 'one'],
])('%s', (path, file, line) => {
  const { match, lines } = scripted(late(path), {}, FILES);
  expect(bundled(match)).toEqual([file]);
  expect(Match.create(match.config, match.bundle).bundle.hash).toBe(match.bundle.hash);
  match.step(10_000);
  expect([lines, match.scriptErrors]).toEqual([[line], []]);
});

test('a whole path, or one of a translation, brings no other file into the bundle', () => {
  for (const path of ['"/Scripts/None.lua", false', '"Locale/" .. LOCALE .. ".lua", false'])
    expect(bundled(scripted(late(path), {}, FILES).match)).toEqual([]);
});

test('data folders list their libraries for it', () => {
  expect(new DataFolders().forMatch({}).content.list('Scripts')).toContain('Animate.lua');
});
