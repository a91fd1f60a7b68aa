/** Where the links lead that players send each other: to a room, and to a replay. */
import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { RoomListing, Ticket } from '../../client/index.js';
import { returnToLastPage } from '../address.js';
import { getJson } from '../downloads.js';
import { online } from '../lazy.js';
import { attempt, sentence } from '../notices.js';
import { isRefusal } from '../refusal.js';
import { dropTicket, ticketFor } from '../seats.js';
import { Thumbnail } from '../ui/art.js';
import { Button, Field, Form } from '../ui/controls.js';
import { useLoad } from '../ui/hooks.js';
import { NameField } from '../ui/name-field.js';
import { Waiting } from '../ui/page.js';
import { Name } from '../ui/parts.js';
import { mapTitle, roomState, scriptTitle } from '../words.js';
import { Title } from './title.js';

/** Refusals of a ticket that mean its place is gone for good. */
const LOST_CODES = ['no_such_room', 'bad_token'];

async function resume(ticket: Ticket): Promise<void> {
  try {
    await (await online()).resumeSeat(ticket);
  } catch (error) {
    if (!isRefusal(error) || !LOST_CODES.includes(error.code)) throw error;
    dropTicket(ticket.token);
  }
}

function Invitation({ room, seatInUse }: { room: RoomListing; seatInUse: Ticket | undefined }) {
  const password = useSignal('');
  const { id, name, map, hostName, players = [], scripts = [], locked } = room;
  const hasSeat = room.phase === 'lobby' && room.openSeats > 0;
  const enter = async (sits: boolean) => (await online()).enterRoom(id, { password: password.value, sits });
  return (
    <Form look="panel door" action={() => enter(true)}>
      <h2>
        <span>
          {hostName ? (
            <>
              <Name of={hostName} /> invites you
            </>
          ) : (
            'You are invited'
          )}{' '}
          to {hasSeat ? 'play' : 'watch'}
        </span>
      </h2>
      <div class="row">
        <Thumbnail map={map} />
        <div class="grow">
          <b>
            <Name of={name} />
          </b>
          <p class="note">{[mapTitle(map), ...scripts.map(scriptTitle), roomState(room)].join(' · ')}</p>
          {players.length > 0 && (
            <p class="note">
              With{' '}
              {players.map((player, at) => (
                <>
                  {at > 0 && ', '}
                  <Name of={player} />
                </>
              ))}
            </p>
          )}
        </div>
      </div>
      {room.restricted && <p class="note">This room admits only the players on its list.</p>}
      {seatInUse && (
        <p class="reminder row">
          <span class="grow">You are in this room in another tab.</span>
          <Button action={() => resume(seatInUse)}>Move here</Button>
        </p>
      )}
      <NameField />
      {locked && (
        <Field
          label="Password"
          name="password"
          kind="password"
          value={password.value}
          input={(text) => (password.value = text)}
        />
      )}
      <div class="row">
        <button type="submit" class="primary large grow">
          Join
        </button>
        {hasSeat && <Button action={() => enter(false)}>Just watch</Button>}
        <Button look="quiet" action={returnToLastPage}>
          Back
        </Button>
      </div>
    </Form>
  );
}

function DeadEnd({ title, why }: { title: string; why: string }) {
  return (
    <div class="panel door">
      <h2>{title}</h2>
      <p class="why">{sentence(why)}</p>
      <Button look="primary" action={returnToLastPage}>
        Back
      </Button>
    </div>
  );
}

const Door = ({ children }: { children: preact.ComponentChildren }) => (
  <main>
    <Title />
    <div class="page">{children}</div>
  </main>
);

/** A player who has a place in the room gets it back, and anybody else is told what they are invited to. */
export function InvitationPage({ id }: { id: string }) {
  const seat = useLoad(id, async () => {
    const found = await ticketFor(id);
    if (found && !found.inUse) await attempt(() => resume(found.ticket));
    return { inUse: found?.inUse ? found.ticket : undefined };
  });
  const room = useLoad(id, () => getJson<RoomListing>(`api/rooms/${encodeURIComponent(id)}`));
  if (!seat.value || !(room.value ?? room.failure)) return <Waiting>Finding the room…</Waiting>;
  return (
    <Door>
      {room.value ? (
        <Invitation room={room.value} seatInUse={seat.value.inUse} />
      ) : (
        <DeadEnd title="This invitation leads nowhere" why={room.failure!.message} />
      )}
    </Door>
  );
}

export function ReplayLink({ id, tick }: { id: string; tick: number }) {
  const isShown = useSignal(true);
  useEffect(() => () => void (isShown.value = false), []);
  const startTick = Number.isSafeInteger(tick) && tick > 0 ? tick : undefined;
  const { failure } = useLoad(id, async () =>
    (await online()).watchStored(id, startTick, () => isShown.peek()),
  );
  if (!failure) return <Waiting>Downloading the replay…</Waiting>;
  return (
    <Door>
      <DeadEnd title="This replay can't be shown" why={failure.message} />
    </Door>
  );
}
