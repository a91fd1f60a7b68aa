import { HogstepError, type MatchSummary, type RoomListing } from '../../client/index.js';
import { el, fill, type Screen } from '../dom.js';
import { download } from '../downloads.js';
import { attempt, button, sentence } from '../notices.js';
import { turnCount } from '../play/results.js';
import { enterRoom, nameField } from './door.js';
import { namedTeams } from './teams.js';
import { mapTitle, thumbnail } from './thumbnail.js';
import { titleBanner } from './title.js';
import type { Shell } from './shell.js';

const REFRESH_MS = 4000;
const MAX_REPLAY_BYTES = 256 * 1024 * 1024;

interface PastMatch extends MatchSummary {
  id: string;
  map: string | null;
  endedAt: string;
  players: { name: string }[];
}

async function startWithBots(app: Shell, plays: boolean): Promise<void> {
  const client = await app.connection();
  await client.createRoom({
    name: plays ? 'Against a bot' : 'Bots',
    visibility: 'unlisted',
    onAbandon: 'forfeit',
    settings: { teams: namedTeams() },
  });
  if (plays) await client.sit();
  else await client.addBot('level1');
  await client.addBot(plays ? 'level4' : 'level2');
  if (plays) await client.ready();
  await client.start();
}

async function openRoom(app: Shell): Promise<void> {
  const client = await app.connection();
  await client.createRoom({ settings: { teams: namedTeams() } });
  await client.sit();
}

const entry = (map: string | null, title: string, detail: string, action: HTMLElement) =>
  el('li', {}, thumbnail(map), el('div.grow', {}, el('b', {}, title), el('small', {}, detail)), action);

function roomEntry(app: Shell, room: RoomListing): HTMLElement {
  const open = room.phase === 'lobby' && room.openSeats > 0;
  const state = open
    ? `${room.openSeats} of ${room.seatCount} seats open`
    : room.phase === 'lobby'
      ? 'full'
      : room.phase;
  const enter = () => (room.locked ? (location.hash = `room=${room.id}`) : enterRoom(app, room.id));
  const detail = `${mapTitle(room.map)} · ${state}${room.locked ? ' · password' : ''}`;
  return entry(room.map, room.name, detail, button(open ? 'Join' : 'Watch', enter));
}

function matchEntry(app: Shell, { id, map, players, turns, endedAt }: PastMatch): HTMLElement {
  const when = new Date(endedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  const title = players.map(({ name }) => name).join(' v ');
  return entry(
    map,
    title,
    `${mapTitle(map)} · ${turnCount(turns)} · ${when}`,
    button('Replay', () => app.watchStored(id)),
  );
}

/** A list that follows the server, and that leaves the page alone while nothing changes. */
function listing<T>(path: string, whenEmpty: string, render: (item: T) => HTMLElement) {
  const element = el('ul.listing');
  let shown: string | undefined;
  async function refresh(): Promise<void> {
    try {
      const text = await (await download(path)).text();
      if (text === shown) return;
      const items = JSON.parse((shown = text)) as T[];
      fill(element, ...items.map(render), items.length === 0 && el('li.empty', {}, whenEmpty));
    } catch (error) {
      shown = undefined;
      fill(element, el('li.empty', {}, sentence((error as Error).message)));
    }
  }
  return { element, refresh };
}

function replayPicker(app: Shell): HTMLElement {
  const picker = el('input', { type: 'file', accept: '.hogreplay', hidden: true });
  picker.onchange = () =>
    attempt(async () => {
      const [file] = picker.files ?? [];
      picker.value = '';
      if (file && file.size > MAX_REPLAY_BYTES)
        throw new HogstepError('bad_file', `${file.name} is too large for a replay`);
      if (file) await app.watch(await file.arrayBuffer());
    });
  return el(
    'span',
    {},
    button('Open a file', () => picker.click()),
    picker,
  );
}

export function homeScreen(app: Shell): Screen {
  const rooms = listing(
    'api/rooms?limit=50',
    'No rooms are open. Create one, and invite a friend.',
    (room: RoomListing) => roomEntry(app, room),
  );
  const matches = listing('api/matches?limit=20', 'Finished matches show up here.', (match: PastMatch) =>
    matchEntry(app, match),
  );
  const refresh = () => void (document.hidden || Promise.all([rooms.refresh(), matches.refresh()]));
  const timer = setInterval(refresh, REFRESH_MS);
  refresh();
  const element = el(
    'div.page',
    {},
    titleBanner(),
    el(
      'div.start',
      {},
      nameField(app),
      button('Play against a bot', () => startWithBots(app, true), 'primary'),
      button('Watch bots', () => startWithBots(app, false)),
      button('Create a room', () => openRoom(app)),
    ),
    el(
      'div.columns',
      {},
      el('section.panel', {}, el('h2', {}, 'Rooms'), rooms.element),
      el('section.panel', {}, el('h2', {}, 'Replays', replayPicker(app)), matches.element),
    ),
  );
  return { element, close: () => clearInterval(timer) };
}
