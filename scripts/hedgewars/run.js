// The command that plays any script, map or demo on Hedgewars' engine. See docs/fidelity.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { need, runCommand, wholeNumber } from './command.js';
import { playOnHedgewars } from './frontend.js';
import { STOCK_AMMO, STOCK_SCHEME } from './match-setup.js';
import { framed, unframed } from './messages.js';

const HELP = `Usage: node scripts/hedgewars/run.js [options]

Runs hwengine without a display, and prints what the script logs with WriteLnToConsole.

Match
  --script FILE     a Lua script
  --param TEXT      its ScriptParam
  --map NAME        a stock map, such as Bamboo (default: land generated from the seed)
  --theme NAME      default: the map's own, or else Nature
  --seed TEXT       default 1
  --teams N         0 to 8 (default 2); 0 leaves them to the script
  --mission         offer the script a team for AddMissionTeam; implies --teams 0
  --hogs N          in each team, 1 to 8 (default 4)
  --level N         of the bots, 1 (best) to 5 (worst); with 0 nobody plays (default 1)
  --health N        of each hog (default 100)
  --ammo DIGITS     ${STOCK_AMMO.length} digits: counts, crate odds, delays and crate sizes (default: the stock set)
  --set KEY=N       a value of the scheme, such as turntime=20000; may be repeated
  --pace MODE       real or fast (default: real with bots, whose thinking a fast pace cuts short)
Demos
  --save-demo FILE  record the match
  --replay FILE     replay a demo at full speed. Of the match's options only --script counts, which is
                    needed for a script from outside the Data folder
Other
  --json            finish with a line of JSON: status, winner, ticks, turns, the engine's CPU and
                    memory, and each clan's health turn by turn
  --timeout SEC     end the engine after this long (default: 1800 at real pace, or else 60)
  --verbose         copy all of the engine's output to stderr
  --engine FILE     default: HEDGEWARS_ENGINE, or the one in Debian's hedgewars
  --data DIR        default: HEDGEWARS_DATA, or the Data folder of Debian's hedgewars-data

Exit status: 0 finished, 1 an error or an unfinished game, 2 bad usage, 124 timed out.`;

const text = (value) => ({ type: 'string', ...(value && { default: value }) });
const flag = { type: 'boolean' };
// prettier-ignore
const OPTIONS = {
  script: text(), param: text(), map: text(), theme: text(), seed: text('1'), teams: text('2'), mission: flag,
  hogs: text('4'), level: text('1'), health: text('100'), ammo: text(STOCK_AMMO), pace: text(),
  set: { type: 'string', multiple: true, default: [] }, 'save-demo': text(), replay: text(), json: flag,
  timeout: text(), verbose: flag, engine: text(), data: text(), help: flag,
};

function schemeEntry(assignment) {
  const [, key, value] = /^(\w+)=(-?\d+)$/.exec(assignment) ?? [];
  const keys = [...Object.keys(STOCK_SCHEME), 'inithealth'];
  need(keys.includes(key), `--set takes KEY=N, with KEY one of ${keys.join(', ')}`);
  return [key, value];
}

function settingsOf(flags) {
  const place = (name) => {
    need(flags[name] === undefined || fs.existsSync(flags[name]), `--${name}: there is no ${flags[name]}`);
    return flags[name] && path.resolve(flags[name]);
  };
  const teams = flags.mission ? 0 : wholeNumber('teams', flags.teams, 0, 8);
  const level = wholeNumber('level', flags.level, 0, 5);
  const pace = flags.replay ? 'fast' : (flags.pace ?? (teams && level ? 'real' : 'fast'));
  need(['real', 'fast'].includes(pace), '--pace must be real or fast');
  need(RegExp(`^\\d{${STOCK_AMMO.length}}$`).test(flags.ammo), `--ammo must be ${STOCK_AMMO.length} digits`);
  need(!(flags.replay && flags['save-demo']), '--replay and --save-demo exclude each other');
  need(fs.existsSync(path.dirname(flags['save-demo'] ?? '.')), '--save-demo: there is no such folder');
  const demo = flags.replay && unframed(fs.readFileSync(place('replay'))).messages;
  need(!demo || String(demo[0]) === 'TD', `${flags.replay} is not a demo`);
  return {
    ...flags,
    teams,
    level,
    demo,
    hogs: wholeNumber('hogs', flags.hogs, 1, 8),
    health: wholeNumber('health', flags.health, 1, 1e6),
    scheme: Object.fromEntries(flags.set.map(schemeEntry)),
    script: place('script'),
    engine: place('engine'),
    data: place('data'),
    realTime: pace === 'real',
    timeoutSeconds: wholeNumber('timeout', flags.timeout ?? (pace === 'real' ? '1800' : '60'), 1, 86400),
    onConsole: (line) => console.log(line),
    onOutput: flags.verbose ? (line) => console.error(line) : undefined,
  };
}

await runCommand('run', async () => {
  const { values: flags } = parseArgs({ options: OPTIONS });
  if (flags.help) return console.log(HELP);
  const { demo, ...result } = await playOnHedgewars(settingsOf(flags));
  if (flags['save-demo']) fs.writeFileSync(flags['save-demo'], framed(demo));
  for (const error of result.errors) console.error(`run: ${error}`);
  if (result.status !== 'finished') console.error(`run: ${result.status}`);
  if (flags.json) console.log(JSON.stringify({ ...result, lines: undefined }));
  return { finished: 0, timeout: 124 }[result.status] ?? 1;
});
