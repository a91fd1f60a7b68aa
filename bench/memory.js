/** The resident memory of a server with 550 live rooms on a scripted map, less that of one with 50. */
import { demosOf, replayOnEngine } from './hwengine.js';
import { compare, HEDGEWARS_DATA, serve, underLoad } from './measure.js';

export default async function () {
  const { peakMebibytes } = await replayOnEngine(demosOf('bamboo')[0]);
  for (const map of ['Summit', 'Control']) {
    const withRooms = async (rooms) => {
      const run = await underLoad(
        serve('--data', HEDGEWARS_DATA),
        '--map',
        map,
        '--rooms',
        rooms,
        '--seconds',
        30,
      );
      return [run.rooms, run.serverMebibytes];
    };
    const [[few, base], [many, total]] = [await withRooms(50), await withRooms(550)];
    compare(
      `Memory for a further room on ${map}`,
      ['hogstep', (total - base) / (many - few)],
      ['hwengine', peakMebibytes],
      'MiB',
    );
  }
}
