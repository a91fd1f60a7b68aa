// Measures the built-in bots against their targets, with two teams of four and the stock ammo.
//   node scripts/bench-bots.js [--games 100] [--ladder 200] [--seed bench] [--data DIR]
// It needs `npm run build`, and Hedgewars' data for Bamboo. It exits with 1 if a target is missed.
import { parseArgs } from 'node:util';
import { builtInBot, playMatch } from 'hogstep/bots';
import { DataFolders, Match } from 'hogstep';
import { netDamage } from '../bench/measure.js';

const { values: flags } = parseArgs({
  options: {
    games: { type: 'string', default: '100' },
    ladder: { type: 'string', default: '200' },
    seed: { type: 'string', default: 'bench' },
    data: { type: 'string', default: process.env.HEDGEWARS_DATA ?? '/usr/share/games/hedgewars/Data' },
  },
});
const folders = new DataFolders([flags.data]);
const WARM_UP_GAMES = 3;
const TURNS_COUNTED = 30;
const LEVELS = ['level1', 'level2', 'level3', 'level4', 'level5'];

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function play(map, seed, bots) {
  const before = process.cpuUsage();
  const match = Match.create({ map, seed: `${flags.seed}-${seed}` }, folders);
  await playMatch(match, bots.map(builtInBot), {
    onFault(team, message) {
      throw new Error(`${bots[team]} on ${map} with the seed ${seed}: ${message}`);
    },
  });
  const { user, system } = process.cpuUsage(before);
  return { turns: match.turnResults, winner: match.outcome.winner, cpuSeconds: (user + system) / 1e6 };
}

function report(measure, figure, met) {
  console.log(`${measure.padEnd(52)}${figure}${met ? '' : '  MISSED'}`);
  if (!met) process.exitCode = 1;
}

async function selfPlay(map, { leastDamage, mostSeconds = Infinity }) {
  const games = [];
  for (let n = -WARM_UP_GAMES; n < flags.games; n++) games.push(await play(map, n, ['level1', 'level1']));
  games.splice(0, WARM_UP_GAMES);
  const ground = map ?? 'generated land';
  const damage = games.map(({ turns }) => turns.slice(0, TURNS_COUNTED).map(netDamage));
  const [pooled, typical] = [mean(damage.flat()), median(damage.map(mean))];
  const figures = `${pooled.toFixed(1)} over all turns, ${typical.toFixed(1)} in the median game`;
  report(`Net damage per turn on ${ground} (${leastDamage} or more)`, figures, pooled >= leastDamage);
  const cpu = games.map(({ cpuSeconds }) => cpuSeconds);
  const [average, middle, most] = [mean(cpu), median(cpu), Math.max(...cpu)].map((each) => each.toFixed(2));
  const target = mostSeconds < Infinity ? ` (${mostSeconds} s or less)` : '';
  const spent = `mean ${average} s, median ${middle} s, longest ${most} s`;
  report(`CPU for a match on ${ground}${target}`, spent, mean(cpu) <= mostSeconds);
  const weapons = new Set(games.flatMap(({ turns }) => turns.flatMap((turn) => turn.weapons)));
  report(`Weapons fired on ${ground}`, `${weapons.size}: ${[...weapons].sort().join(' ')}`, true);
}

/** Each level against the next. Each seed is played from both sides, on Bamboo and on generated land in turn. */
async function ladder(games) {
  const rungs = LEVELS.slice(1).map((worse, at) => ({ bots: [LEVELS[at], worse], wins: [0, 0] }));
  for (let n = 0; n < games; n++) {
    const [side, seed] = [n % 2, n >> 1];
    for (const { bots, wins } of rungs) {
      const { winner } = await play(
        seed % 2 ? null : 'Bamboo',
        `ladder-${seed}`,
        side ? bots.toReversed() : bots,
      );
      if (winner === side) wins[seed % 2]++;
    }
    if (n % 8 === 7)
      console.error(`Wins in ${n + 1} games: ${rungs.map(({ wins }) => wins.join('+')).join(', ')}`);
  }
  for (const { bots, wins } of rungs) {
    const share = total(wins) / games;
    const figure = `${(share * 100).toFixed(1)}% of ${games} (${wins[0]} on Bamboo, ${wins[1]} on generated land)`;
    report(`${bots.join(' beats ')} (60% or more)`, figure, share >= 0.6);
  }
}

if (flags.games > 0) {
  await selfPlay('Bamboo', { leastDamage: 55, mostSeconds: 1 });
  await selfPlay(null, { leastDamage: 30 });
}
if (flags.ladder > 0) await ladder(Number(flags.ladder));
