/** 100 ordinary rooms, alone and beside 20 that do their worst, and begin again whenever they are stopped. */
import { setTimeout as sleep } from 'node:timers/promises';
import { dialWebSocket, socketUrl } from '../dist/client/socket.js';
import { Figures } from '../dist/loadtest/figures.js';
import { ThinClient } from '../dist/loadtest/thin-client.js';
import { alternately, compare, dataWithMaps, HOGSTEP, launch, median, ROUNDS, serve } from './measure.js';

const LOAD = ['--rooms', 100, '--seconds', 30];
const ROOMS_OF_A_KIND = 5;
const MAPS = {
  Stall: 'function onGameTick() while GameTime == 3000 do pcall(error) end end',
  Busy: 'function onGameTick() local sum = 0 for n = 1, 3000 do sum = sum + n end end',
};
const KINDS = [
  // Rules 1 prices this wrongly, so only time stops it.
  { rules: 1, settings: { map: 'Stall' }, bot: 'idle' },
  { settings: { map: 'Stall' }, bot: 'idle' },
  { settings: { map: 'Busy' }, bot: 'idle' },
  { settings: { templateFilter: 3, scheme: { airMines: 5000 } }, bot: 'level1' },
];

/** Opens a lobby of two bots, and gives what starts it. Its host doesn't simulate, which would stall this process. */
async function openHostile(url, { bot, ...setup }, tally) {
  const ask = (type, fields = {}) => host.connection.request(type, fields);
  const start = () => ask('start').then(() => tally.started++);
  const again = () => ask('rematch').then(start, () => setTimeout(again, 1000).unref());
  const onNotice = ({ type }) => type === 'result' && again().catch(() => {});
  const host = new ThinClient(new Figures(), { onNotice, onFailure() {} });
  await host.open(dialWebSocket(socketUrl(url)));
  await ask('create', setup);
  for (let seats = 2; seats > 0; seats--) await ask('addBot', { bot });
  return { start, close: () => host.connection.close() };
}

async function run(data, kinds) {
  const server = await serve('--data', data);
  const [hostile, tally] = [[], { started: 0 }];
  try {
    for (const kind of kinds)
      for (let n = 0; n < ROOMS_OF_A_KIND; n++) hostile.push(await openHostile(server.url, kind, tally));
    const load = launch(process.execPath, [HOGSTEP, 'loadtest', '--server', server.url, ...LOAD, '--json']);
    await load.saying(/opened/, 'stderr');
    // The load test warms up for this long, and is to see the first blow.
    await sleep(4000);
    await Promise.all(hostile.map(({ start }) => start()));
    await load.done;
    return { ...JSON.parse(load.output.stdout.trimEnd().split('\n').at(-1)), ...tally };
  } finally {
    for (const { close } of hostile) close();
    await server.stop();
  }
}

export default async function () {
  const data = dataWithMaps(MAPS);
  const [beside, alone] = await alternately(
    [() => run(data, KINDS), () => run(data, [])],
    Math.min(ROUNDS, 3),
  );
  const failed = [...beside, ...alone].find(({ rooms, desyncs }) => rooms < LOAD[1] || desyncs > 0);
  if (failed) throw new Error(`a load test failed: ${JSON.stringify(failed)}`);
  for (const name of ['p50', 'p99', 'max']) {
    const lagOf = (runs) => median(runs.map(({ tickLagMs }) => tickLagMs[name]));
    compare(
      `100 rooms, tick lag, ${name}`,
      ['beside 20 hostile', lagOf(beside)],
      ['alone', lagOf(alone)],
      'ms',
    );
  }
  console.log(`  hostile matches started in a round: ${median(beside.map(({ started }) => started))}`);
}
