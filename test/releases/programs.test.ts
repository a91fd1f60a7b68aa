/** Programs that were written against a release, on today's package. A program's name says how it is run. */
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeReplay } from '../../src/index.js';
import { launch } from '../support/command-line.js';
import { testWithPython } from '../support/python.js';
import { RELEASES, serveFixtures, succeed } from '../support/releases.js';

async function expectToPass(cwd, name, ...args) {
  const { status, stderr } = await launch(process.execPath, [`programs/${name}`, ...args], { cwd }).done;
  expect(status, stderr).toBe(0);
}

describe.each(RELEASES)('from release $version', (release) => {
  for (const name of release.list('programs', /-program\.mjs$/))
    test(`${name} passes`, () => expectToPass(release.project('programs'), name));

  for (const name of release.list('programs', /-client\.mjs$/)) {
    test(`${name} passes against a server`, async () => {
      const cwd = release.project('programs');
      await expectToPass(cwd, name, (await serveFixtures(cwd)).url);
    });
  }

  for (const name of release.list('programs', /-bot\.\w+$/)) {
    (name.endsWith('.py') ? testWithPython : test)(`${name} fires without a fault`, async () => {
      const cwd = release.project('programs');
      const flags = [
        '--map',
        'Aqueduct',
        '--hogs',
        2,
        '--max-ticks',
        30_000,
        '--bot-seconds',
        100,
        '--save',
        'a',
      ];
      const { json } = await succeed(cwd, 'match', '--bots', `programs/${name},idle`, ...flags, '--json');
      expect(json.botFaults).toEqual([]);
      const { inputs } = decodeReplay(fs.readFileSync(`${cwd}/a`));
      expect(inputs).toContainEqual(
        expect.objectContaining({ team: 0, input: { type: 'press', key: 'attack' } }),
      );
    });
  }
});
