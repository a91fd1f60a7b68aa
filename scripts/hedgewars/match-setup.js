/** The messages with which a frontend describes a match to the engine. */
import fs from 'node:fs';
import path from 'node:path';
import { HEDGEWARS_DATA } from './installation.js';

// prettier-ignore
export const STOCK_SCHEME = {
  gmflags: 0, damagepct: 100, turntime: 45000, sd_turns: 15, casefreq: 5, minestime: 3000,
  minesnum: 4, minedudpct: 0, explosives: 2, airmines: 0, healthprob: 35, hcaseamount: 25,
  waterrise: 47, healthdec: 5, ropepct: 100, getawaytime: 100, worldedge: 0,
  template_filter: 0, feature_size: 12, mapgen: 0,
};
/** A digit for each weapon, in four rows: counts, crate odds, delays and crate sizes. */
export const STOCK_AMMO =
  '93919294221991210322351110012000000002111001010111110001000' +
  '04050405416006555465544647765766666661555101011154111111107' +
  '00000000000002055000000400070040000000002200000006000200000' +
  '13111103121111111231141111111111111112111111111111111111111';
const AMMO_ROWS = ['loadt', 'prob', 'delay', 'reinf'];
const COLOURS = [0xff0204, 0x4980c1, 0x1de6ba, 0xb541ef, 0xe55bb0, 0x20bf00, 0xfe8b0e, 0x8f5902];
const NO_OWNER = '0'.repeat(32);

const hogLines = (count, lineOf) =>
  Array.from({ length: count }, (_, index) => [lineOf(index + 1), 'ehat NoHat']).flat();

function teamLines(team, { hogs = 4, level = 1, health = 100, ammo = STOCK_AMMO }) {
  const width = ammo.length / AMMO_ROWS.length;
  return [
    ...AMMO_ROWS.map((row, index) => `eamm${row} ${ammo.slice(index * width, (index + 1) * width)}`),
    'eammstore',
    `eaddteam ${NO_OWNER} ${COLOURS[team - 1]} Team ${team}`,
    ...['egrave Grave', 'efort Castle', 'evoicepack Default', 'eflag hedgewars'],
    ...hogLines(hogs, (hog) => `eaddhh ${level} ${health} Hog ${team}.${hog}`),
  ];
}

function themeOf(map, data) {
  const file = path.join(data, 'Maps', map, 'map.cfg');
  if (!fs.existsSync(file)) throw new Error(`there is no map called ${map}`);
  return fs.readFileSync(file, 'utf8').split('\n')[0].trim();
}

/** `script` is a path within the engine's Data folders. run.js describes the other settings. */
export function setUpMessages(settings) {
  const {
    map,
    script,
    param,
    mission,
    seed = '1',
    teams = 0,
    health = 100,
    data = HEDGEWARS_DATA,
  } = settings;
  const scheme = { ...STOCK_SCHEME, inithealth: health, ...settings.scheme };
  const missionTeam = [
    `esetmissteam ${NO_OWNER} ${COLOURS[0]} Player`,
    ...hogLines(8, (hog) => `eaddmisshh 0 100 Hog ${hog}`),
  ];
  const ownTheme = map ? themeOf(map, data) : 'Nature';
  return [
    mission ? missionTeam : [],
    map ? `emap ${map}` : [],
    `etheme ${settings.theme ?? ownTheme}`,
    script ? `escript ${script}` : [],
    `eseed ${seed}`,
    Object.entries(scheme).map(([key, value]) => `e$${key} ${value}`),
    param ? `e$scriptparam ${param}` : [],
    ...Array.from({ length: teams }, (_, index) => teamLines(index + 1, settings)),
  ].flat();
}
