/** The newest rules against those before, in one process: the speed of replays, and the strength of the bots. */
import { DataFolders, playReplay, Recorder, RULES_VERSION, rulesFor } from 'hogstep';
import { BOT_NAMES, builtInBot, playMatch } from 'hogstep/bots';
import { alternately, compare, cpuSecondsOf, HEDGEWARS_DATA, median, netDamage, sum } from './measure.js';

const VERSIONS = [RULES_VERSION, RULES_VERSION - 1];
const GAMES = Number(process.env.BENCH_GAMES ?? 100);
const TURNS_COUNTED = 30;
const WARM_UP_CPU_SECONDS = 5;
/** Neither version's bots can play Space Invasion, so nobody does. */
const STYLES = [
  { style: null, bot: 'level1', matches: 40 },
  { style: 'Highlander', bot: 'level1', matches: 30 },
  { style: 'Space_Invasion', bot: 'idle', matches: 1, maxTicks: 100_000 },
];
const folders = new DataFolders([HEDGEWARS_DATA]);

async function play(version, settings, bot) {
  const recorder = new Recorder(rulesFor(version).create(settings, folders));
  await playMatch(recorder, [builtInBot(bot), builtInBot(bot)]);
  return recorder;
}

const report = (what, values, unit) =>
  compare(what, ...values.map((value, at) => [`rules ${VERSIONS[at]}`, value]), unit);

/** Records matches under one version, and gives a warm measure of their ticks per CPU-second. */
async function speedometer(version, { style, bot, matches, maxTicks }) {
  const scripts = style ? [`Scripts/Multiplayer/${style}.lua`] : [];
  const replays = [];
  for (let seed = 1; seed <= matches; seed++)
    replays.push(
      (await play(version, { map: 'Bamboo', seed: String(seed), scripts, maxTicks }, bot)).replay(),
    );
  const ticks = sum(replays.map(({ result }) => result.ticks));
  const pass = (toTick) => cpuSecondsOf(() => replays.forEach((replay) => playReplay(replay, { toTick })));
  for (let seconds = 0; seconds < WARM_UP_CPU_SECONDS;) seconds += pass();
  return () => ticks / (pass() - pass(0));
}

export async function replaySpeed(styles = STYLES) {
  for (const each of styles) {
    const measures = [];
    for (const version of VERSIONS) measures.push(await speedometer(version, each));
    const speeds = (await alternately(measures)).map((values) => median(values) / 1e6);
    report(`Rules: replay, ${each.style ?? 'no style'}`, speeds, 'million ticks a second');
  }
}

/** Each level plays itself, on Bamboo and on generated land in turn. */
export async function strength(bots = BOT_NAMES.filter((name) => name !== 'idle')) {
  for (const bot of bots) {
    const games = VERSIONS.map((version) => async (seed) => {
      const settings = { map: seed % 2 ? null : 'Bamboo', seed: String(seed) };
      const { match } = await play(version, settings, bot);
      return match.turnResults.slice(0, TURNS_COUNTED).map(netDamage);
    });
    const means = (await alternately(games, GAMES)).map((all) => sum(all.flat()) / all.flat().length);
    report(`Rules: ${bot} against itself`, means, 'net damage a turn');
  }
}

export default async function () {
  await replaySpeed();
  await strength();
}
