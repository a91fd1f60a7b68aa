/** What the room has to say during a match: a pause, open votes, and players who have dropped or are idle. */
import { useMemo } from 'preact/hooks';
import type { RoomInfo, Vote, VoteKind } from '../../client/index.js';
import { Button } from '../ui/controls.js';
import { useNow } from '../ui/hooks.js';
import { clockTime } from '../words.js';
import { device, keyLabel, type Action } from './controls/actions.js';
import type { LiveMatch } from './live-match.js';

/** Counts down from `ms`, which was what was left when `since` was made. */
function Countdown({ ms, since }: { ms: number; since: unknown }) {
  const endsAtMs = useMemo(() => Date.now() + ms, [since]);
  return (
    <b role="timer" aria-live="off">
      {clockTime(endsAtMs - useNow())}
    </b>
  );
}

const KeyHint = ({ action }: { action: Action }) =>
  device.value === 'keys' ? <kbd aria-hidden="true" data-key={keyLabel(action)} /> : null;

const nameIn = ({ members }: RoomInfo, member: number | null | undefined) =>
  members.find(({ id }) => id === member)?.name ?? 'A spectator';

function VoteNote({ live, vote }: { live: LiveMatch; vote: Vote }) {
  const room = live.room.value;
  const wishes: Record<string, string> = {
    pause: 'asks for a pause',
    draw: 'offers a draw',
    rematch: 'offers a rematch',
    kick: `wants to vote ${nameIn(room, vote.member)} out`,
  };
  return (
    <div class="room-note panel">
      <span>
        <bdi>{nameIn(room, vote.agreed[0])}</bdi> {wishes[vote.kind] ?? `proposes: ${vote.kind}`} (
        {vote.agreed.length} of {vote.needed}). <Countdown ms={vote.endsInMs} since={room} />
      </span>
      {live.isAsked(vote) && (
        <>
          <Button look="small primary" action={() => live.answer(vote, true)}>
            Agree
            <KeyHint action="agree" />
          </Button>
          <Button look="small" action={() => live.answer(vote, false)}>
            Decline
            <KeyHint action="decline" />
          </Button>
        </>
      )}
    </div>
  );
}

export function Votes({ live }: { live: LiveMatch }) {
  const { votes = [] } = live.room.value;
  return (
    <>
      {votes.map((vote) => (
        <VoteNote key={`${vote.kind} ${vote.member}`} live={live} vote={vote} />
      ))}
    </>
  );
}

/** A button that proposes something, or agrees to it. */
export function Propose(props: { live: LiveMatch; kind: VoteKind; look?: string; children: string }) {
  const { live, kind, look, children } = props;
  const propose = () => {
    live.stage.panel.value = undefined;
    return live.client.vote(kind);
  };
  return (
    <Button look={look} action={propose}>
      {children}
    </Button>
  );
}

export function RoomNotes({ live }: { live: LiveMatch }) {
  const [room, pause, { client }] = [live.room.value, live.pause.value, live];
  const dropped = room.members.filter(
    ({ id, connected }) => !connected && room.seats.some(({ member }) => member === id),
  );
  const missed = room.seats.find(({ member, missedTurns }) => member === client.member && missedTurns);
  return (
    <div class="room-notes" role="status">
      {pause && (
        <div class="room-note pause panel">
          <span>
            Paused for up to <Countdown ms={pause.forMs} since={pause} />
          </span>
          {live.teams.length > 0 && (
            <Button look="small primary" action={() => client.unpause()}>
              Resume
              <KeyHint action="pause" />
            </Button>
          )}
        </div>
      )}
      <Votes live={live} />
      {dropped.map(({ id, name, keptForMs = room.graceMs }) => (
        <p key={id} class="room-note dropped panel">
          <span>
            <bdi>{name}</bdi> has lost the connection. The seat is kept for{' '}
            <Countdown ms={keptForMs} since={room} />
          </span>
        </p>
      ))}
      {missed && (
        <div class="room-note panel">
          <span>You let a turn run out, so your next ones are cut short.</span>
          <Button look="small primary" action={() => client.input({ type: 'release', key: 'precise' })}>
            I am back
          </Button>
        </div>
      )}
    </div>
  );
}
