/** Who plays on which side, who watches, and the button that starts the match. */
import { clanColors, type BotName, type Client, type RoomInfo, type Seat } from '../../client/index.js';
import { cssColor } from '../../picture/surface.js';
import { BOT_TITLES } from '../bot-titles.js';
import { showStatus } from '../notices.js';
import { Emblem } from '../play/emblem.js';
import { Refusal } from '../refusal.js';
import { sitDown } from '../session/rooms.js';
import { Button, Select, type Choices } from '../ui/controls.js';
import { Entry, Name } from '../ui/parts.js';
import { Portrait } from '../ui/portrait.js';
import { settingsSent } from './settings.js';

interface InRoom {
  client: Client;
  room: RoomInfo;
}

const BOTS: Choices<BotName | null> = [
  [null, 'Add a bot'],
  ...(Object.entries(BOT_TITLES) as [BotName, string][]),
];

const getReady = (client: Client): Promise<void> => client.ready().finally(() => showStatus());

function SeatEntry({ client, room, seat, color }: InRoom & { seat: Seat; color: number }) {
  const { team, member, bot, scripted, lineup } = seat;
  const player = room.members.find(({ id }) => id === member);
  const [hosts, isOwn, isOpen] = [room.host === client.member, member === client.member, !player && !bot];
  // The host gets ready by starting the match.
  const readiness = member === room.host ? 'host' : player?.ready ? '✓ ready' : 'not ready';
  const detail = [lineup?.name ?? seat.name, player && readiness, player?.connected === false && 'away'];
  const title = (
    <>
      <Emblem clan={seat.clan} color={color} />{' '}
      <Name of={player?.name ?? (bot ? BOT_TITLES[bot] : 'Open seat')} />
      {isOwn && <span class="tag">you</span>}
      {player?.bot && <span class="tag">bot</span>}
    </>
  );
  // One button does all of these in turn, so that it keeps the keyboard's focus as the seat changes hands.
  const [label, action] = isOpen
    ? ['Sit here', () => sitDown(client, team)]
    : isOwn
      ? ['Stand up', () => client.stand(team)]
      : player
        ? ['Kick', () => client.kick(player.id)]
        : ['Remove', () => client.removeBot(team)];
  const mayChange = !room.queue;
  return (
    <Entry
      look={isOpen ? 'open' : ''}
      picture={<Portrait color={color} hat={lineup?.hats?.[0]} />}
      title={title}
      detail={detail.filter(Boolean).join(' · ')}
      accent={cssColor(color)}
    >
      {mayChange && (isOpen || isOwn || (hosts && !scripted)) && (
        <Button look="small quiet" name={`seat ${team}`} action={action}>
          {label}
        </Button>
      )}
      {mayChange && isOpen && client.team !== null && (
        <Button
          look="small quiet"
          label={`Hot seat: play ${seat.name} too, at this screen`}
          action={() => sitDown(client, team, true).then(() => focusSeat(team))}
        >
          Hot seat
        </Button>
      )}
      {mayChange && isOpen && hosts && (
        <BotChoice seat={seat} add={(bot) => client.addBot(bot, team).then(() => focusSeat(team))} />
      )}
    </Entry>
  );
}

/** For a control that goes away once it has been used. */
const focusSeat = (team: number) => document.querySelector<HTMLElement>(`[name="seat ${team}"]`)?.focus();

function BotChoice({ seat, add }: { seat: Seat; add: (bot: BotName) => Promise<void> }) {
  return (
    <Select
      bare
      label={`A bot for ${seat.name}`}
      value={null}
      choices={BOTS}
      choose={(bot) => bot && add(bot)}
    />
  );
}

/** Allies are listed together. `colors` are those of the preview, which knows what scripts make of them. */
export function Seats({ client, room, colors = [] }: InRoom & { colors?: number[] }) {
  const asked = room.seats.map(({ team, clan, lineup }) => ({
    clan,
    color: lineup?.color ?? room.config.teams[team]?.color,
  }));
  const settled = room.config.teams.length === room.seats.length ? clanColors(asked) : [];
  const colorOf = ({ team }: Seat) => settled[team] ?? colors[team] ?? 0xb9c2dc;
  return (
    <ul class="listing">
      {room.seats
        .toSorted((a, b) => a.clan - b.clan)
        .map((seat) => (
          <SeatEntry key={seat.team} client={client} room={room} seat={seat} color={colorOf(seat)} />
        ))}
    </ul>
  );
}

export function Spectators({ client, room }: InRoom) {
  const seated = new Set(room.seats.map(({ member }) => member));
  const watchers = room.members.filter(({ id }) => !seated.has(id));
  const unlisted = room.memberCount - room.members.length;
  if (watchers.length + unlisted <= 0) return null;
  return (
    <div class="row wrap watchers">
      <h3>Watching</h3>
      {watchers.map(({ id, name }) => (
        <span key={id} class="tag">
          <Name of={name} />
          {room.host === client.member && id !== client.member && (
            <Button look="quiet" label={`Kick ${name}`} action={() => client.kick(id)}>
              ×
            </Button>
          )}
        </span>
      ))}
      {unlisted > 0 && <small>and {unlisted} more</small>}
    </div>
  );
}

export function StartButton({ client, room }: InRoom) {
  const seated = client.team !== null;
  if (room.host === client.member) {
    const start = async () => {
      await settingsSent();
      if (client.room?.openSeats)
        throw new Refusal('not_ready', 'a seat is still open: add a bot, or send a friend the invitation');
      if (seated) await getReady(client);
      if (client.room?.phase === 'lobby') await client.start();
    };
    return (
      <Button look="primary large" action={start}>
        Start the match
      </Button>
    );
  }
  if (!seated)
    return (
      <p class="note">
        {room.host === null ? 'The match starts when all are ready.' : 'The host starts the match.'}
      </p>
    );
  const isReady = room.members.some(({ id, ready }) => id === client.member && ready);
  return (
    <Button
      look={isReady ? 'large' : 'primary large'}
      name="ready"
      action={() => (isReady ? client.unready() : getReady(client))}
    >
      {isReady ? 'Not ready' : 'Ready'}
    </Button>
  );
}
