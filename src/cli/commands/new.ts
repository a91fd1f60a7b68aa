import { Argument, Command, type ParseOptionsResult } from 'commander';
import { jsonOption, usageError } from '../options.js';
import { print, printJson } from '../terminal.js';

const shellWord = (word: string) =>
  /^[\w./,:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const KINDS = ['map', 'mission', 'library', 'bot', 'definitions'];

/** Commander would only say that <dir> is missing, or that a folder is no kind. */
class NewCommand extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    const parsed = super.parseOptions(words);
    const [first, second] = parsed.operands;
    if (first === undefined || parsed.unknown.length > 0) return parsed;
    if (KINDS.includes(first) && second === undefined)
      throw usageError(`give its folder too, as in: hogstep new ${first} work/Hill`);
    if (KINDS.includes(first) || (second !== undefined && !KINDS.includes(second))) return parsed;
    const example = `hogstep new ${second ?? 'map'} ${shellWord(first)}`;
    throw usageError(`say first what to make (${KINDS.join(', ')}), as in: ${example}`);
  }
}

export const newCommand = () =>
  new NewCommand('new')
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
