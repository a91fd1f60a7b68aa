import luaparse from 'luaparse';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scaffold } from '../../src/authoring/scaffold.js';
import { FUNCTIONS } from '../../src/script/api/index.js';
import { hogstep, ROOT, scratchFolder, serve, start } from '../support/command-line.js';

test('the guide leads from hogstep new to a hosted map', async () => {
  const cwd = scratchFolder();
  const guide = fs.readFileSync(`${ROOT}/docs/authoring.md`, 'utf8').split('\n## ')[1];
  const outputs = [];
  let server;
  for (const [, file, text] of guide.matchAll(/(?:Make `(\S+)` read:\n\n)?```\w+\n([^]*?)```/g)) {
    if (file) fs.writeFileSync(path.join(cwd, file), text);
    for (const line of file ? [] : text.trim().split('\n')) {
      const [command, ...args] = line
        .replace('http://127.0.0.1:7480', server?.url)
        .replace('npx hogstep ', '')
        .split(' ');
      if (command === 'mkdir') fs.mkdirSync(path.join(cwd, args[0]));
      else if (command === 'serve') server = await serve([...args, '--speed', 20], { cwd });
      else {
        const brief = ['check', 'match'].includes(command) ? ['--max-ticks', 4000] : [];
        const { status, stdout, stderr } = await start([command, ...args, ...brief], { cwd }).done;
        expect({ line, status, stderr }).toEqual({
          line,
          status: 0,
          stderr: expect.not.stringMatching(/warning|error/),
        });
        outputs.push(stdout);
      }
    }
  }
  const hashes = outputs.flatMap((output) => /content hash (\w+)/i.exec(output)?.[1] ?? []);
  expect(hashes).toEqual([hashes[0], hashes[0], hashes[2], hashes[2]]);
  expect(outputs.at(-1)).toContain('"Round 1"');
  const preview = fs.readFileSync(`${cwd}/previews/Hill.png`);
  expect([preview.readUInt32BE(16), preview.readUInt32BE(20)]).toEqual([512, 256]);
  const catalogue = await (await fetch(`${server.url}/api/catalogue`)).json();
  expect(catalogue.profiles).toEqual([{ name: 'quick', map: null }]);
});

test('a new mission and a new bot work at once', async () => {
  const cwd = scratchFolder();
  const [mission, bot] = await Promise.all(
    [
      ['mission', 'My Raid'],
      ['bot', 'bot'],
    ].map((args) => start(['new', ...args, '--json'], { cwd }).done),
  );
  const script = mission.json.next[1].at(-1);
  const bots = ['--bots', 'bot/bot.ts', '--bot-seconds', 100];
  const played = await start(['match', '--teams', 0, '--script', script, ...bots, '--json'], { cwd }).done;
  expect(bot.json.files).toEqual([path.join('bot', 'bot.ts')]);
  expect(played.json).toMatchObject({ status: 'finished', mission: 'won', scriptErrors: [], botFaults: [] });
});

test('new never writes over a file or through a link, and its definitions are Lua that names the whole API', async () => {
  const folder = scratchFolder({ 'map.lua': 'mine', '.luarc.json': '{}' });
  expect(() => scaffold('map', folder)).toThrow('is not empty');
  const [linked, outside] = [scratchFolder(), scratchFolder()];
  fs.symlinkSync(outside, `${linked}/.hogstep`);
  expect(() => scaffold('definitions', linked)).toThrow('leads out of its folder');
  expect(fs.readdirSync(outside)).toEqual([]);
  expect((await hogstep('new', 'definitions', folder)).status).toBe(0);
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  expect([read('map.lua'), read('.luarc.json')]).toEqual(['mine', '{}']);
  const { globals } = luaparse.parse(read('.hogstep/api.lua'), { scope: true });
  const wanted = [
    ...FUNCTIONS.map(({ name }) => name),
    'onGearAdd',
    'amBazooka',
    'TurnTime',
    'LAND_WIDTH',
    'CurrentHedgehog',
  ];
  expect(globals.map(({ name }) => name)).toEqual(expect.arrayContaining(wanted));
});

test('maps lists what there is, and a broken map spoils only its own line', async () => {
  const data = scratchFolder({
    'Maps/Bad/map.cfg': 'Meadow\nmany',
    'Maps/Good/map.cfg': 'Glacier\n6',
    'Maps/Good/desc.txt': 'en=A \x1b[2J',
  });
  const { status, stdout, stderr } = await hogstep('maps', '--data', data);
  expect(status).toBe(1);
  expect(stderr).toContain('Maps/Bad/map.cfg:2: the hog limit');
  expect(stdout).toMatch(/^Good +Glacier +6 +A \\u001b\[2J\n[^]*^Summit [^]*^Themes:\n {2}Glacier/m);
});
