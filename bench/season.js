/**
 * The five levels stay in the queue `bots` while their server is killed now and then, until SEASON_GAMES matches
 * (300 by default) are stored. The leaderboard must then count each of those once, and be in the levels' order.
 */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOGSTEP, launch, listen, scratchFolder, sum } from './measure.js';

const GAMES = Number(process.env.SEASON_GAMES ?? 300);
const SPEED = Number(process.env.SEASON_SPEED ?? 60);
/** The default queue, but with turns so long that the server's speed takes no time to think from a bot. */
const QUEUES = '[bots]\nbots = true\nsettings = { scheme = { turnTicks = 900000 } }';
const KILL_EVERY_MS = 180_000;
const LEVELS = [1, 2, 3, 4, 5].map((level) => `level${level}`);

export default async function () {
  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/queues.toml`, QUEUES);
  const flags = [
    '--store',
    `${folder}/store`,
    '--queues',
    `${folder}/queues.toml`,
    '--speed',
    SPEED,
    '--threads',
    1,
  ];
  const serve = (port) => listen(HOGSTEP, 'serve', '--port', port, ...flags);
  let server = await serve(0);
  const { url } = server;
  const get = async (route) => (await fetch(`${url}/api/${route}`)).json();
  const bots = LEVELS.map((bot) => {
    const own = ['--queue', 'bots', '--identity', `${folder}/${bot}`, '--name', bot, '--bot', bot];
    return launch(process.execPath, [HOGSTEP, 'join', '--server', url, ...own, '--forever', '--json']);
  });
  const gamesOf = (board) => sum(board.map(({ games }) => games)) / 2;
  let [kills, killAtMs] = [0, performance.now() + KILL_EVERY_MS / 2];
  while (gamesOf(await get('leaderboard?queue=bots')) < GAMES) {
    const gone = bots.find(({ child }) => child.exitCode !== null);
    if (gone) throw new Error(`a bot has given up: ${gone.output.stderr.slice(-300)}`);
    await sleep(250);
    if (performance.now() < killAtMs) continue;
    await server.stop();
    server = await serve(new URL(url).port);
    [kills, killAtMs] = [kills + 1, performance.now() + KILL_EVERY_MS * (0.5 + Math.random())];
    console.error(`${gamesOf(await get('leaderboard?queue=bots'))} games, ${kills} kills`);
  }
  await Promise.all(bots.map(({ stop }) => stop()));
  const [board, matches] = [await get('leaderboard?queue=bots'), await get('matches?limit=1000')];
  await server.stop();
  for (const { name, rating, games, wins } of board)
    console.log(`${name}  ${rating}  ${wins} of ${games} won`);
  const rated = matches.filter(({ queue }) => queue === 'bots').length;
  console.log(
    `${gamesOf(board)} games counted, ${rated} rated of ${matches.length} stored, through ${kills} kills`,
  );
  if (gamesOf(board) !== rated) throw new Error('the leaderboard and the archive disagree');
  if (board.some(({ name }, at) => name !== LEVELS[at])) throw new Error('the levels are out of order');
}
