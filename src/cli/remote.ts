/** What the commands that play on a server share. */
import { attachBot, type Announcement, type Client } from '../client/index.js';
import { socketUrl } from '../client/socket.js';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { decodeReplay } from '../match/index.js';
import type { BotLimits } from '../node/bots/source.js';
import { loadBot, type LoadedBot } from '../node/bots/load-bot.js';
import { writeFile } from '../node/write-file.js';
import { requireBotIn } from '../rules/bots.js';
import { FaultLog } from './bot-faults.js';
import { note } from './terminal.js';

/** Tells the user what happens to a client's connection. */
export function narrate(client: Client, who: string): void {
  client.on('status', ({ status, cause }) => {
    if (status === 'reconnecting') note(`${who}: reconnecting, because ${cause?.message}`);
    if (status === 'connected') note(`${who}: connected again`);
  });
  client.on('download', ({ path, received }) => received ?? note(`${who}: fetching ${path}`));
  client.on('desync', (tick) => note(`${who}: desync at tick ${tick}; the server sends a snapshot`));
  client.on('slowed', (pace) =>
    note(`${who}: the match ${pace === null ? 'keeps time again' : `is slowed to ${pace} of its speed`}`),
  );
  const tell = (announcement: Announcement | null) => {
    if (!announcement) return;
    const { text, inMs } = announcement;
    note(`${who}: the server announces: ${text}${inMs === null ? '' : ` (in ${Math.ceil(inMs / 1000)} s)`}`);
  };
  tell(client.announcement);
  client.on('announcement', tell);
  client.on('dropped', ({ name, keptForMs }) =>
    note(`${who}: ${name} has dropped, and has ${Math.round(keptForMs / 1000)} s to return`),
  );
  client.on('paused', (reason) => note(`${who}: ${reason === null ? 'play goes on' : `paused: ${reason}`}`));
}

const seated = new WeakMap<Client, { strategy: LoadedBot; faults: FaultLog; detach: () => void }>();

/** What the bots that `giveBot` gave these clients have done wrong. */
export const botFaultsOf = (clients: readonly Client[]) =>
  clients.flatMap((client) => seated.get(client)?.faults.counts ?? []);

/** Lets a bot play whatever seats the client gets. */
export async function giveBot(client: Client, bot: string, limits: BotLimits): Promise<void> {
  const strategy = await loadBot(bot, limits);
  const faults = new FaultLog((index) => client.room?.seats[index]?.name);
  const detach = attachBot(client, strategy, { onFault: (text) => faults.add(bot, client.team, text) });
  seated.set(client, { strategy, faults, detach });
}

export async function seatBot(client: Client, bot: string, limits: BotLimits, team?: number): Promise<void> {
  requireBotIn(client.room!.rules, bot);
  await giveBot(client, bot, limits);
  await client.sit(team ?? client.team ?? undefined);
  await client.ready();
}

export async function downloadReplay(server: string, matchId: string, file: string): Promise<void> {
  const url = socketUrl(server).replace(/^ws/, 'http').replace(/ws$/, `api/matches/${matchId}/replay`);
  let bytes;
  try {
    const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(60_000) });
    if (!response.ok) throw new Error(`status ${response.status}`);
    bytes = new Uint8Array(await response.arrayBuffer());
    decodeReplay(bytes);
  } catch (error) {
    throw new HogstepError('unreachable', `cannot download ${url}: ${messageOf(error)}`);
  }
  writeFile(file, bytes);
}

/** Gives up the clients' places, so that their room doesn't wait for them. */
export async function hangUp(clients: readonly Client[]): Promise<void> {
  for (const { strategy, faults, detach } of clients.flatMap((client) => seated.get(client) ?? [])) {
    detach();
    await strategy.close();
    faults.sumUp();
  }
  await Promise.allSettled(
    clients
      .filter((client) => client.room && client.status === 'connected')
      .map((client) => client.leaveRoom()),
  );
  for (const client of clients) client.close();
}
