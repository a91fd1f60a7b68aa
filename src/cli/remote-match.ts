import { connect, type Client } from '../client/index.js';
import { HogstepError } from '../encoding/errors.js';
import { botLimits } from './bot-faults.js';
import { Commentary } from './commentary.js';
import { botsForSeats, settingsFrom, type MatchFlags } from './match-setup.js';
import { botFaultsOf, downloadReplay, hangUp, narrate, seatBot } from './remote.js';
import { note } from './terminal.js';

/** A room is set up from the server's own data folders, whatever ours have. */
function blamingServer(error: unknown, { map = '' }: MatchFlags): unknown {
  if (!(error instanceof HogstepError) || error.code !== 'missing_content') return error;
  const fix = /\.hwmap$/i.test(map)
    ? `send the drawing with --land ${map}`
    : 'its /api/catalogue lists what it has, and its operator can add more with serve --data';
  return new HogstepError(error.code, `the server lacks content: ${error.message}; ${fix}`);
}

/** Opens a room, and plays each of its seats from a client of its own. */
export async function playOnServer(flags: MatchFlags, server: string): Promise<number> {
  const { settings, folders } = settingsFrom(flags);
  const commentary = new Commentary(flags.json);
  const clients: Client[] = [];
  const newClient = async () => {
    const name = `Bot ${clients.length + 1}`;
    const client = await connect(server, {
      name,
      bot: true,
      content: folders,
      fetch: flags.fetch,
      token: flags.token,
    });
    narrate(client, name);
    clients.push(client);
    return client;
  };
  try {
    const host = await newClient();
    host.on('event', commentary.onEvent);
    const room = await host
      .createRoom({
        name: 'Bot match',
        rules: flags.rules,
        settings: { ...settings, seed: settings.seed ?? 'hogstep' },
      })
      .catch((error: unknown) => {
        throw blamingServer(error, flags);
      });
    note(`room ${room.id}`);
    for (const warning of room.warnings) note(`warning: ${warning}`);
    const seats = room.seats.filter(({ scripted }) => !scripted);
    for (const [index, bot] of botsForSeats(flags.bots, seats.length).entries()) {
      const client = index === 0 ? host : await newClient();
      if (client !== host) await client.joinRoom(room.id);
      await seatBot(client, bot, botLimits(flags), seats[index]!.team);
    }
    await Promise.all([...clients.map((client) => client.finished()), host.start()]);
    const { matchId } = host.room!;
    if (flags.save !== undefined) await downloadReplay(server, matchId!, flags.save);
    return commentary.conclude(host.match!, {
      desyncs: clients.reduce((sum, { desyncs }) => sum + desyncs, 0),
      matchId,
      players: host.players,
      botFaults: botFaultsOf(clients),
    });
  } finally {
    await hangUp(clients);
  }
}
