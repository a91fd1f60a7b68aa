import { Command } from 'commander';
import { jsonOption } from '../options.js';
import { print, printJson } from '../terminal.js';

async function backup(file: string, flags: { store: string; json?: boolean }): Promise<void> {
  const { backUp } = await import('../../server/store/backup.js');
  const bytes = backUp(flags.store, file);
  if (flags.json) return printJson({ file, bytes });
  print(`Wrote ${file}, ${bytes} bytes. To restore it, serve from a folder that has it as hogstep.sqlite.`);
}

export const backupCommand = () =>
  new Command('backup')
    .description("copy a server's store to a file, also while it runs")
    .argument('<file>', 'the file to write or replace')
    .requiredOption('--store <dir>', "the server's store")
    .addOption(jsonOption())
    .action(backup);
