import { Command, Option } from 'commander';
import type { PackOptions } from '../../authoring/build-pack.js';
import { dataOption, jsonOption, lockedOption } from '../options.js';
import { note, print, printJson } from '../terminal.js';

export const packCommand = () =>
  new Command('pack')
    .description("lock a pack's dependencies, and build one .hwp with them inside")
    .argument('[dir]', 'the folder with pack.toml', '.')
    .addOption(dataOption())
    .option(
      '--out <file|dir>',
      "a .hwp to write, or a folder for it (default: the pack's dist/NAME-VERSION.hwp)",
    )
    .addOption(lockedOption().conflicts('update'))
    .option('--update', 'take the newest versions that fit, not the locked ones')
    .addOption(new Option('--lock-only', 'write pack.lock, and build nothing').conflicts('out'))
    .addOption(jsonOption())
    .action(async (folder: string, flags: PackOptions & { json?: boolean }) => {
      const result = (await import('../../authoring/build-pack.js')).buildPack(folder, flags);
      for (const change of result.changes) note(`updated pack.lock, as ${change}`);
      if (flags.json) return printJson(result);
      for (const { name, version } of result.dependencies) print(`Locked ${name} ${version}`);
      if (result.file !== null) print(`Wrote ${result.file}, SHA-256 ${result.sha256}`);
    });
