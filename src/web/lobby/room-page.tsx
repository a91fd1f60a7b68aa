/** A room before its match. */
import { useSignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { Catalogue, Client, RoomInfo } from '../../client/index.js';
import { linkTo } from '../address.js';
import { TeamEditor } from '../editors/team-editor.js';
import { attempt, sentence } from '../notices.js';
import { bringTeams } from '../session/rooms.js';
import { roomChat } from '../session/session.js';
import * as state from '../state.js';
import { Button } from '../ui/controls.js';
import { CopyLink } from '../ui/copy-link.js';
import { Dialog } from '../ui/dialog.js';
import { useLoad, useNow } from '../ui/hooks.js';
import { Page, Waiting } from '../ui/page.js';
import { Mount, Panel } from '../ui/parts.js';
import { clockTime, mapTitle } from '../words.js';
import { GameSetup, RoomSetup } from './game-setup.js';
import { LandSetup } from './land-setup.js';
import { Preview } from './preview.js';
import { Seats, Spectators, StartButton } from './seats.js';
import { changeSettings } from './settings.js';
import type { SetupProps } from './setup-props.js';

const NO_CATALOGUE: Catalogue = { maps: [], scripts: [], profiles: [] };

type InRoom = { client: Client; room: RoomInfo };

function Countdown({ room }: { room: RoomInfo }) {
  const endsAtMs = useMemo(() => Date.now() + (room.readyInMs ?? 0), [room]);
  const leftMs = endsAtMs - useNow();
  if (room.readyInMs === undefined) return null;
  return (
    <p class="countdown">
      Get ready within <b role="timer">{clockTime(leftMs)}</b>
    </p>
  );
}

/** A queue has found a match, which starts once all its players have said that they are there. */
function ReadyCheck({ client, room }: InRoom) {
  const leave = (
    <Button look="quiet" action={() => client.leaveRoom()}>
      {client.team === null ? 'Leave' : 'Decline'}
    </Button>
  );
  return (
    <Page title="Match found!" look="narrow room" withoutLinks tools={leave}>
      <Panel title={`Rated · ${mapTitle(room.map)}`} look="seats" tools={<Countdown room={room} />}>
        <Seats client={client} room={room} />
        <StartButton client={client} room={room} />
        <p class="note">Once it has started, leaving counts as a loss.</p>
      </Panel>
    </Page>
  );
}

function OwnTeam({ client }: { client: Client }) {
  const edits = useSignal(false);
  const close = () => {
    edits.value = false;
    void attempt(() => bringTeams(client));
  };
  return (
    <>
      <Button look="quiet small" action={() => (edits.value = true)}>
        Edit my team
      </Button>
      {edits.value && (
        <Dialog title="Your teams" look="wide flush" close={close}>
          <TeamEditor />
        </Dialog>
      )}
    </>
  );
}

function Lobby({ client, room }: InRoom) {
  const { value: catalogue = NO_CATALOGUE } = useLoad('catalogue', () => client.catalogue());
  const colors = useSignal<number[]>([]);
  // The room is `preparing` for a moment after each change. A control that was locked for it would lose the focus.
  const hosts = room.host === client.member;
  const goesOn = room.fromTick !== undefined;
  const setup: SetupProps = {
    client,
    room,
    catalogue,
    locked: !hosts || goesOn,
    change: (changes) => changeSettings(client, changes),
  };
  return (
    <Page
      title={room.name}
      look="room"
      withoutLinks
      tools={<Button action={() => client.leaveRoom()}>Leave</Button>}
    >
      <div class="columns">
        <div class="stack">
          <section class="panel" aria-label="The match">
            <Preview client={client} room={room} onColors={(drawn) => (colors.value = drawn)} />
            {goesOn && (
              <p class="reminder">
                The match goes on from {clockTime(room.fromTick!)} of its replay. This is its land at the
                start.
              </p>
            )}
            <LandSetup {...setup} />
            <GameSetup {...setup} />
            {room.warnings.map((warning) => (
              <p class="note">{sentence(warning)}</p>
            ))}
          </section>
          {hosts && (
            <Panel title="The room">
              <RoomSetup client={client} room={room} />
            </Panel>
          )}
        </div>
        <div class="stack">
          <Panel
            title="Players"
            look="seats"
            tools={
              <>
                <Countdown room={room} />
                {!goesOn && <OwnTeam client={client} />}
              </>
            }
          >
            <Seats client={client} room={room} colors={colors.value} />
            <Spectators client={client} room={room} />
            <CopyLink name="invitation" label="Invitation link" link={linkTo({ room: room.id })} />
            <StartButton client={client} room={room} />
          </Panel>
          <Panel title="Chat">
            <Mount element={roomChat().element} />
          </Panel>
        </div>
      </div>
    </Page>
  );
}

export function RoomPage() {
  const [client, room] = [state.client.value, state.room.value];
  if (!client || !room) return null;
  if (room.phase === 'playing' || room.phase === 'finished') return <Waiting>Loading the match…</Waiting>;
  return room.queue ? (
    <ReadyCheck client={client} room={room} />
  ) : (
    <Lobby key={room.id} client={client} room={room} />
  );
}
