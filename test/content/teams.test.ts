import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { CLAN_COLORS, clanColors } from '../../src/sim/colors.js';
import { Random } from '../../src/sim/random.js';
import { bundleOf } from '../support/arena.js';

const OTTERS = {
  name: 'Otters',
  hogs: ['Ada', 'Bo'],
  hats: ['beefeater'],
  grave: 'Bone',
  flag: 'wales',
  voice: 'Pirate',
  fort: 'Ship',
};

/** What a script finds out about each hog. */
function seenByScript(lua, settings) {
  const content = bundleOf({
    'Scripts/Seen.lua': `${lua}
      function onGearAdd(hog)
        if GetGearType(hog) ~= gtHedgehog then return end
        SaveMissionVar(GetHogName(hog), table.concat({ GetHogTeamName(hog), GetHogHat(hog), GetHogGrave(hog),
          GetHogFlag(hog), GetHogVoicepack(hog), GetHogFort(hog),
          string.format("%x", GetClanColor(GetHogClan(hog))) }, " "))
      end`,
  });
  return Match.create({ ...settings, scripts: ['Scripts/Seen.lua'] }, content).scriptResults.missionVariables;
}

test("scripts see a team's colour, hats, grave, flag, voice and fort", () => {
  expect(seenByScript('', { teams: [{ ...OTTERS, color: 0x123456 }, { hogs: 1 }] })).toEqual({
    Ada: 'Otters beefeater Bone wales Pirate Ship 123456ff',
    Bo: 'Otters NoHat Bone wales Pirate Ship 123456ff',
    'Hog 2.1': 'Team 2 NoHat Grave hedgewars Default Castle 4980c1ff',
  });
});

test("a mission brings in the player's own team, in the mission's colour and size", () => {
  const mission = 'function onGameInit() AddMissionTeam(-2) for i = 1, 3 do AddMissionHog(10) end end';
  expect(seenByScript(mission, { teams: [], player: { ...OTTERS, color: 1 } })).toEqual({
    Ada: 'Otters beefeater Bone wales Pirate Ship 4980c1ff',
    Bo: 'Otters NoHat Bone wales Pirate Ship 4980c1ff',
    'Hog 3': 'Otters NoHat Bone wales Pirate Ship 4980c1ff',
  });
});

test('a clan that asks for a colour takes it from the clan whose standard colour it is', () => {
  const [red, blue, cyan] = CLAN_COLORS;
  const { teams } = Match.create({ teams: [{}, { color: red }, { color: red }] }).view();
  expect(teams.map(({ clan, color }) => [clan, color])).toEqual([
    [0, blue],
    [1, red],
    [2, cyan],
  ]);
});

test('teams have one colour exactly if they are of one clan', () => {
  const random = new Random('colours');
  for (let round = 0; round < 500; round++) {
    const teams = Array.from({ length: 1 + random.below(8) }, () => ({
      clan: random.below(3) ? random.below(8) : undefined,
      color: CLAN_COLORS[random.below(14)],
    }));
    const clans = teams.map(({ clan }, index) => clan ?? index);
    const colors = clanColors(teams);
    expect(colors.map((color) => colors.indexOf(color))).toEqual(clans.map((clan) => clans.indexOf(clan)));
    expect(colors).not.toContain(undefined);
  }
});

test.each([{ hats: ['../secret'] }, { flag: 'a/b' }, { color: 0x1000000 }])('%j is refused', (team) => {
  expect(() => Match.create({ teams: [team] })).toThrow(`teams.0.${Object.keys(team)[0]}`);
});
