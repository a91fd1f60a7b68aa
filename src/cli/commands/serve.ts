import path from 'node:path';
import { Command } from 'commander';
import { parseSettings } from '../../server/settings.js';
import { serverOptions, settingsFromCommandLine, unknownVariables } from '../server-flags.js';
import { note, print } from '../terminal.js';

/** Clients come back to the port that they knew, so by default each port has its own store. */
const defaultStore = (port: number) => (port === 0 ? undefined : path.join('hogstep-data', String(port)));

const signalled = () => new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));

async function serve(flags: Record<string, unknown>): Promise<void> {
  const settings = parseSettings(settingsFromCommandLine(flags, process.env));
  for (const name of unknownVariables(process.env)) note(`warning: ${name} is not a setting`);
  const stopped = signalled();
  const { createServer } = await import('../../server/index.js');
  const store = settings.store ?? (settings.redis === undefined ? defaultStore(settings.port) : undefined);
  const server = await createServer({ ...settings, store });
  process.on('SIGUSR2', () => void server.drain());
  print(`hogstep is listening on ${server.url}`);
  await stopped;
  // A second signal cuts the drain short.
  await Promise.race([server.close(), signalled()]);
  await server.close();
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('host rooms')
    .addHelpText(
      'after',
      '\nEach flag also has a variable, such as HOGSTEP_PORT. The default store is hogstep-data/PORT.',
    )
    .action(serve);
  for (const option of serverOptions()) command.addOption(option);
  return command;
}
