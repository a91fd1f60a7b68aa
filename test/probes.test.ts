import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { DataFolders, Match } from '../src/index.js';

const folder = fileURLToPath(new URL('probes/', import.meta.url));
const expected = JSON.parse(fs.readFileSync(`${folder}expected.json`, 'utf8'));

function measure(file) {
  const content = new DataFolders();
  const values = {};
  const onEvent = (event) => {
    const [, name, value] = (event.type === 'console' && /^PROBE (\S+) (\S+)$/.exec(event.text)) || [];
    if (name) values[name] = Number(value);
  };
  const settings = { teams: [], scripts: [content.addScript(folder + file)], maxTicks: 200_000 };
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
