import { Option } from 'commander';
import { requireWritable } from '../../node/write-file.js';
import { MAX_TEAMS } from '../../sim/rules.js';
import { botMemoryOption, botSecondsOption } from '../bot-faults.js';
import type { MatchFlags } from '../match-setup.js';
import {
  AdvisingCommand,
  assignments,
  commaList,
  jsonOption,
  lockedOption,
  rulesOption,
  usageError,
  wholeNumber,
} from '../options.js';
import { adviseOnStrays, settingsOptions } from '../settings-options.js';

export const matchCommand = () => {
  const command = new AdvisingCommand('match', adviseOnStrays)
    .description('play a match between bots, here or on a server')
    .option('--map <name|dir>', 'a map; without one, land is generated from the seed');
  for (const option of settingsOptions()) command.addOption(option);
  return command
    .option('--mission-var <name=value>', 'what GetMissionVar finds; may be repeated', assignments)
    .option('--campaign-var <name=value>', 'what GetCampaignVar finds; may be repeated', assignments)
    .addOption(lockedOption())
    .option('--seed <text>', 'the same seed gives the same match (default: "hogstep")')
    .addOption(rulesOption())
    .option(
      '--teams <n>',
      'how many teams; 0 leaves them to the script (default: 2)',
      wholeNumber(0, MAX_TEAMS),
    )
    .addOption(
      new Option(
        '--bots <a,b>',
        'level1 (best) to level5, idle, modules or programs; one for each seat, or one for all',
      )
        .argParser(commaList)
        .default(['level1'], 'level1'),
    )
    .addOption(botSecondsOption())
    .addOption(botMemoryOption())
    .option('--max-ticks <n>', 'stop after this many ticks of 1 ms', wholeNumber(0, 2e9))
    .option('--save <file>', 'write the replay')
    .addOption(jsonOption())
    .option('--server <url>', 'play in real time in a public room of this server')
    .option('--no-fetch', "refuse content that differs from the server's, instead of fetching it")
    .addOption(new Option('--token <text>', 'for a server that requires one').env('HOGSTEP_TOKEN'))
    .action(async (flags: MatchFlags) => {
      if (!flags.fetch && flags.server === undefined) throw usageError('--no-fetch needs --server');
      if (flags.locked && flags.server !== undefined)
        throw usageError("with --server, --locked is the server's to set");
      if (flags.save !== undefined) requireWritable(flags.save);
      process.exitCode =
        flags.server === undefined
          ? await (await import('../local-match.js')).playLocally(flags)
          : await (await import('../remote-match.js')).playOnServer(flags, flags.server);
    });
};
