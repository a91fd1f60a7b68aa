/** From the options of `hogstep tournament` to its output. */
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { RULES_VERSION } from '../match/index.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { requireWritable, writeFile } from '../node/write-file.js';
import { gamesCsv, standingsCsv } from '../tournament/csv.js';
import type { ContentPlaces, GameRunner } from '../tournament/game.js';
import { htmlOf } from '../tournament/html.js';
import { Journal, rulesOfJournal } from '../tournament/journal.js';
import { Progress } from '../tournament/progress.js';
import { keepReplays, type Keep } from '../tournament/replays.js';
import type { Report } from '../tournament/report.js';
import { runTournament } from '../tournament/run.js';
import type { Tournament } from '../tournament/schedule.js';
import { textOf, warningsOf } from '../tournament/tables.js';
import { threadRunner } from '../tournament/thread-runner.js';
import { tryBots } from '../tournament/try-bot.js';
import { botLimits, type LimitFlags } from './bot-faults.js';
import { chosenSettings, mapNamed } from './match-setup.js';
import { usageError } from './options.js';
import type { SettingsFlags } from './settings-options.js';
import { note, print, printJson } from './terminal.js';

export interface TournamentFlags extends LimitFlags, SettingsFlags {
  bots: string[];
  games?: number;
  gauntlet?: boolean;
  sprt?: [number, number];
  errorRate?: number;
  map?: string[];
  rules?: number;
  workers?: number;
  redis?: string;
  resume?: string;
  replays?: string;
  keep?: Keep;
  csv?: string;
  gamesCsv?: string;
  html?: string;
  json?: boolean;
}

const QUEUED_GAMES = 64;
const MAX_BOTS = 64;
const MAX_GAMES = 1_000_000;
/** A match's seed has 100 at most, and a game's has a number added. */
const MAX_SEED_LENGTH = 90;
const WRITERS = [
  ['csv', standingsCsv],
  ['gamesCsv', gamesCsv],
  ['html', htmlOf],
] as const;

/** Notes the maps and scripts that are added by their place on disk, so that workers can add them too. */
class NotingFolders extends DataFolders {
  readonly added: Omit<ContentPlaces, 'data'> = { maps: [], scripts: [] };

  override addMap(place: string): string {
    this.added.maps.push(place);
    return super.addMap(place);
  }

  override addScript(file: string): string {
    this.added.scripts.push(file);
    return super.addScript(file);
  }
}

function checkUsage(flags: TournamentFlags): void {
  const { length } = flags.bots;
  if (length < 2 || length > MAX_BOTS) throw usageError(`--bots needs from 2 to ${MAX_BOTS} bots`);
  const pairings = flags.gauntlet ? length - 1 : (length * (length - 1)) / 2;
  if (pairings * (flags.games ?? 0) > MAX_GAMES)
    throw usageError(`a tournament has at most ${MAX_GAMES} games`);
  if (flags.sprt && length !== 2) throw usageError('--sprt compares exactly two bots');
  if (flags.errorRate && !flags.sprt) throw usageError('--error-rate needs --sprt');
  if (flags.keep && flags.replays === undefined) throw usageError('--keep needs --replays');
  const files = [flags.resume, ...WRITERS.map(([flag]) => flags[flag])].filter((file) => file !== undefined);
  if (new Set(files.map((file) => path.resolve(file))).size < files.length) {
    throw usageError('--resume, --csv, --games-csv and --html each need a file of their own');
  }
  files.forEach(requireWritable);
}

function tournamentFrom(flags: TournamentFlags): Tournament {
  const { bots, sprt, errorRate = 0.05, data = [] } = flags;
  const folders = new NotingFolders(data);
  const ownMaps = flags.map?.map((given) => mapNamed(folders, given, true));
  const { seed = 'hogstep', map, ...settings } = chosenSettings(flags, folders, true);
  if (seed.length > MAX_SEED_LENGTH) throw usageError(`--seed has at most ${MAX_SEED_LENGTH} characters`);
  if (ownMaps) delete settings.land;
  const maps = ownMaps ?? [map ? mapNamed(folders, map, true) : null];
  return {
    rules: flags.rules ?? rulesOfJournal(flags.resume) ?? RULES_VERSION,
    bots,
    format: flags.gauntlet ? 'gauntlet' : 'round-robin',
    gamesPerPairing: flags.games ?? (sprt ? 2000 : 20),
    seed,
    maps,
    settings,
    content: { data, ...folders.added },
    limits: botLimits(flags),
    sprt: sprt ? { elo0: sprt[0], elo1: sprt[1], errorRate } : null,
  };
}

async function runnerFor({ redis, workers }: TournamentFlags): Promise<GameRunner> {
  if (redis === undefined) return threadRunner(workers ?? availableParallelism());
  const { queueRunner } = await import('../tournament/queue/runner.js');
  return queueRunner(redis, workers ?? QUEUED_GAMES, note);
}

async function play(tournament: Tournament, flags: TournamentFlags): Promise<Report> {
  const journal = flags.resume === undefined ? undefined : new Journal(flags.resume, tournament);
  if (journal?.known.size) note(`${flags.resume} has the results of ${journal.known.size} game(s)`);
  const options = {
    ...(flags.replays === undefined ? {} : keepReplays(flags.replays, flags.keep ?? 'all')),
    known: journal?.known,
    onResult: journal?.add,
  };
  const progress = new Progress(process.stderr);
  const runner = await runnerFor(flags);
  try {
    return await runTournament(tournament, runner, { ...options, onProgress: progress.show });
  } finally {
    progress.clear();
    await runner.close();
  }
}

/** Resolves to the exit status. */
export async function holdTournament(flags: TournamentFlags): Promise<number> {
  checkUsage(flags);
  const tournament = tournamentFrom(flags);
  await tryBots(tournament);
  if (tournament.gamesPerPairing % 2)
    note('warning: --games is odd, so the last seed is played from one side only');
  const report = await play(tournament, flags);
  for (const warning of warningsOf(report)) note(`warning: ${warning}`);
  for (const [flag, render] of WRITERS) if (flags[flag] !== undefined) writeFile(flags[flag], render(report));
  if (flags.json) printJson(report);
  else print(textOf(report));
  return report.games.some(({ scriptErrors }) => scriptErrors.length > 0) ? 1 : 0;
}
