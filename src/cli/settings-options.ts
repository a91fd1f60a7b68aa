/** The options through which `match` and `tournament` choose what is played. */
import { Option, type Command } from 'commander';
import { GENERATORS } from '../match/config.js';
import { MAX_HOGS_PER_TEAM } from '../sim/rules.js';
import { dataOption, repeated, wholeNumber } from './options.js';

export interface SettingsFlags {
  settings?: string;
  land?: string;
  generator?: (typeof GENERATORS)[number];
  theme?: string;
  scheme?: string;
  ammo?: string;
  script?: string[];
  scriptParam?: string;
  profile?: string;
  team?: string[];
  hogs?: number;
  data?: string[];
  seed?: string;
  maxTicks?: number;
}

export const settingsOptions = (): Option[] => [
  new Option(
    '--land <file>',
    'a .hwmap or the shape of a .png, sent as data, so a server needs no copy',
  ).conflicts('map'),
  new Option('--generator <kind>', 'the kind of land to generate')
    .choices(GENERATORS)
    .conflicts(['map', 'land']),
  new Option('--theme <name>', "a theme, in place of the map's"),
  new Option('--scheme <name|file>', 'a stock scheme, such as "Pro Mode", or a .hwg'),
  new Option('--ammo <name|file>', 'a stock ammo set, such as Crazy, or a .hwa'),
  new Option('--script <file>', "a Lua script to run after the map's own; may be repeated").argParser(
    repeated,
  ),
  new Option('--script-param <text>', 'the ScriptParam that scripts see'),
  new Option('--profile <name>', "a rule set from a pack's pack.toml"),
  new Option('--team <name|file>', "a team's name, or a .hwt; may be repeated").argParser(repeated),
  new Option('--hogs <n>', 'hogs in a team (default: 4)').argParser(wholeNumber(1, MAX_HOGS_PER_TEAM)),
  new Option('--settings <file>', 'match settings as JSON or TOML, which the other options override'),
  dataOption(),
];

/** These commands take only options. A stray word is most likely a map, or the rest of a list. */
export function adviseOnStrays(command: Command): string {
  const [stray = ''] = command.args;
  const words = command.parent?.args ?? [];
  const at = words.findLastIndex((word, index) => word === stray && !words[index - 1]?.startsWith('--'));
  const [flag, value = ''] = at < 2 ? [] : words.slice(at - 2, at);
  const fixes: Record<string, string> = {
    '--bots': `join the bots with commas, as in --bots ${[value, ...command.args].join(',').replace(/,+/g, ',')}`,
    '--script': `repeat the option, as in --script ${value} --script ${stray}`,
    '--data': `repeat the option, as in --data ${value} --data ${stray}`,
  };
  const kinds = {
    lua: '--script',
    hwg: '--scheme',
    hwa: '--ammo',
    hwt: '--team',
    png: '--land',
    json: '--settings',
    toml: '--settings',
  };
  const option = Object.entries(kinds).find(([type]) => stray.toLowerCase().endsWith(`.${type}`))?.[1];
  const mayBeName = /^--(scheme|ammo|team|map|theme)$/.test(flag ?? '') && !option;
  const fix =
    (flag?.startsWith('--') && fixes[flag]) ||
    (mayBeName
      ? `quote a value that has a space, as in ${flag} "${value} ${stray}"`
      : `give it with its option, as in ${option ?? '--map'} ${stray}`);
  return `${command.name()} takes only options, not "${stray}": ${fix}`;
}
