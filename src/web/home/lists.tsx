/** What is going on at the server. It is all asked over HTTP, so a visitor who only looks costs no connection. */
import type { LobbyLine, MatchSummary, RoomListing } from '../../client/index.js';
import { fragmentOf, setAddress } from '../address.js';
import { getJson } from '../downloads.js';
import { online } from '../lazy.js';
import { Thumbnail } from '../ui/art.js';
import { ChatBox } from '../ui/chat-box.js';
import { Button } from '../ui/controls.js';
import { OpenFile } from '../ui/files.js';
import { useLoad } from '../ui/hooks.js';
import { Entry, Listing, Panel, Sides } from '../ui/parts.js';
import { capitalised, counted, mapTitle, roomState, timeAgo } from '../words.js';

const REFRESH_MS = 4000;
const MAX_ROOMS_SHOWN = 40;
const NO_LINES: LobbyLine[] = [];

interface PastMatch extends MatchSummary {
  id: string;
  map: string | null;
  endedAt: string;
  players: { name: string; clan: number; bot: string | null }[];
}

const usePolled = <T,>(path: string, everyMs = REFRESH_MS) =>
  useLoad(path, () => getJson<T[]>(path), everyMs);
const isOpen = (room: RoomListing) => room.phase === 'lobby' && room.openSeats > 0;

function RoomEntry({ room }: { room: RoomListing }) {
  const { id, name, map, locked, queue, players = [], hostName } = room;
  const enter = async () =>
    locked ? setAddress(fragmentOf({ room: id }), { push: true }) : (await online()).enterRoom(id);
  // A queue's sides take turns.
  const title = queue ? (
    <Sides players={players.map((player, team) => ({ name: player, clan: team % 2 }))} />
  ) : (
    name
  );
  const detail = queue
    ? [capitalised(queue), mapTitle(map)]
    : [hostName, mapTitle(map), roomState(room), locked && 'password'];
  return (
    <Entry picture={<Thumbnail map={map} />} title={title} detail={detail.filter(Boolean).join(' · ')}>
      <Button action={enter}>{isOpen(room) ? 'Join' : 'Watch'}</Button>
    </Entry>
  );
}

export function Rooms() {
  const rooms = usePolled<RoomListing>('api/rooms?limit=200');
  const rated = rooms.value
    ?.filter(({ queue, phase }) => queue && phase === 'playing')
    .slice(0, MAX_ROOMS_SHOWN);
  const others = rooms.value
    ?.filter(({ queue }) => !queue)
    .sort((a, b) => Number(isOpen(b)) - Number(isOpen(a)))
    .slice(0, MAX_ROOMS_SHOWN);
  const entry = (room: RoomListing) => <RoomEntry key={room.id} room={room} />;
  return (
    <div class="stack">
      <Panel title="Rooms">
        <Listing
          of={{ ...rooms, value: others }}
          whenEmpty="No rooms are open. Create one, and invite a friend."
        >
          {entry}
        </Listing>
      </Panel>
      <Panel title="Live rated matches" look="live">
        <Listing of={{ ...rooms, value: rated }} whenEmpty="None just now.">
          {entry}
        </Listing>
      </Panel>
    </div>
  );
}

export function Replays() {
  const matches = usePolled<PastMatch>('api/matches?limit=20', 3 * REFRESH_MS);
  const picker = (
    <OpenFile
      look="quiet"
      accept=".hogreplay"
      maxMebibytes={256}
      open={async (bytes) => (await online()).watchFile(bytes)}
    >
      Open a file
    </OpenFile>
  );
  return (
    <Panel title="Replays" look="replays" tools={picker}>
      <Listing of={matches} whenEmpty="Finished matches show up here.">
        {({ id, map, players, turns, endedAt }) => (
          <Entry
            key={id}
            picture={<Thumbnail map={map} />}
            title={<Sides players={players} />}
            detail={`${mapTitle(map)} · ${counted(turns, 'turn')} · ${timeAgo(endedAt)}`}
          >
            <a class="button" href={fragmentOf({ replay: id })}>
              Replay
            </a>
          </Entry>
        )}
      </Listing>
    </Panel>
  );
}

export function LobbyChat() {
  const lines = usePolled<LobbyLine>('api/chat');
  const connection = async () => (await online()).connection();
  async function say(text: string) {
    if (!text) return;
    await (await connection()).lobbyChat(text);
    lines.reload();
  }
  return (
    <Panel title="Lobby chat">
      <div class="chat">
        <ChatBox
          lines={lines.value ?? NO_LINES}
          whenEmpty="All is quiet. Say hello, or ask for a game."
          say={say}
          connection={connection}
        />
      </div>
    </Panel>
  );
}
