/** ParseCommand: the console commands of Hedgewars that scripts use. */
import { HogstepError } from '../../encoding/errors.js';
import { whyUnusable } from '../../sim/ammo.js';
import { activeTeam, applyInput, checkInput, inputSchema } from '../../sim/input.js';
import { Ammo, Message, TAUNTS, WEAPON_NAMES } from '../../sim/names.js';
import { requireSupported, settingFrom, type Rules } from '../../sim/rules.js';
import { skipTurn } from '../../sim/turns/order.js';
import type { World } from '../../sim/world.js';
import { requestWeapon } from './ammo.js';
import { declare, type Call } from './declaration.js';
import { addPoint } from './land.js';
import { bytes } from './parameters.js';

const POINT_BYTES = 5;
const SPACE = 32;
const INPUT_FUEL = 1000;

/** The commands that change the scheme. */
// prettier-ignore
const SETTING_COMMANDS = new Map<string, keyof Rules>(Object.entries({
  turntime: 'turnTicks', ready: 'readyTicks', delay: 'delayTicks', getawaytime: 'retreatPercent',
  damagepct: 'damagePercent', inithealth: 'initialHealth', sd_turns: 'suddenDeathRounds', waterrise: 'waterRisePx',
  healthdec: 'healthDecrease', casefreq: 'crateEveryTurns', healthprob: 'healthCratePercent',
  hcaseamount: 'healthCrateAmount', minesnum: 'mines', minestime: 'mineFuseTicks', minedudpct: 'dudPercent',
  explosives: 'barrels', airmines: 'airMines', ropepct: 'ropePercent', worldedge: 'worldEdge', gmflags: 'flags',
  feature_size: 'featureSize', mapgen: 'generator',
} as const));

/** These work on the camera, the screen or the sound of the one peer that runs them. */
const LOCAL_COMMANDS =
  /^([+-](cur_[udlr]|vol(up|down)|mission|gearinfo)|zoom(in|out|reset)|findhh|rotmask|mute|history|capture)$/;

function changeSetting({ world }: Call, name: keyof Rules, text: string): void {
  if (!/^-?\d+$/.test(text))
    throw new HogstepError('bad_argument', `${JSON.stringify(text)} is not a whole number`);
  const value = settingFrom(name, Number(text));
  requireSupported({ ...world.rules, [name]: value });
  world.rules[name] = value;
}

/** Unlike SetWeapon, it leaves the weapon in hand if the other can't be used. */
function chooseWeapon(world: World, ammo: number): void {
  const hog = world.currentHog;
  if (hog && ammo !== Ammo.Nothing && whyUnusable(world, hog, ammo)) world.raise('SetWeapon', ammo);
  else requestWeapon(world, ammo);
}

function draw(call: Call, data: Uint8Array): void {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  for (let at = 0; at + POINT_BYTES <= data.length; at += POINT_BYTES) {
    addPoint(call, { x: view.getInt16(at), y: view.getInt16(at + 2), flags: view.getUint8(at + 4) });
  }
}

/** What a player would send for a command. It may be no valid input. */
function inputFor(name: string, [first = 0]: Uint8Array, precise: boolean): unknown {
  const digit = first - '0'.charCodeAt(0);
  if (/^[+-]/.test(name)) return { type: name.startsWith('+') ? 'press' : 'release', key: name.slice(1) };
  if (name === 'hjump' || name === 'ljump') return { type: 'jump', kind: name === 'hjump' ? 'high' : 'long' };
  if (name === 'switch') return { type: 'switch' };
  if (name === 'timer')
    return precise ? { type: 'bounciness', level: digit } : { type: 'fuse', seconds: digit };
  if (name === 'slot') return { type: 'slot', slot: digit };
  return name === 'taunt' ? { type: 'taunt', taunt: TAUNTS[first] } : undefined;
}

export const PARSE_COMMAND = declare(
  'ParseCommand',
  {
    doc:
      'Runs a console command: `draw` with packed points, `say` with a line of chat, or for the playing hog `hjump`, `ljump`, `switch`, `skip`, `timer`, `slot`, `setweap`, `taunt`, and `+` or `-` before `left`, `right`, `up`, `down`, `attack` or `precise`. These change the scheme to the number that follows: ' +
      [...SETTING_COMMANDS.keys()].map((name) => `\`${name}\``).join(', ') +
      '.',
    differs:
      "Commands for the camera, screen and volume do nothing, as those are each player's own. Any other is a script error, as it would steer the engine's process or its network game.",
    takes: [bytes('command')],
  },
  (call, command) => {
    const { world } = call;
    const end = command.includes(SPACE) ? command.indexOf(SPACE) : command.length;
    const name = String.fromCharCode(...command.subarray(0, end)).replace(/^\//, '');
    const argument = command.subarray(end + 1);
    if (name === 'draw') return draw(call, argument);
    world.work += INPUT_FUEL;
    const words = () => new TextDecoder().decode(argument).trim();
    const setting = SETTING_COMMANDS.get(name);
    if (setting) return changeSetting(call, setting, words());
    if (name === 'say') return world.emit({ type: 'chat', text: words() });
    if (LOCAL_COMMANDS.test(name)) return;
    const team = activeTeam(world);
    if (name === 'setweap' && argument[0]! < WEAPON_NAMES.length) return chooseWeapon(world, argument[0]!);
    if (name === 'skip') return team === null ? undefined : skipTurn(world);
    const precise = ((world.currentHog?.message ?? 0) & Message.Precise) !== 0;
    const input = inputSchema.safeParse(inputFor(name, argument, precise)).data;
    if (!input) {
      throw new HogstepError(
        'bad_argument',
        `the command ${JSON.stringify(name)} is not supported in this form`,
      );
    }
    if (team !== null && !checkInput(world, team, input)) applyInput(world, team, input, 'script');
  },
);
