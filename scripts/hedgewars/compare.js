// The command that plays the same scenarios on Hedgewars and on hogstep. See docs/fidelity.md.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { need, runCommand, wholeNumber } from './command.js';
import { onHedgewars, onHogstep } from './terrain/engines.js';
import { compare, readRecording, record, writeRecording } from './terrain/recording.js';
import { printReport, printTraces } from './terrain/report.js';
import { FAMILIES, GROUPS, scenarios } from './terrain/scenarios.js';

const MAPS = 'Bamboo,Castle,Cheese,Mushrooms,Ropes,Tree';
const HELP = `Usage: node scripts/hedgewars/compare.js [options]

Plays the same scenarios on Hedgewars and on hogstep's build, and says how far they agree.

  --seed TEXT       default 1
  --maps A,B        default ${MAPS}
  --families A,B    families or groups of them (default: all)
  --count N         scenarios for each family and map (default 8)
  --control         also play Hedgewars against itself, with another random seed, and with each
                    gear's speed changed once by a millionth of a pixel per tick
  --record FILE     save Hedgewars' answers
  --no-paths        leave the paths out of that file, and keep only how each scenario ends
  --expect FILE     take the seed, maps, count and answers from FILE, without running Hedgewars
  --show ID         play one scenario, such as Castle/grenade/8, and print where the engines part
  --worst N         cases to list for each family (default 2)
  --hogstep DIR     another built checkout to compare
  --json            finish with a line of JSON

${Object.entries(GROUPS)
  .map(([group, families]) => `${group}: ${families.join(', ')}`)
  .join('\n')}

Exit status: 0 compared, whatever the agreement; 1 an engine failed; 2 bad usage.`;

const text = { type: 'string' };
const flag = { type: 'boolean' };
// prettier-ignore
const OPTIONS = {
  seed: text, maps: text, families: text, count: text, control: flag, record: text, 'no-paths': flag,
  expect: text, show: text, worst: text, hogstep: text, json: flag, help: flag,
};

function planOf(flags, saved) {
  const maps = flags.maps?.split(',') ?? saved?.maps ?? MAPS.split(',');
  const known = saved?.families ?? FAMILIES;
  const families = flags.families?.split(',').flatMap((name) => GROUPS[name] ?? name) ?? known;
  for (const name of families) need(known.includes(name), `there is no family called ${name}`);
  for (const name of maps) need(!saved || saved.maps.includes(name), `${name} was not recorded`);
  const count = saved?.count ?? wholeNumber('count', flags.count ?? '8', 1, 1000);
  return { seed: saved?.seed ?? flags.seed ?? '1', maps, families, count };
}

async function show(id, seed, hogstep) {
  const [map, family, number] = id.split('/');
  need(FAMILIES.includes(family) && /^[1-9]\d*$/.test(number), 'an id looks like Bamboo/grenade/3');
  const list = scenarios({ seed, families: [family], count: Number(number) }, map).slice(-1);
  const real = await onHedgewars(map, list, { trace: true });
  printTraces(real.answers[id], onHogstep(hogstep, map, list, { trace: true }).answers[id]);
}

await runCommand('compare', async () => {
  const { values: flags } = parseArgs({ options: OPTIONS });
  if (flags.help) return console.log(HELP);
  need(
    !flags.expect || !(flags.record || flags.control || flags.seed || flags.count),
    '--expect excludes --record, --control, --seed and --count',
  );
  const worst = wholeNumber('worst', flags.worst ?? '2', 0, 1e6);
  const saved = flags.expect && readRecording(flags.expect);
  const plan = planOf(flags, saved);
  const hogstep = await import(
    flags.hogstep ? pathToFileURL(path.resolve(flags.hogstep, 'dist/index.js')).href : 'hogstep'
  );
  if (flags.show) return show(flags.show, plan.seed, hogstep);

  const real = saved ?? (await record(plan, flags));
  if (flags.record) writeRecording(flags.record, real, { paths: !flags['no-paths'] });
  const summary = printReport(plan.families, compare(hogstep, plan, real), worst);
  if (flags.json) console.log(JSON.stringify({ seed: plan.seed, maps: plan.maps, ...summary }));
});
