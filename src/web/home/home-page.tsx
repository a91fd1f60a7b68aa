/** The first page. It must not import the SDK, which is five times its size. */
import type { ComponentChildren } from 'preact';
import type { BotName, RoomListing } from '../../client/index.js';
import { THINGS } from '../../picture/art/things.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { box, poly, star, type Sprite } from '../../picture/shapes.js';
import { fragmentOf } from '../address.js';
import { BOT_TITLES } from '../bot-titles.js';
import { getJson } from '../downloads.js';
import { online } from '../lazy.js';
import { kept } from '../memory.js';
import { missionProgress, TUTORIAL } from '../missions/progress.js';
import { tickets } from '../seats.js';
import { Icon } from '../ui/art.js';
import { Button, Select, type Choices } from '../ui/controls.js';
import { useLoad } from '../ui/hooks.js';
import { NameField } from '../ui/name-field.js';
import { QueueReminder } from '../ui/page.js';
import { Name } from '../ui/parts.js';
import { LobbyChat, Replays, Rooms } from './lists.js';
import { Title } from './title.js';

const CUP: Sprite = [
  poly(0xe0a21f, -14, -11, 14, -11, 12, -3, 6, 1, -6, 1, -12, -3),
  poly(0xffd84a, -9, -13, 9, -13, 8, -2, 2, 4, 2, 9, -2, 9, -2, 4, -8, -2),
  box(0x7c4e2b, -7, 9, 14, 4),
  star(0xffffff, 0, -6, 4.5, 2, 5),
];
const STRENGTHS = Object.entries(BOT_TITLES).filter(([bot]) => bot !== 'idle') as Choices<BotName>;

const LONGEST_MATCH_MS = 4 * 3_600_000;

const strength = kept<BotName>('bot', 'level4');

function Tile(props: { sprite: Sprite; detail: string; primary?: boolean; children: ComponentChildren }) {
  return (
    <div class={props.primary ? 'tile primary' : 'tile'}>
      <Icon sprite={props.sprite} />
      <div>
        {props.children}
        <small>{props.detail}</small>
      </div>
    </div>
  );
}

/** A room in which a closed tab has left the player a place. */
function KeptSeat() {
  const [ticket] = tickets.value;
  const { value: rooms = [] } = useLoad(ticket?.token ?? '', async () =>
    ticket && Date.now() - ticket.atMs < LONGEST_MATCH_MS
      ? [await getJson<RoomListing>(`api/rooms/${encodeURIComponent(ticket.room)}`)]
      : [],
  );
  return rooms.map(
    ({ id, name, phase }) =>
      phase !== 'finished' && (
        <p class="reminder">
          You were in <Name of={name} />. <a href={fragmentOf({ room: id })}>Go back there</a>
        </p>
      ),
  );
}

export function HomePage() {
  const isNew = !missionProgress.value[TUTORIAL]?.won;
  const bot = STRENGTHS.some(([each]) => each === strength.value) ? strength.value : 'level4';
  // The SDK is fetched as soon as the player is about to do something.
  const prepare = () => void online().catch(() => undefined);
  return (
    <main class="home" onPointerDown={prepare} onFocusIn={prepare}>
      <Title />
      <div class="page">
        <QueueReminder />
        <KeptSeat />
        <nav class="tiles" aria-label="Ways to play">
          <Tile sprite={THINGS.target} detail="Learn it in five minutes" primary={isNew}>
            <Button action={async () => (await online()).playMission(TUTORIAL, 'Tutorial')}>Tutorial</Button>
          </Tile>
          <Tile sprite={THINGS.weaponCrate} detail="Challenges and stories">
            <a href="#missions">Missions</a>
          </Tile>
          <Tile sprite={WEAPON_ART.grenade} detail="Rated, against people" primary={!isNew}>
            <a href="#find">Find a match</a>
          </Tile>
          <Tile sprite={CUP} detail="The best on this server">
            <a href="#leaderboard">Leaderboard</a>
          </Tile>
        </nav>
        <section class="panel start" aria-label="A quick game">
          <NameField />
          <Select
            label="Opponent"
            value={bot}
            choices={STRENGTHS}
            choose={(each) => (strength.value = each)}
          />
          <Button look="primary" action={async () => (await online()).startWithBots(bot, true)}>
            Play against a bot
          </Button>
          <Button action={async () => (await online()).openRoom()}>Create a room</Button>
          <Button action={async () => (await online()).startWithBots('level2', false)}>Watch bots</Button>
        </section>
        <div class="cards">
          <Rooms />
          <Replays />
          <LobbyChat />
        </div>
        <footer class="row wrap">
          <a href="#profile">Your profile</a>
          <a href="#teams">Your teams</a>
          <a href="#controls">Controls</a>
          <a href="licenses.txt">Licences</a>
        </footer>
      </div>
    </main>
  );
}
