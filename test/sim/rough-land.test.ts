/** Scenarios on Hedgewars' own maps, against what its engine did in them. See docs/fidelity.md. */
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { tally } from '../../scripts/hedgewars/terrain/agreement.js';
import { compare, readRecording } from '../../scripts/hedgewars/terrain/recording.js';
import { FAMILIES } from '../../scripts/hedgewars/terrain/scenarios.js';
import * as hogstep from '../../src/index.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';
import { gearsOf } from '../support/play.js';

const recording = readRecording(fileURLToPath(new URL('rough-land.json', import.meta.url)));

const missesOf = (cases) =>
  cases
    .filter(({ agrees }) => !agrees)
    .map(({ id, px, partsAt }) => `${id} ends ${px} px off, and parts at tick ${partsAt}`)
    .join('\n');

test('the recording has every family', () => {
  expect(recording.families).toEqual(FAMILIES);
});

describeWithHedgewars('rough land', () => {
  let cases;
  beforeAll(() => {
    cases = compare(hogstep, recording, recording);
  });

  test('90% of all scenarios end within 2 px and 95% within 10, and damage agrees in 95%', () => {
    const { n, within2, within10, hurt, damageWithin1 } = tally(cases);
    expect(within2 / n, missesOf(cases)).toBeGreaterThanOrEqual(0.9);
    expect(within10 / n, missesOf(cases)).toBeGreaterThanOrEqual(0.95);
    expect(damageWithin1 / hurt, missesOf(cases)).toBeGreaterThanOrEqual(0.95);
  });

  test.each(FAMILIES)('75%% of the scenarios of %s end within 10 px', (name) => {
    const own = cases.filter(({ family }) => family === name);
    expect(tally(own).within10 / own.length, missesOf(own)).toBeGreaterThanOrEqual(0.75);
  });

  // The ranges are those of Hedgewars with three seeds. Places are drawn at random, so ours may stray by a fifth.
  test.each([
    ['Bamboo', 0, 0],
    ['Mushrooms', 9, 12],
    ['Tree', 31, 33],
    ['Ropes', 40, 40],
  ])('of 40 barrels, %s has level ground for about %i to %i', (map, least, most) => {
    const content = new hogstep.DataFolders([HEDGEWARS_DATA]);
    const settings = {
      map,
      flags: ['disablelandobjects'],
      scheme: { barrels: 40, mines: 0 },
      teams: [{ hogs: 1 }, { hogs: 1 }],
    };
    const placed = ['1', '2', '3'].flatMap((seed) =>
      gearsOf(hogstep.Match.create({ ...settings, seed }, content), 'explosives'),
    );
    expect(placed.length / 3).toBeGreaterThanOrEqual(least * 0.8);
    expect(placed.length / 3).toBeLessThanOrEqual(most * 1.2);
  });

  test('an engine that goes its own way is caught, at the tick on which it does', () => {
    const plan = { ...recording, maps: recording.maps.slice(0, 1), families: ['bazooka'], count: 1 };
    const id = `${plan.maps[0]}/bazooka/1`;
    const { path, to, ...answer } = recording.answers[id];
    // Each tick of the path is one letter. This makes the shell jump 30 px on tick 20.
    const strayed = {
      ...answer,
      path: `${path.slice(0, 20)}(30,0)${path.slice(21)}`,
      to: [to[0] + 30, to[1]],
    };
    expect(compare(hogstep, plan, { ...recording, answers: { [id]: strayed } })).toMatchObject([
      { agrees: false, px: 30, partsAt: 20 },
    ]);
  });
});
