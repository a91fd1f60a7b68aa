/** CPU to get a match on generated land to tick 0. */
import { DataFolders, Match } from 'hogstep';
import { demosOf, onGeneratedLand, replayOnEngine, setUpOf } from './hwengine.js';
import { alternately, compare, cpuSecondsOf, HEDGEWARS_DATA, median, ROUNDS } from './measure.js';

export default async function () {
  const [demo] = demosOf('bamboo');
  const folders = new DataFolders([HEDGEWARS_DATA]);
  const [engine, ours] = await alternately(
    [
      async (seed) => (await replayOnEngine(onGeneratedLand(setUpOf(demo), seed))).cpuSeconds,
      (seed) => cpuSecondsOf(() => Match.create({ seed: String(seed), theme: 'Nature' }, folders).hash()),
    ],
    3 * ROUNDS,
  );
  compare(
    'Preparing generated land, times as fast',
    ['hwengine', 1000 * median(engine)],
    ['hogstep', 1000 * median(ours)],
    'ms',
  );
}
