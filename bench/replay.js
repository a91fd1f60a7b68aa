/** Ticks per CPU-second in replays of level-1 bot matches on Bamboo, less the CPU of getting to tick 0. */
import fs from 'node:fs';
import { decodeReplay, playReplay } from 'hogstep';
import { demosOf, replayOnEngine, setUpOf } from './hwengine.js';
import {
  alternately,
  compare,
  cpuSecondsOf,
  HEDGEWARS_DATA,
  hogstep,
  median,
  scratchFolder,
  sum,
} from './measure.js';

const MATCHES = 10;
/** V8 goes on compiling for many passes. */
const WARM_UP_MS = 20_000;
/** One pass over the replays is too short to be measured by itself. */
const SAMPLE_MS = 2000;
const STYLES = { bamboo: null, highlander: 'Highlander', space_invasion: 'Space_Invasion' };

async function record(style, count) {
  const folder = scratchFolder();
  // Neither engine's bots can play Space Invasion, so nobody does.
  const bots = style === 'Space_Invasion' ? ['--bots', 'idle'] : [];
  const script = style ? ['--script', `${HEDGEWARS_DATA}/Scripts/Multiplayer/${style}.lua`] : [];
  const files = Array.from({ length: count }, (_, n) => `${folder}/${n + 1}.hogreplay`);
  for (const [n, file] of files.entries())
    await hogstep(
      'match',
      '--data',
      HEDGEWARS_DATA,
      '--map',
      'Bamboo',
      '--seed',
      n + 1,
      ...script,
      ...bots,
      '--save',
      file,
    );
  return files;
}

async function engineSpeed(demos) {
  let [ticks, seconds] = [0, 0];
  for (const demo of demos) {
    const whole = await replayOnEngine(demo);
    if (whole.ticks === null) throw new Error('the engine did not finish a demo');
    ticks += whole.ticks;
    seconds += whole.cpuSeconds - (await replayOnEngine(setUpOf(demo))).cpuSeconds;
  }
  return { speed: ticks / seconds, matchSeconds: seconds / demos.length };
}

export default async function () {
  for (const [name, style] of Object.entries(STYLES)) {
    const files = await record(style, name === 'space_invasion' ? 2 : MATCHES);
    const replays = files.map((file) => decodeReplay(fs.readFileSync(file)));
    const ticks = sum(replays.map(({ result }) => result.ticks));
    const command = async (...more) => (await hogstep('replay', ...files, ...more)).cpuSeconds;
    const pass = (toTick) => cpuSecondsOf(() => replays.forEach((replay) => playReplay(replay, { toTick })));
    const inProcess = (forMs) => {
      let [passes, seconds] = [0, 0];
      for (const endMs = performance.now() + forMs; performance.now() < endMs; passes++)
        seconds += pass() - pass(0);
      return (passes * ticks) / seconds;
    };
    inProcess(WARM_UP_MS);
    const [engine, cold, warm] = await alternately([
      () => engineSpeed(demosOf(name)),
      async () => ticks / ((await command()) - (await command('--to', 0))),
      () => inProcess(SAMPLE_MS),
    ]);
    for (const [how, speeds] of [
      ['in a running process', warm],
      ['by one new process', cold],
    ]) {
      const millions = (values) => median(values) / 1e6;
      compare(
        `Replay, ${style ?? 'no style'}, ${how}`,
        ['hogstep', millions(speeds)],
        ['hwengine', millions(engine.map(({ speed }) => speed))],
        'million ticks a second',
      );
    }
    if (style) continue;
    // Hedgewars' bots think on the game's clock, so its matches have more ticks in which nothing moves.
    compare(
      'Replay, no style, a match, times as fast',
      ['hwengine', 1000 * median(engine.map(({ matchSeconds }) => matchSeconds))],
      ['hogstep', (1000 * ticks) / median(warm) / files.length],
      'ms',
    );
  }
}
