import { Command, Option } from 'commander';
import { BOT_NAMES } from '../../rules/bots.js';
import { connect } from '../../client/index.js';
import { sourceOf } from '../../node/bots/source.js';
import { DataFolders } from '../../node/folders/data-folders.js';
import { requireWritable } from '../../node/write-file.js';
import { MAX_TEAMS } from '../../sim/rules.js';
import { botLimits, botMemoryOption, botSecondsOption, type LimitFlags } from '../bot-faults.js';
import { Commentary } from '../commentary.js';
import { dataOption, jsonOption, usageError, wholeNumber } from '../options.js';
import { botFaultsOf, downloadReplay, hangUp, narrate, seatBot } from '../remote.js';
import { note } from '../terminal.js';

interface JoinFlags extends LimitFlags {
  server: string;
  map?: string;
  bot: string;
  team?: number;
  watch?: boolean;
  name: string;
  password?: string;
  token?: string;
  data?: string[];
  fetch: boolean;
  save?: string;
  json?: boolean;
}

async function join(roomId: string | undefined, flags: JoinFlags): Promise<void> {
  if (roomId === undefined ? flags.watch : flags.map !== undefined) {
    throw usageError(
      flags.watch && !roomId ? '--watch needs a room' : '--map is for quick matches, and a room has its own',
    );
  }
  if (flags.save !== undefined) requireWritable(flags.save);
  // A misspelt bot should not cost a seat in a quick match.
  if (!BOT_NAMES.includes(flags.bot)) sourceOf(flags.bot);
  const { name, fetch, token } = flags;
  const client = await connect(flags.server, { name, fetch, token, content: new DataFolders(flags.data) });
  try {
    const commentary = new Commentary(flags.json);
    narrate(client, name);
    client.on('event', commentary.onEvent);
    const room =
      roomId === undefined
        ? await client.quickMatch(flags.map)
        : await client.joinRoom(roomId, flags.password);
    note(`room ${room.id}`);
    await Promise.all([
      client.finished(),
      flags.watch ? undefined : seatBot(client, flags.bot, botLimits(flags), flags.team),
    ]);
    const { matchId } = client.room!;
    if (flags.save !== undefined) await downloadReplay(flags.server, matchId!, flags.save);
    process.exitCode = commentary.conclude(client.match!, {
      desyncs: client.desyncs,
      matchId,
      botFaults: botFaultsOf([client]),
    });
  } finally {
    await hangUp([client]);
  }
}

export const joinCommand = () =>
  new Command('join')
    .description("let a bot play a seat in a server's room, or watch one")
    .argument('[room]', "the room's id; without one, a quick match")
    .requiredOption('--server <url>', "the server's http:// address")
    .option('--map <name>', 'the map of a quick match')
    .option('--bot <bot>', 'level1 (best) to level5, idle, a module or a program', 'level1')
    .addOption(botSecondsOption())
    .addOption(botMemoryOption())
    .option(
      '--team <n>',
      'the index of the seat to take, from 0; the first open one by default',
      wholeNumber(0, MAX_TEAMS - 1),
    )
    .option('--watch', 'take no seat')
    .option('--name <text>', 'the name that others see', 'Bot')
    .addOption(new Option('--password <text>', "the room's password").env('HOGSTEP_PASSWORD'))
    .addOption(new Option('--token <text>', 'for a server that requires one').env('HOGSTEP_TOKEN'))
    .addOption(dataOption())
    .option('--no-fetch', "refuse content that differs from the server's, instead of fetching it")
    .option('--save <file>', 'write the replay')
    .addOption(jsonOption())
    .action(join);
