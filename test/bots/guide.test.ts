import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tournamentCommand } from '../../src/cli/commands/tournament.js';
import { launch, ROOT, scratchFolder, start } from '../support/command-line.js';

const read = (page) => fs.readFileSync(`${ROOT}/docs/${page}`, 'utf8');
/** A slow machine must not cost a bot its choice. */
const AMPLE_TIME = ['--bot-seconds', 100];

test('the commands of the guide run on its bots, without a fault', async () => {
  const guide = read('first-bot.md');
  const files = Array.from(guide.matchAll(/```[jt]s\n\/\/ (\S+)\n([^]*?)```/g), ([, name, code]) => [
    name,
    code,
  ]);
  const cwd = scratchFolder(Object.fromEntries(files));
  const outputs = [];
  for (const [, command] of guide.matchAll(/^npx hogstep (.*)$/gm)) {
    const { status, stdout, stderr } = await start([...command.split(' '), ...AMPLE_TIME], { cwd }).done;
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringMatching(/fault|warning/) });
    outputs.push(stdout);
  }
  expect(outputs).toEqual([
    expect.stringMatching(/shotgun[^]*won after/),
    expect.stringMatching(/Faults\nsecond.ts /),
    expect.stringContaining('It is not settled whether second.ts is better than level5'),
  ]);
  expect(fs.readFileSync(`${cwd}/report.html`, 'utf8')).toContain('<svg');
});

test('the example bots play each other without a fault', async () => {
  const args = ['match', '--hogs', 1, '--bots', 'gunner.ts,first.js', '--max-ticks', 30_000, '--json'];
  const { json } = await start([...args, ...AMPLE_TIME], { cwd: `${ROOT}/examples/bots` }).done;
  expect(json.botFaults).toEqual([]);
  expect(json.turns).toBeGreaterThan(1);
});

test('the example of docs/bots.md runs', async () => {
  const [, code] = /```js\n([^]*?)```/.exec(read('bots.md'));
  const result = await launch(process.execPath, ['--input-type=module', '-e', code], { cwd: ROOT }).done;
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining("'finished'") });
});

test('docs/tournaments.md names every option', () => {
  const options = tournamentCommand().options.map(({ long }) => long);
  expect(options.filter((option) => !read('tournaments.md').includes(`\`${option}`))).toEqual([]);
});
