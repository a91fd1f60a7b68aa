import { Command, Option } from 'commander';
import { BOT_NAMES } from '../../rules/bots.js';
import { connect } from '../../client/index.js';
import { sourceOf } from '../../node/bots/source.js';
import { DataFolders } from '../../node/folders/data-folders.js';
import { requireWritable } from '../../node/write-file.js';
import { MAX_TEAMS } from '../../sim/rules.js';
import { botLimits, botMemoryOption, botSecondsOption, type LimitFlags } from '../bot-faults.js';
import { Commentary } from '../commentary.js';
import { identityIn } from '../identity-file.js';
import { dataOption, jsonOption, usageError, wholeNumber } from '../options.js';
import { playRated, ratingChangeOf } from '../rated-match.js';
import { botFaultsOf, downloadReplay, giveBot, hangUp, narrate, seatBot } from '../remote.js';
import { note } from '../terminal.js';

interface JoinFlags extends LimitFlags {
  server: string;
  map?: string;
  bot: string;
  team?: number;
  watch?: boolean;
  queue?: string;
  identity?: string;
  party?: string;
  games?: number;
  forever?: boolean;
  name?: string;
  password?: string;
  token?: string;
  data?: string[];
  fetch: boolean;
  save?: string;
  json?: boolean;
}

function requireSense(roomId: string | undefined, flags: JoinFlags): void {
  const given = (...names: (keyof JoinFlags)[]) => names.find((name) => flags[name] !== undefined);
  if (flags.queue === undefined) {
    const stray = given('games', 'forever', 'party');
    if (stray) throw usageError(`--${stray} needs --queue`);
  } else {
    const stray = roomId === undefined ? given('map', 'watch', 'team', 'password') : 'a room';
    if (stray)
      throw usageError(
        `a queue chooses the room and the seat, so leave out ${stray.replace(/^(?!a )/, '--')}`,
      );
    if (!given('identity', 'token')) throw usageError('a rating needs --identity FILE, or --token');
    if (flags.save !== undefined && given('games', 'forever')) throw usageError('--save is for one match');
  }
  if (flags.watch && roomId === undefined) throw usageError('--watch needs a room');
  if (flags.map !== undefined && roomId !== undefined)
    throw usageError('--map is for quick matches, and a room has its own');
  if (flags.save !== undefined) requireWritable(flags.save);
  // A misspelt bot should not cost a seat in a quick match.
  if (!BOT_NAMES.includes(flags.bot)) sourceOf(flags.bot);
}

async function join(roomId: string | undefined, flags: JoinFlags): Promise<void> {
  requireSense(roomId, flags);
  const { name = 'Bot', fetch, token, queue, forever } = flags;
  const client = await connect(flags.server, {
    name,
    fetch,
    token,
    identity: flags.identity && identityIn(flags.identity),
    bot: !flags.watch,
    content: new DataFolders(flags.data),
    reconnectForMs: forever ? Infinity : undefined,
  });
  const commentary = new Commentary(flags.json);
  const conclude = async () => {
    await client.finished();
    const { match, players, desyncs } = client;
    const matchId = client.room!.matchId!;
    const rating = queue === undefined ? undefined : await ratingChangeOf(client, matchId);
    if (flags.save !== undefined) await downloadReplay(flags.server, matchId, flags.save);
    const botFaults = botFaultsOf([client]);
    process.exitCode ||= commentary.conclude(match!, { desyncs, matchId, botFaults, players, rating });
  };
  try {
    narrate(client, name);
    client.on('event', commentary.onEvent);
    if (queue !== undefined) {
      await giveBot(client, flags.bot, botLimits(flags));
      if (flags.name !== undefined) await client.ladder.rename(flags.name);
      const games = forever ? Infinity : (flags.games ?? 1);
      return await playRated(client, { queue, party: flags.party, games }, conclude);
    }
    const room =
      roomId === undefined
        ? await client.quickMatch(flags.map)
        : await client.joinRoom(roomId, flags.password);
    note(`room ${room.id}`);
    await Promise.all([
      conclude(),
      flags.watch ? undefined : seatBot(client, flags.bot, botLimits(flags), flags.team),
    ]);
  } finally {
    await hangUp([client]);
  }
}

export const joinCommand = () =>
  new Command('join')
    .description("let a bot play a seat in a server's room or queue, or watch a room")
    .argument('[room]', "the room's id; without one or --queue, a quick match")
    .requiredOption('--server <url>', "the server's http:// address")
    .option('--map <name>', 'the map of a quick match')
    .option(
      '--bot <bot>',
      'expert, level1 (the best of five) to level5, idle, a module or a program',
      'level1',
    )
    .addOption(botSecondsOption())
    .addOption(botMemoryOption())
    .option(
      '--team <n>',
      'the index of the seat to take, from 0; the first open one by default',
      wholeNumber(0, MAX_TEAMS - 1),
    )
    .option('--watch', 'take no seat')
    .option('--queue <name>', 'play a rated match in this queue, such as bots')
    .option('--identity <file>', "keeps a guest's identity; it is created if it is missing")
    .option('--party <word>', 'in a queue for teams: play beside the one who gives the same word')
    .addOption(
      new Option('--games <n>', 'play this many rated matches')
        .argParser(wholeNumber(1, 1e9))
        .conflicts('forever'),
    )
    .option('--forever', 'play rated matches until stopped, however long the server is away')
    .option('--name <text>', 'the name that others see, and that on the ladder (default: "Bot")')
    .addOption(new Option('--password <text>', "the room's password").env('HOGSTEP_PASSWORD'))
    .addOption(new Option('--token <text>', 'for a server that requires one').env('HOGSTEP_TOKEN'))
    .addOption(dataOption())
    .option('--no-fetch', "refuse content that differs from the server's, instead of fetching it")
    .option('--save <file>', 'write the replay')
    .addOption(jsonOption())
    .action(join);
