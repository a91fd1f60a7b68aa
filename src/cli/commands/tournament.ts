import { InvalidArgumentError, Option } from 'commander';
import type { Keep } from '../../tournament/replays.js';
import { botMemoryOption, botSecondsOption } from '../bot-faults.js';
import {
  AdvisingCommand,
  commaList,
  jsonOption,
  redisOption,
  repeated,
  rulesOption,
  wholeNumber,
} from '../options.js';
import { adviseOnStrays, settingsOptions } from '../settings-options.js';
import type { TournamentFlags } from '../tournament.js';

function eloBounds(text: string): [number, number] {
  const [, low, high] = (/^(-?\d{1,3}), ?(-?\d{1,3})$/.exec(text) ?? []).map(Number);
  if (low !== undefined && high !== undefined && low < high) return [low, high];
  throw new InvalidArgumentError('It must be two whole Elo differences, the smaller first, such as 0,50.');
}

function errorRate(text: string): number {
  if (Number(text) > 0 && Number(text) < 0.5) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0 and below 0.5.');
}

function keep(text: string): Keep {
  if (text === 'all' || text === 'faults') return text;
  if (commaList(text).every((item) => /^[1-9]\d*$/.test(item))) return commaList(text).map(Number);
  throw new InvalidArgumentError('It must be all, faults, or game numbers such as 3,17.');
}

export const tournamentCommand = () => {
  const command = new AdvisingCommand('tournament', adviseOnStrays)
    .description('play many games between bots, and rate them')
    .requiredOption('--bots <a,b,...>', 'level1 (best) to level5, idle, modules or programs', commaList)
    .option(
      '--games <n>',
      'games for each pairing (default: 20, or up to 2000 with --sprt)',
      wholeNumber(1, 1e6),
    )
    .option('--gauntlet', "the first bot meets each of the others, who don't meet each other")
    .addOption(
      new Option('--sprt [elo0,elo1]', 'stop once it is settled whether the first of two bots is better')
        .preset('0,50')
        .argParser(eloBounds),
    )
    .option('--error-rate <p>', 'how often --sprt may be wrong (default: 0.05)', errorRate)
    .option('--map <name|dir>', 'a map; may be repeated; without one, land is generated', repeated);
  for (const option of settingsOptions()) command.addOption(option);
  return command
    .option('--seed <text>', 'the same seed gives the same games (default: "hogstep")')
    .addOption(rulesOption('the newest, or that of the journal'))
    .option('--max-ticks <n>', 'call a game a draw after this many ticks of 1 ms', wholeNumber(0, 2e9))
    .option(
      '--workers <n>',
      'games at a time (default: one for each core, or 64 with --redis)',
      wholeNumber(1, 1024),
    )
    .addOption(redisOption('have `hogstep worker` processes on this Redis play the games'))
    .addOption(botSecondsOption())
    .addOption(botMemoryOption())
    .option('--resume <file>', 'note each result here, and skip the games that it already has')
    .option('--replays <dir>', 'write replays here')
    .option('--keep <which>', 'the replays to write: all (the default), faults, or game numbers', keep)
    .option('--csv <file>', 'write the standings and the cross table')
    .option('--games-csv <file>', 'write a row for each game')
    .option('--html <file>', 'write a report with charts')
    .addOption(jsonOption())
    .action(async (flags: TournamentFlags) => {
      process.exitCode = await (await import('../tournament.js')).holdTournament(flags);
    });
};
