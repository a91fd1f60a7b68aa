import { Command, CommanderError } from 'commander';
import { HogstepError } from '../encoding/errors.js';
import { VERSION } from '../node/version.js';
import { note, printable, printJson } from './terminal.js';

const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./commands/serve.js')).serveCommand(),
  match: async () => (await import('./commands/match.js')).matchCommand(),
  join: async () => (await import('./commands/join.js')).joinCommand(),
  tournament: async () => (await import('./commands/tournament.js')).tournamentCommand(),
  worker: async () => (await import('./commands/worker.js')).workerCommand(),
  replay: async () => (await import('./commands/replay.js')).replayCommand(),
  review: async () => (await import('./commands/review.js')).reviewCommand(),
  environment: async () => (await import('./commands/environment.js')).environmentCommand(),
  backup: async () => (await import('./commands/backup.js')).backupCommand(),
  desync: async () => (await import('./commands/desync.js')).desyncCommand(),
  loadtest: async () => (await import('./commands/loadtest.js')).loadtestCommand(),
  new: async () => (await import('./commands/new.js')).newCommand(),
  check: async () => (await import('./commands/check.js')).checkCommand(),
  pack: async () => (await import('./commands/pack.js')).packCommand(),
  maps: async () => (await import('./commands/maps.js')).mapsCommand(),
};
const USAGE_CODES = ['bad_usage', 'bad_setting', 'bad_argument'];

/** Loading is most of the time that a short command takes, so only help and misspellings load them all. */
function commandsFor(word = ''): Promise<Command>[] {
  if (word === '--version' || word === '-V') return [];
  return Object.hasOwn(COMMANDS, word) ? [COMMANDS[word]!()] : Object.values(COMMANDS).map((load) => load());
}

function program(commands: readonly Command[]): Command {
  const root = new Command('hogstep')
    .description('A deterministic-lockstep server for a turn-based artillery game')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeErr: (text) => process.stderr.write(printable(text)) });
  for (const command of commands) root.addCommand(command.copyInheritedSettings(root));
  return root;
}

/** Runs a command, and resolves to the exit status: 0 for success, 1 for a failure, 2 for bad usage. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await program(await Promise.all(commandsFor(args[0]))).parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (!(error instanceof CommanderError || error instanceof HogstepError)) throw error;
    const code = error instanceof HogstepError ? error.code : 'bad_usage';
    if (error instanceof HogstepError) note(`hogstep: ${error.message}`);
    if (args.includes('--json')) printJson({ error: { code, message: error.message } });
    return USAGE_CODES.includes(code) ? 2 : 1;
  }
}
