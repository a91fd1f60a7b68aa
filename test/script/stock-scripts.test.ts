import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { Random } from '../../src/sim/random.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';
import { expectRestoreToAgree } from '../support/play.js';
import { randomInput } from '../support/random-input.js';

/** For how long each is played, idle and then again under random input. */
const TICKS = Number(process.env.STOCK_TICKS ?? 14_000);

describeWithHedgewars("Hedgewars' scripts", () => {
  const data = new DataFolders([HEDGEWARS_DATA]);
  const installed = (path) => fs.existsSync(`${HEDGEWARS_DATA}/${path}`);
  // Short turns, where the script allows, bring more of them into the time.
  const scheme = { turnTicks: 4000, readyTicks: 500 };
  const cases = [
    ...data.mapNames().flatMap((map) => (installed(`Maps/${map}/map.lua`) ? [[map, { map }]] : [])),
    ...data
      .stylePaths()
      .filter(installed)
      .map((path) => [path, { map: 'Bamboo', scripts: [path] }]),
    ...data
      .missionPaths()
      .filter(installed)
      .map((path) => [path, { teams: [], scripts: [path] }]),
  ];

  test('are 6 maps, 21 styles and 33 missions', () => expect(cases).toHaveLength(60));

  test.each(cases)('%s runs idle and under random input', (name, settings) => {
    const seed = `${name} ${TICKS}`.slice(-100);
    const idle = Match.create({ ...settings, seed, scheme, maxTicks: TICKS }, data);
    const played = idle.fork();
    idle.step(TICKS / 2);
    expectRestoreToAgree(idle, 500);
    idle.step(Infinity);
    const random = new Random(seed);
    for (let moves = 1; !played.outcome; moves++) {
      const view = played.view();
      if (view.active) played.input(played.activeTeam, randomInput(random, view));
      if (moves % 100 === 50) expectRestoreToAgree(played, 500);
      else played.step(1 + random.below(200));
    }
    expect([idle.scriptErrors, played.scriptErrors, idle.turn > 0]).toEqual([[], [], true]);
  });
});
