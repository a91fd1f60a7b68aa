// Measures the expert against its targets.
//   node scripts/bench-expert.js [PART...] [--games 200] [--style-games 20] [--seed bench] [--data DIR]
// With --give-up SECONDS, the expert forfeits a mission that has taken so much CPU.
// The parts are duel, scenarios, practice, rope, shoppa, control, mutant, flag and level1; by default, all.
// It needs `npm run build` and Hedgewars' data. It exits with 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { DataFolders, Match } from 'hogstep';
import { builtInBot, playMatch } from 'hogstep/bots';
import { HEDGEWARS_DATA } from './hedgewars/installation.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    games: { type: 'string', default: '200' },
    'style-games': { type: 'string', default: '20' },
    'give-up': { type: 'string', default: 'Infinity' },
    seed: { type: 'string', default: 'bench' },
    data: { type: 'string', default: HEDGEWARS_DATA },
  },
});
const folders = new DataFolders([flags.data]);
const STOCK_MAPS = [
  'Bamboo',
  'Castle',
  'Mushrooms',
  'Hydrant',
  'Islands',
  'Cake',
  'Sheep',
  'Tree',
  'Bath',
  'PirateFlag',
];
const SHOPPA_MAPS = ['Ropes', 'ShoppaKing', 'Hedgelove'];
/** A match that is undecided after two hours of play counts as not won, and a mission after ten minutes. */
const MAX_TICKS = { match: 7_200_000, mission: 600_000, shoppa: 400_000 };
const WARM_UP_CHOICES = 15;
const FORFEIT = { type: 'inputs', inputs: [{ afterTicks: 0, input: { type: 'forfeit' } }] };

const cpuSeconds = () => Object.values(process.cpuUsage()).reduce((sum, micros) => sum + micros) / 1e6;
const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}% (${part} of ${whole})`;
/** The CPU of each of the expert's choices, by part. */
const choices = new Map();
let [part, choicesMade] = ['', 0];

function report(measure, figure, met) {
  console.log(`${measure.padEnd(60)}${figure}${met ? '' : '  MISSED'}`);
  if (!met) process.exitCode = 1;
}

/** The expert plays the team `side`, and level1 any other that no script has given a level. */
async function play(settings, side = 0, onChoice = () => {}) {
  const match = Match.create(settings, folders);
  const expert = builtInBot('expert');
  const deadline = settings.teams ? cpuSeconds() + Number(flags['give-up']) : Infinity;
  const timed = {
    async choose(situation) {
      if (cpuSeconds() > deadline) return FORFEIT;
      onChoice(situation.view);
      const before = cpuSeconds();
      const choice = await expert.choose(situation);
      if (++choicesMade > WARM_UP_CHOICES)
        choices.set(part, [...(choices.get(part) ?? []), cpuSeconds() - before]);
      return choice;
    },
  };
  const { teams } = match.view();
  const bots = teams.map(({ botLevel }, team) =>
    team === side ? timed : builtInBot(`level${botLevel || 1}`),
  );
  await playMatch(match, bots, {
    onFault: (team, fault) => report(`A fault of team ${team + 1}`, fault, false),
  });
  const won = match.outcome.winner === teams[side].clan;
  const labels = match.view().teams.map(({ label }) => label);
  const what = [settings.map, settings.scripts, settings.seed].filter(Boolean).join(', ');
  console.error(
    `  ${what}, team ${side + 1}: ${won ? 'won' : 'not won'} in ${match.turn} turns ${labels.join('  ')}`,
  );
  return { match, won };
}

/** Each seed is played from both sides. */
async function against(name, games, leastShare, settingsFor) {
  let wins = 0;
  for (let game = 0; game < games; game++) {
    const settings = {
      seed: `${flags.seed}-${game >> 1}`,
      maxTicks: MAX_TICKS.match,
      ...settingsFor(game >> 1),
    };
    if ((await play(settings, game % 2)).won) wins++;
  }
  report(
    `Wins against level1 ${name} (${leastShare * 100}% or more)`,
    percent(wins, games),
    wins >= leastShare * games,
  );
}

async function missions(name, folder, pattern, least) {
  const files = fs.readdirSync(`${flags.data}/Missions/${folder}`).filter((file) => pattern.test(file));
  const won = [];
  for (const file of files.sort()) {
    const scripts = [`Missions/${folder}/${file}`];
    const { match } = await play({ scripts, teams: [], seed: flags.seed, maxTicks: MAX_TICKS.mission });
    if (match.scriptResults.mission === 'won') won.push(file.replace(/^.*_-_|\.lua$/g, ''));
  }
  const target = least ?? files.length;
  report(
    `${name} (${target} or more)`,
    `${won.length} of ${files.length}: ${won.join(' ')}`,
    won.length >= target,
  );
}

/** Ammo is reset each turn, so a weapon in hand has come out of a crate in that turn. */
async function shoppa() {
  let [turns, collected] = [0, 0];
  for (const map of SHOPPA_MAPS) {
    const [played, armed] = [new Set(), new Set()];
    const settings = {
      map,
      schemeName: 'Shoppa',
      ammoName: 'Shoppa',
      seed: flags.seed,
      maxTicks: MAX_TICKS.shoppa,
    };
    await play(settings, 0, ({ turn, active }) => {
      played.add(turn);
      if (active.ammo.some(({ weapon }) => weapon !== 'rope' && weapon !== 'skip')) armed.add(turn);
    });
    [turns, collected] = [turns + played.size, collected + armed.size];
  }
  report(
    'Turns with a crate collected under Shoppa (most)',
    percent(collected, turns),
    2 * collected > turns,
  );
}

const style = (name) => () => ({ scripts: [`Scripts/Multiplayer/${name}.lua`] });
const stockOrGenerated = (seed) => ({ map: seed % 2 ? null : STOCK_MAPS[(seed >> 1) % STOCK_MAPS.length] });
const styleGames = Number(flags['style-games']);

const PARTS = {
  duel: () => against('on stock maps and generated land', Number(flags.games), 0.75, stockOrGenerated),
  scenarios: () => missions('Scenarios won', 'Scenario', /\.lua$/, 7),
  practice: () => missions('Target practice finished', 'Challenge', /^Target_Practice.*\.lua$/),
  rope: () => missions('Rope training finished', 'Training', /Rope\.lua$/),
  shoppa,
  control: () => against('on Control', styleGames, 0.7, () => ({ map: 'Control' })),
  mutant: () => against('under Mutant', styleGames, 0.7, style('Mutant')),
  flag: () => against('under Capture the Flag', styleGames, 0.7, style('Capture_the_Flag')),
  level1() {
    const script = fileURLToPath(new URL('bench-bots.js', import.meta.url));
    const args = [script, '--ladder', '0', '--games', String(flags.games >> 1), '--data', flags.data];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
for (part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  await PARTS[part]();
  const times = choices.get(part)?.sort((a, b) => a - b);
  if (!times) continue;
  const [median, worst] = [times[times.length >> 1], times.at(-1)];
  const figure = `median ${median.toFixed(2)} s, worst ${worst.toFixed(2)} s, of ${times.length}`;
  // The median is a target for ordinary matches. The worst is one for all.
  const isOrdinary = part === 'duel';
  report(
    `  CPU for a choice (${isOrdinary ? '0.3 s and ' : 'at worst '}3 s)`,
    figure,
    worst <= 3 && (!isOrdinary || median <= 0.3),
  );
}
