/** ParseCommand: the console commands of Hedgewars that scripts use. */
import { HogstepError } from '../../encoding/errors.js';
import { activeTeam, applyInput, checkInput, inputSchema } from '../../sim/input.js';
import { Message, TAUNTS, WEAPON_NAMES } from '../../sim/names.js';
import { skipTurn } from '../../sim/turns/order.js';
import { declare, type Call } from './declaration.js';
import { addPoint } from './land.js';
import { bytes } from './parameters.js';

const POINT_BYTES = 5;
const SPACE = 32;
const INPUT_FUEL = 1000;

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
  if (name === 'setweap') return { type: 'weapon', weapon: WEAPON_NAMES[first] };
  return name === 'taunt' ? { type: 'taunt', taunt: TAUNTS[first] } : undefined;
}

export const PARSE_COMMAND = declare(
  'ParseCommand',
  {
    doc: 'Runs a console command: `draw` with packed points, or for the playing hog `hjump`, `ljump`, `switch`, `skip`, `timer`, `slot`, `setweap`, `taunt`, and `+` or `-` before `left`, `right`, `up`, `down`, `attack` or `precise`.',
    differs: 'Any other command is a script error.',
    takes: [bytes('command')],
  },
  (call, command) => {
    const { world } = call;
    const end = command.includes(SPACE) ? command.indexOf(SPACE) : command.length;
    const name = String.fromCharCode(...command.subarray(0, end)).replace(/^\//, '');
    const argument = command.subarray(end + 1);
    if (name === 'draw') return draw(call, argument);
    world.work += INPUT_FUEL;
    const team = activeTeam(world);
    if (name === 'skip') return team === null ? undefined : skipTurn(world);
    const precise = ((world.currentHog?.message ?? 0) & Message.Precise) !== 0;
    const input = inputSchema.safeParse(inputFor(name, argument, precise)).data;
    if (!input) {
      throw new HogstepError(
        'bad_argument',
        `the command ${JSON.stringify(name)} is not supported in this form`,
      );
    }
    if (team !== null && !checkInput(world, team, input)) applyInput(world, team, input);
  },
);
