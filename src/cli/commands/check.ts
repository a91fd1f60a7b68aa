import { Command } from 'commander';
import { dataOption, jsonOption, lockedOption, wholeNumber } from '../options.js';
import { note, print, printJson } from '../terminal.js';

interface CheckFlags {
  data?: string[];
  locked?: boolean;
  maxTicks: number;
  json?: boolean;
}

const grouped = (count: number) => count.toLocaleString('en-US');

async function run(place: string, flags: CheckFlags): Promise<void> {
  const { check } = await import('../../authoring/check.js');
  const { FUEL_LIMITS, FUEL_NAMES } = await import('../../authoring/trial.js');
  const say = flags.json ? note : print;
  const result = await check(place, {
    ...flags,
    onPlayed({ name, profile, ticks, turns, repeats, fuel }) {
      const again = repeats ? 'and the same again with a restore' : 'but not the same again';
      const what = profile === null ? name : `${name}, profile ${profile}`;
      say(`${what}: played ${turns} turn(s) in ${grouped(ticks)} ticks, ${again}`);
      const parts = FUEL_NAMES.map(
        ([key, words]) => `${grouped(fuel[key])} of ${grouped(FUEL_LIMITS[key])} ${words}`,
      );
      if (fuel.setUp > 0) say(`  fuel: ${parts.join('; ')}`);
    },
  });
  const { problems, contentHash } = result;
  for (const { file, line, severity, message } of problems) note(`${file}:${line}: ${severity}: ${message}`);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (flags.json) printJson({ ...result, fuelLimits: FUEL_LIMITS });
  else
    print(
      `${errors} error(s), ${problems.length - errors} warning(s)${contentHash ? `. Content hash ${contentHash}` : ''}`,
    );
  process.exitCode = Number(errors > 0);
}

export const checkCommand = () =>
  new Command('check')
    .description('find the faults of a map, script, theme, pack or data folder, and play it')
    .argument('<dir|file>')
    .addOption(dataOption())
    .addOption(lockedOption())
    .option(
      '--max-ticks <n>',
      'the length of each trial match; 0 only sets it up',
      wholeNumber(0, 2e9),
      90_000,
    )
    .addOption(jsonOption())
    .action(run);
