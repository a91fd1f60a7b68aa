import { expect, test } from 'vitest';
import { ammoSetNamed, Match, readAmmoSet, readScheme, readTeam, schemeNamed } from '../../src/index.js';
import { AMMO_SETS } from '../../src/match/ammo-sets.js';
import { GROUND } from './files.js';

const TEAM = String.raw`[Binds]
%2Battack=

[Hedgehog0]
Hat=cap
Name="Zoë, \"Z\"; jr"

[Hedgehog1]
Name=\x416uk ; the quiet one

[Team]
Difficulty=0
Flag=wales
Grave=Bone
Name=@@home
Voicepack=Pirate
`;
const SCHEME =
  'lowgrav=true\nrandomorder=false\nturntime=20\nminestime=-1\nsentries=0\nscriptparam=a=1; b="2"\n';
const AMMO = `${AMMO_SETS.Shoppa.join('')}\n`;

const SAVINGS = {
  'as UTF-8': (text) => Buffer.from(text),
  'by Notepad': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', ' \r\n')}`),
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

test.each(Object.entries(SAVINGS))('files that were saved %s give match settings', (_, save) => {
  const team = readTeam(save(TEAM));
  expect(team).toEqual({
    name: '@home',
    hogs: ['Zoë, "Z"; jr', 'Жuk', 'Hog 3', 'Hog 4', 'Hog 5', 'Hog 6', 'Hog 7', 'Hog 8'],
    hats: ['cap', ...Array(7).fill('NoHat')],
    flag: 'wales',
    grave: 'Bone',
    voice: 'Pirate',
  });
  const scheme = readScheme(save(SCHEME));
  expect(scheme).toEqual({
    schemeName: 'Default',
    scheme: { ...schemeNamed('Default').scheme, turnTicks: 20000, mineFuseTicks: -1000 },
    flags: ['lowgravity'],
    flagsOff: ['randomorder'],
    scriptParam: 'a=1; b="2"',
  });
  const ammo = readAmmoSet(save(AMMO));
  expect(ammo).toEqual(ammoSetNamed('Shoppa'));
  expect(Match.create({ ...scheme, ammo, teams: [team, {}] }).view().flags).toEqual(['lowgravity']);
});

test('an ammo set from before the last weapons has none of them', () => {
  const ammo = readAmmoSet(Buffer.from([...'9123'].map((digit) => digit.repeat(57)).join('')));
  expect(ammo.airmine).toEqual({ count: 100, crateOdds: 1, delayRounds: 2, crateSize: 3 });
  expect(ammo.minigun).toEqual({ count: 0, crateOdds: 0, delayRounds: 0, crateSize: 0 });
});

test.each([
  [readTeam, SCHEME, 'f: not a Hedgewars team'],
  [readTeam, GROUND, 'f: it is not text'],
  [readTeam, TEAM.replace('cap', '../cap'), 'f:5: "../cap" must be a name, not a path'],
  [readTeam, TEAM.replace('@@home', 'a\\nb'), 'f:15: "a\\nb" must be one line'],
  [readScheme, TEAM, 'f: not a Hedgewars scheme'],
  [readScheme, 'turntime=4,5', 'f:1: turntime must be a whole number from 1 to'],
  [readScheme, 'king=maybe', 'f:1: king must be true or false'],
  [readScheme, 'king=true\nminenum=0', 'f:2: hogstep has no setting "minenum"; did you mean minesnum?'],
  [readScheme, 'king=true\nsentries=2', 'f:2: hogstep has no setting "sentries"'],
  [readScheme, 'king=true\nturntime 30', 'f:2: "turntime 30" is not of the form KEY=VALUE'],
  [readAmmoSet, SCHEME, 'f:1: not a Hedgewars ammo set'],
  [readAmmoSet, AMMO.slice(1), 'f: it has 235 digits'],
  [readAmmoSet, '9'.repeat(236), 'f: the crate odds of grenade are 9'],
])('mistake %# is named', (read, content, message) => {
  expect(() => read(Buffer.from(content), 'f')).toThrow(message);
});
