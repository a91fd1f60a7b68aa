import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Match } from '../src/index.js';
import { bundleOf } from './support/arena.js';

const root = fileURLToPath(new URL('probes/', import.meta.url));
/** Each folder of probes has an expected.json of its own. */
const expected = Object.fromEntries(
  fs
    .readdirSync(root, { recursive: true })
    .filter((name) => path.basename(name) === 'expected.json')
    .flatMap((name) =>
      Object.entries(JSON.parse(fs.readFileSync(root + name, 'utf8'))).map(([file, values]) => [
        path.join(path.dirname(name), file),
        values,
      ]),
    ),
);

function measure(file) {
  const values = {};
  const onEvent = (event) => {
    const [, name, value] = (event.type === 'console' && /^PROBE (\S+) (\S+)$/.exec(event.text)) || [];
    if (name) values[name] = Number(value);
  };
  // The probes in folders share a stage, which is put in front of each.
  const files = path.dirname(file) === '.' ? [file] : ['_stage.lua', file];
  const source = files.map((each) => fs.readFileSync(root + each, 'utf8'));
  const content = bundleOf({ 'Scripts/probe.lua': source.join('\n') });
  const settings = { teams: [], scripts: ['Scripts/probe.lua'], maxTicks: 200_000 };
  const match = Match.create(settings, content, { onEvent });
  match.step(Infinity);
  return { match, values };
}

describe('values measured on Hedgewars 1.0.2', () => {
  test.each(Object.keys(expected))('%s', (file) => {
    const { match, values } = measure(file);
    expect(match.scriptErrors).toEqual([]);
    const misses = Object.entries(expected[file])
      .filter(([name, { value, tolerance }]) => !(Math.abs(values[name] - value) <= tolerance))
      .map(([name, { value, tolerance }]) => `${name} is ${values[name]}, not ${value} ± ${tolerance}`);
    expect(misses).toEqual([]);
    expect(Object.keys(values).sort()).toEqual(Object.keys(expected[file]).sort());
    expect(match.outcome.status).toBe('finished');
  });
});
