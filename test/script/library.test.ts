/** Lua's standard library, against what Debian's Lua 5.1 answered. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { scripted } from '../support/arena.js';

const read = (name) => fs.readFileSync(new URL(`library/${name}`, import.meta.url), 'utf8');

test('it answers as Lua does on 64-bit Linux', () => {
  const { match, lines } = scripted(read('cases.lua'));
  expect(match.scriptErrors).toEqual([]);
  expect(lines).toEqual(read('answers.txt').trimEnd().split('\n'));
});

test('math.random goes on alike in a fork and after a snapshot', () => {
  const { match, lines } = scripted('math.randomseed(7) function onGameTick20() print(math.random(1e9)) end');
  match.step(1000);
  const heard = [[], []];
  const [first, second] = heard.map((list) => ({ onEvent: ({ text }) => list.push(text) }));
  const copies = [match.fork(first), Match.restore(match.snapshot(), match.bundle, second)];
  lines.length = 0;
  for (const each of [match, ...copies]) each.step(100);
  expect(new Set(lines).size).toBe(5);
  expect(heard).toEqual([lines, lines]);
});

test('a range too wide to count is not unpacked past the end of the stack', () => {
  const { lines } = scripted('print(pcall(unpack, {}, 0, 2^31 - 1)) print(pcall(unpack, {}, -2^31, -1))');
  expect(lines).toEqual(new Array(2).fill('false\ttoo many results to unpack'));
});
