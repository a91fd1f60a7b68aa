import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { EVENT_SHAPES } from '../../src/script/named/events.js';
import { ROOT, scratchFolder } from '../support/command-line.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const examples = (file) => Array.from(read(file).matchAll(/```lua\n([^]*?)```/g), ([, lua]) => lua);

test('the page on handlers names every event and field', () => {
  const names = Object.entries(EVENT_SHAPES).flatMap(([event, { fields = [] }]) => [event, ...fields]);
  expect(names.filter((name) => !read('docs/handlers.md').includes(`\`${name}\``))).toEqual([]);
});

test('the page on libraries names every function that they define', () => {
  const files = ['Animate', 'Animate/Events', 'Locale', 'SimpleMission'];
  const names = files.flatMap((name) => read(`data/Scripts/${name}.lua`).match(/(?<=^function )\w+/gm));
  expect(names.filter((name) => !read('docs/libraries.md').includes(`\`${name}(`))).toEqual([]);
});

test.each([
  ['docs/handlers.md', 0, {}, 'turnStart'],
  ['docs/handlers.md', 1, {}, 'console'],
  ['docs/libraries.md', 0, { teams: [] }, 'mission'],
  ['docs/libraries.md', 1, {}, 'speech'],
])('%s: example %i runs', (file, index, settings, event) => {
  const seen = new Set();
  const data = new DataFolders([scratchFolder({ 'Scripts/s.lua': examples(file)[index] })]);
  const options = { onEvent: ({ type }) => seen.add(type) };
  const match = Match.create({ generator: 'forts', scripts: ['Scripts/s.lua'], ...settings }, data, options);
  match.step(10_000);
  expect([match.scriptErrors, seen.has(event), match.outcome]).toEqual([[], true, null]);
});
