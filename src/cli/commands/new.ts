import { Argument, Command } from 'commander';
import { jsonOption } from '../options.js';
import { print, printJson } from '../terminal.js';

const shellWord = (word: string) =>
  /^[\w./,:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export const newCommand = () =>
  new Command('new')
    .description("start a map, mission, library or bot, or write the Lua API's definitions for an editor")
    .addArgument(new Argument('<kind>').choices(['map', 'mission', 'library', 'bot', 'definitions']))
    .argument('<dir>', 'its folder, which gives it its name')
    .addOption(jsonOption())
    .action(async (kind: string, folder: string, flags: { json?: boolean }) => {
      const made = (await import('../../authoring/scaffold.js')).scaffold(kind, folder);
      if (flags.json) return printJson(made);
      for (const file of made.files) print(`Wrote ${file}`);
      for (const words of made.next) print(`Try: npx hogstep ${words.map(shellWord).join(' ')}`);
    });
