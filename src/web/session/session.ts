/** Holds the connection, and keeps the page's state in step with it. */
import { batch } from '@preact/signals';
import {
  browserCache,
  connect,
  newIdentity,
  type Client,
  type ClientEvents,
  type RoomInfo,
} from '../../client/index.js';
import { address, fragmentOf, returnToLastPage, setAddress } from '../address.js';
import { Chat } from '../chat.js';
import { sentence, showAnnouncement, showStatus, toast } from '../notices.js';
import { currentToken, identity, ignored, plain, playerId, playerName } from '../player.js';
import { dropTicket, keepTicket, releaseTicket } from '../seats.js';
import * as state from '../state.js';
import { renewToken } from '../token.js';

let current: { client: Client; chat: Chat; as: string } | undefined;
let connecting: Promise<Client> | undefined;
const watchers: ((client: Client, chat: Chat) => void)[] = [];

/** Has each new client passed to `watch`, before it is in any room. */
export function onEachClient(watch: (client: Client, chat: Chat) => void): void {
  watchers.push(watch);
}

/** The chat of the room that the player is in. */
export const roomChat = (): Chat => current!.chat;

/** Connects when it is first needed, and again if the player has become somebody else while idle. */
export function connection(): Promise<Client> {
  identity.value ||= newIdentity();
  const name = plain(playerName.value ?? '') || undefined;
  const as = `${identity.value} ${name}`;
  const client = current?.client;
  if (client && client.status !== 'closed' && (current!.as === as || client.room || client.ladder.waiting))
    return Promise.resolve(client);
  return (connecting ??= open(name, as).finally(() => (connecting = undefined)));
}

async function open(name: string | undefined, as: string): Promise<Client> {
  current?.client.close();
  current?.chat.close();
  current = undefined;
  showStatus('Connecting…');
  const client = await connect(new URL('.', location.href).href, {
    name,
    identity: identity.value,
    ignored: ignored.value.map(({ player }) => player),
    token: () => currentToken.value,
    renewToken,
    cache: browserCache(),
  }).finally(() => showStatus());
  const chat = new Chat(client);
  current = { client, chat, as };
  [state.client.value, playerId.value] = [client, client.player ?? ''];
  followRoom(client);
  showNotices(client);
  for (const watch of watchers) watch(client, chat);
  return client;
}

function followRoom(client: Client): void {
  client.on('room', (room) => batch(() => onRoom(client, room)));
  client.on('removed', ({ code, message }) =>
    batch(() => {
      if (code === 'replaced') releaseTicket();
      else dropTicket();
      showStatus();
      if (code !== 'left') toast(message);
      state.setStage(undefined);
      state.room.value = undefined;
      returnToLastPage();
    }),
  );
  client.on('queue', ({ waiting, cause }) => {
    state.waiting.value = waiting;
    if (cause && cause.code !== 'left' && cause.code !== 'closed') toast(cause.message);
  });
}

function onRoom(client: Client, room: RoomInfo): void {
  keepTicket(client.ticket!);
  // The stage has the last match, or a replay that the player was watching until now.
  if (room.matchId === null || state.room.value?.id !== room.id) state.setStage(undefined);
  state.room.value = room;
  setAddress(fragmentOf({ room: room.id }), { push: !address.value.has('room') });
}

function showNotices(client: Client): void {
  client.on('status', (change) => onStatus(client, change));
  showAnnouncement(client.announcement);
  client.on('announcement', showAnnouncement);
  client.on('download', ({ path, done, total, received, size }) => {
    const share = received && size ? `: ${Math.floor((100 * received) / size)}%` : '';
    showStatus(`Downloading ${path} (${done + 1} of ${total})${share}…`);
  });
  client.on('slowed', (pace) =>
    showStatus(pace === null ? '' : 'The match is slowed, as it asks too much of the server.'),
  );
  // The match's own screen shows a pause that the players have agreed on.
  client.on('paused', (why) =>
    showStatus(why === null || client.pausedForMs !== null ? '' : `Paused. ${sentence(why)}`),
  );
  client.on('desync', () => toast("this page's copy of the match went wrong, and is being replaced"));
  client.on('warning', ({ message }) => toast(message));
  client.on('error', ({ message }) => showStatus(`The match can't be shown. ${sentence(message)}`));
}

function onStatus(client: Client, { status, cause }: ClientEvents['status']): void {
  if (status === 'closed') showAnnouncement(null);
  if (cause?.code === 'replaced') releaseTicket();
  if (status === 'reconnecting') return showStatus('The connection was lost. Reconnecting…');
  if (status === 'connected' || !cause || (!client.room && cause.code !== 'banned')) return showStatus();
  showStatus(`Disconnected. ${sentence(cause.message)}`, { offersReload: true });
}
