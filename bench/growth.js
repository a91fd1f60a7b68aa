/** What ten times the size costs. Work that grows with the size should give 10 x at most, and other work 1 x. */
import { Bundle, ContentFile, DataFolders, Match, Recorder } from 'hogstep';
import { alternately, compare, cpuSecondsOf, median, serve, underLoad } from './measure.js';

const folders = new DataFolders();
const both = (what, sizes, values, unit) =>
  compare(what, [`${sizes[1]}:`, values[1]], [`${sizes[0]}:`, values[0]], unit);

async function onServer(what, sizes, argsFor) {
  const runs = [];
  for (const size of sizes) runs.push(await underLoad(serve(), '--seconds', 20, ...argsFor(size)));
  both(
    `${what}, CPU`,
    sizes,
    runs.map((run) => 100 * run.serverCores),
    '% of a core',
  );
  both(
    `${what}, memory`,
    sizes,
    runs.map((run) => run.serverMebibytes),
    'MiB',
  );
}

/** A step every 100 ticks, and a hash every second. Each team aims through its turns. */
function playFor(recorder, ticks) {
  const { match } = recorder;
  for (let frame = 0; frame < ticks / 100; frame++) {
    if (match.outcome) throw new Error('the match ended early');
    if (frame % 2 === 0)
      recorder.input(match.activeTeam ?? 0, { type: frame % 4 ? 'release' : 'press', key: 'up' });
    recorder.step(100);
    if (frame % 10 === 0) match.hash();
  }
}

const recorderWith = (scheme) =>
  new Recorder(Match.create({ scheme: { suddenDeathRounds: 9999, ...scheme } }, folders));
const timesOf = async (sizes, work) =>
  (await alternately(sizes.map((size) => () => 1000 * cpuSecondsOf(() => work(size))))).map(median);

async function gears() {
  const sizes = [200, 2000];
  const play = (count) => {
    const lay = `for i = 0, ${count - 1} do AddGear(LeftX + i * (RightX - LeftX) / ${count}, TopY, gtMine, 0, 0, 0, 0) end`;
    const script = new ContentFile('mines.lua', Buffer.from(`function onGameStart() ${lay} end`));
    const settings = { scripts: ['mines.lua'], scheme: { dudPercent: 100, suddenDeathRounds: 9999 } };
    playFor(new Recorder(Match.create(settings, new Bundle([script]))), 60_000);
  };
  both('Mines, falling and a minute of play', sizes, await timesOf(sizes, play), 'ms');
}

async function matchLength() {
  const sizes = [5, 50];
  const recorders = new Map(sizes.map((minutes) => [minutes, recorderWith({})]));
  for (const [minutes, recorder] of recorders) playFor(recorder, minutes * 60_000);
  const join = (minutes) =>
    Match.restore(recorders.get(minutes).match.snapshot(), recorders.get(minutes).match.bundle);
  both('Minutes played, joining', sizes, await timesOf(sizes, join), 'ms');
  both(
    'Minutes played, one more',
    sizes,
    await timesOf(sizes, (minutes) => playFor(recorders.get(minutes), 60_000)),
    'ms',
  );
}

export default async function () {
  await onServer('Rooms', [80, 800], (rooms) => ['--rooms', rooms]);
  await onServer('Spectators in a room', [90, 900], (count) => ['--rooms', 1, '--spectators', count]);
  await gears();
  await matchLength();
}
