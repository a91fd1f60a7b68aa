import { Argument, type Command } from 'commander';
import { AdvisingCommand, jsonOption } from '../options.js';
import { print, printJson } from '../terminal.js';

const shellWord = (word: string) =>
  /^[\w./,:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const KINDS = ['map', 'mission', 'library', 'bot', 'definitions'];

function adviseOnKind({ args: [first, second] }: Command): string | undefined {
  if (first === undefined) return undefined;
  if (KINDS.includes(first))
    return second === undefined ? `give its folder too, as in: hogstep new ${first} work/Hill` : undefined;
  if (second !== undefined && !KINDS.includes(second)) return undefined;
  return `say first what to make (${KINDS.join(', ')}), as in: hogstep new ${second ?? 'map'} ${shellWord(first)}`;
}

export const newCommand = () =>
  new AdvisingCommand('new', adviseOnKind)
    .description("start a map, mission, library or bot, or write the Lua API's definitions for an editor")
    .addArgument(new Argument('<kind>').choices(KINDS))
    .argument('<dir>', 'its folder, which gives it its name')
    .addOption(jsonOption())
    .action(async (kind: string, folder: string, flags: { json?: boolean }) => {
      const made = (await import('../../authoring/scaffold.js')).scaffold(kind, folder);
      if (flags.json) return printJson(made);
      for (const file of made.files) print(`Wrote ${file}`);
      for (const words of made.next) print(`Try: npx hogstep ${words.map(shellWord).join(' ')}`);
    });
