/** A mission from end to end: on the command line, and in a room of a real server. */
import { connect } from 'hogstep/client';
import { expect, onTestFinished, test } from 'vitest';
import { hogstep, scratchFolder, serve } from '../support/command-line.js';

const PATH = 'Missions/Scenario/Duel.lua';
/** Turns wait for their players, so the outcome doesn't depend on how fast the machine is. */
const DUEL = `
  function onGameInit()
    EnableGameFlags(gfDisableWind, gfDisableLandObjects)
    MapGen, TurnTime, Ready, MinesNum, Explosives, CaseFreq = mgDrawn, 9000000, 0, 0, 0, 0
    AddPoint(400, 1818, 63)
    AddPoint(3700, 1818)
    AddMissionTeam(-1)
    SetGearPosition(AddMissionHog(1), 1000, 1491)
    AddTeam("Robots", -2, "Grave", "Castle", "Default")
    SetGearPosition(AddHog("Robot", 1, 100, "NoHat"), 1300, 1491)
  end
  function onAmmoStoreInit()
    for _, ammo in ipairs({ amBazooka, amGrenade, amShotgun, amSkip }) do SetAmmo(ammo, 9, 0, 0, 0) end
  end
  function onGameStart()
    SaveMissionVar("Tries", GetMissionVar("Tries") + 1)
    SaveCampaignVar("Seen", GetCampaignVar("Seen") .. ScriptParam)
  end
  function onTaunt() SkipTurn() end
  function onNewTurn() if ScriptParam == "quick" then EndLuaTest(GetMissionVar("Result")) end end`;

const play = (...more) =>
  hogstep(
    'match',
    '--data',
    scratchFolder({ [PATH]: DUEL }),
    '--script',
    PATH,
    '--teams',
    0,
    '--json',
    ...more,
  );

test.each([
  [0, 'passed', 0],
  [60, 'failed', 1],
])(
  'EndLuaTest(%i) has %s, with exit status %i, and variables go in and out',
  async (result, test, status) => {
    const variables = [
      '--mission-var',
      'Tries=2',
      '--mission-var',
      `Result=${result}`,
      '--campaign-var',
      'Seen=a=b,',
    ];
    expect(await play('--script-param', 'quick', ...variables)).toMatchObject({
      status,
      json: { test, missionVariables: { Tries: '3' }, campaignVariables: { Seen: 'a=b,quick' } },
    });
  },
);

test('a variable without a value is bad usage', async () => {
  expect(await play('--mission-var', 'Tries')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('NAME=VALUE'),
  });
});

test("in a room, a player takes the mission's seat and a bot plays the script's team", async () => {
  const server = await serve(['--data', scratchFolder({ [PATH]: DUEL }), '--speed', 25]);
  const client = await connect(server.url, { name: 'Ann' });
  onTestFinished(() => client.close());
  client.on('event', ({ type, team }) => {
    if (type === 'turnStart' && team === client.team) client.input({ type: 'taunt', taunt: 'wave' });
  });
  const settings = { scripts: [PATH], teams: [], scriptParam: 'room', missionVariables: { Tries: '7' } };
  const { seats } = await client.createRoom({ settings: { ...settings, seed: 'duel' } });
  expect(seats).toMatchObject([
    { name: 'Player', bot: null, scripted: false },
    { name: 'Robots', bot: 'level1', scripted: true },
  ]);
  await expect(client.sit(1)).rejects.toMatchObject({ code: 'seat_taken' });
  await client.sit();
  await client.ready();
  await client.start();
  const result = {
    mission: 'lost',
    winner: 1,
    missionVariables: { Tries: '8' },
    campaignVariables: { Seen: 'room' },
  };
  expect(await client.finished()).toMatchObject(result);
  expect(client.desyncs).toBe(0);
  const [{ id }] = await (await fetch(`${server.url}/api/matches`)).json();
  expect(await (await fetch(`${server.url}/api/matches/${id}`)).json()).toMatchObject(result);
});
