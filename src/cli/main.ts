import { Command, CommanderError } from 'commander';
import { HogstepError } from '../encoding/errors.js';
import { VERSION } from '../node/version.js';
import { checkCommand } from './commands/check.js';
import { desyncCommand } from './commands/desync.js';
import { joinCommand } from './commands/join.js';
import { loadtestCommand } from './commands/loadtest.js';
import { mapsCommand } from './commands/maps.js';
import { matchCommand } from './commands/match.js';
import { newCommand } from './commands/new.js';
import { packCommand } from './commands/pack.js';
import { replayCommand } from './commands/replay.js';
import { serveCommand } from './commands/serve.js';
import { tournamentCommand } from './commands/tournament.js';
import { workerCommand } from './commands/worker.js';
import { note, printable, printJson } from './terminal.js';

const COMMANDS = [
  serveCommand,
  matchCommand,
  joinCommand,
  tournamentCommand,
  workerCommand,
  replayCommand,
  desyncCommand,
  loadtestCommand,
  newCommand,
  checkCommand,
  packCommand,
  mapsCommand,
];
const USAGE_CODES = ['bad_usage', 'bad_setting', 'bad_argument'];

function program(): Command {
  const root = new Command('hogstep')
    .description('A deterministic-lockstep server for a turn-based artillery game')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeErr: (text) => process.stderr.write(printable(text)) });
  for (const command of COMMANDS) root.addCommand(command().copyInheritedSettings(root));
  return root;
}

/** Runs a command, and resolves to the exit status: 0 for success, 1 for a failure, 2 for bad usage. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await program().parseAsync(args, { from: 'user' });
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
