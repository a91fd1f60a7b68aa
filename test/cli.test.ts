import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hogstep, ROOT, scratchFolder, serve } from './support/command-line.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from './support/hedgewars.js';

describe('hogstep match', () => {
  test('plays to a win, and its replay gives the same JSON', async () => {
    const file = `${scratchFolder()}/a.hogreplay`;
    const played = await hogstep(
      'match',
      '--seed',
      'cli',
      '--hogs',
      1,
      '--bots',
      'level1,idle',
      '--save',
      file,
      '--json',
    );
    expect(played).toMatchObject({
      status: 0,
      stderr: '',
      json: { status: 'finished', winner: 0, scriptErrors: [], desyncs: 0 },
    });
    expect(played.json.turnLog).toHaveLength(played.json.turns);
    expect(played.json.turnLog[0]).toEqual({
      clan: 0,
      before: [100, 100],
      after: [expect.any(Number), expect.any(Number)],
    });
    expect((await hogstep('replay', file)).stdout).toMatch(/^Turn 1 .*Hog 1\.1: \w+[^]*^Team 1 won after/m);
    expect((await hogstep('replay', file, '--to', 5000, '--json')).json).toMatchObject({
      status: 'stopped',
      ticks: 5000,
      winner: null,
    });
    const mixed = await hogstep('replay', `${ROOT}/package.json`, file, '--json');
    expect(mixed).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('package.json: not a hogstep replay'),
    });
    expect(mixed.json).toEqual(played.json);
  });

  test("prints a probe's lines with no prefix", async () => {
    const { status, stdout } = await hogstep(
      'match',
      '--teams',
      0,
      '--bots',
      'idle',
      '--script',
      `${ROOT}/test/probes/01-free-fall.lua`,
    );
    expect([status, stdout.split('\n')]).toEqual([0, expect.arrayContaining(['PROBE gravity_percent 100'])]);
  });

  test('fails on a script error or an abort, and shows control characters as text', async () => {
    const folder = scratchFolder({
      'Map/map.lua': 'function onNewTurn() WriteLnToConsole("\\27[2J") error("\\27boom") end',
      'loop.lua': 'function onNewTurn() while true do end end',
    });
    const failed = await hogstep(
      'match',
      '--map',
      `${folder}/Map`,
      '--bots',
      'idle',
      '--max-ticks',
      4000,
      '--json',
    );
    expect(failed).toMatchObject({
      status: 1,
      json: { status: 'stopped', ticks: 4000, scriptErrors: ['Maps/Map/map.lua:1: \x1bboom'] },
    });
    expect(failed.stdout + failed.stderr).not.toContain('\x1b');
    const aborted = await hogstep('match', '--script', `${folder}/loop.lua`, '--json');
    expect(aborted).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ran out of fuel'),
      json: { status: 'aborted' },
    });
  });

  test('stacks scripts whose named handlers change and cancel a hit', async () => {
    const folder = scratchFolder({
      'armour.lua': `mine = "armour"
        HandleEvent("GearDamage", "hit", "pre", function(event)
          if event.damage < 10 then CancelEvent() else event.damage = event.damage - 5 end
        end)`,
      'blows.lua': `
        HandleEvent("GearDamage", "hit", "post", function(event) print("dealt", event.damage, mine) end)
        function onNewTurn()
          for _, damage in ipairs({ 9, 30 }) do RaiseEvent("GearDamage", { gear = CurrentHedgehog, damage = damage }) end
          RemoveHandler("hit")
          RaiseEvent("GearDamage", { gear = CurrentHedgehog, damage = 20 })
        end`,
    });
    const scripts = ['armour', 'blows'].flatMap((name) => ['--script', `${folder}/${name}.lua`]);
    const { status, stdout } = await hogstep('match', ...scripts, '--bots', 'idle', '--max-ticks', 3000);
    expect([status, stdout.match(/^dealt.*/gm)]).toEqual([0, ['dealt\t25\tnil']]);
  });

  test('takes a bot from a module', async () => {
    const folder = scratchFolder({ 'bot.mjs': 'export default { choose: () => ({ type: "skip" }) };' });
    const { status, stdout } = await hogstep('match', '--bots', `${folder}/bot.mjs`, '--max-ticks', 20_000);
    expect([status, stdout]).toEqual([0, expect.stringContaining('Hog 2.1: skip')]);
  });
});

test.each([
  [2, 'unknown command', ['dance']],
  [2, 'from 0 to 8', ['match', '--teams', 9]],
  [2, 'no bot "clever"', ['match', '--bots', 'clever']],
  [2, '3 names for 2 seat', ['match', '--bots', 'idle,idle,idle']],
  [2, 'not an http:// or ws:// address', ['match', '--server', 'localhost']],
  [1, 'no map called "Nowhere"', ['match', '--map', 'Nowhere']],
  [1, 'no data folder /no/such', ['match', '--data', '/no/such']],
  [1, 'cannot read none.lua', ['match', '--script', 'none.lua']],
  [1, 'cannot write /no/such/file', ['match', '--save', '/no/such/file']],
  [1, 'has no teams', ['match', '--teams', 0]],
])('exits with %i and says: %s', async (status, message, args) => {
  const result = await hogstep(...args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('prints its version', async () => {
  const { version } = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8'));
  expect(await hogstep('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

describeWithHedgewars("on Hedgewars' maps", () => {
  test('two stock styles run together', async () => {
    const scripts = ['Highlander', 'Gravity'].flatMap((name) => [
      '--script',
      `Scripts/Multiplayer/${name}.lua`,
    ]);
    const folder = scratchFolder({
      'a.lua': 'function onNewTurn() print(GetGravity(), GetGameFlag(gfPerHogAmmo)) end',
    });
    const args = [
      '--script',
      `${folder}/a.lua`,
      '--script-param',
      'g=40',
      '--bots',
      'idle',
      '--max-ticks',
      3000,
    ];
    const { status, stdout } = await hogstep('match', '--data', HEDGEWARS_DATA, ...scripts, ...args);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^40\ttrue$/m)]);
  });

  test.each(['Bamboo', 'Basketball', 'Knockball'])(
    'bots play %s to a win with no script error',
    async (map) => {
      const { status, json } = await hogstep(
        'match',
        '--data',
        HEDGEWARS_DATA,
        '--map',
        map,
        '--hogs',
        1,
        '--json',
      );
      expect({ status, json }).toMatchObject({ status: 0, json: { status: 'finished', scriptErrors: [] } });
      expect(json.winner).toBeGreaterThanOrEqual(0);
    },
  );
});

test('a path that a script puts together in play is found, here and on a server', async () => {
  const data = scratchFolder({
    'Scripts/Late.lua': 'function onNewTurn() HedgewarsScriptLoad("/Parts/" .. "End" .. ".lua") end',
    'Parts/End.lua': 'EndGame()',
  });
  const { url } = await serve(['--data', data, '--speed', 20]);
  const flags = ['--script', 'Scripts/Late.lua', '--bots', 'idle', '--max-ticks', 10_000, '--json'];
  for (const where of [
    ['--data', data],
    ['--server', url],
  ]) {
    const { status, json } = await hogstep('match', ...flags, ...where);
    expect({ status, errors: json?.scriptErrors }, where[0]).toEqual({ status: 0, errors: [] });
  }
});
