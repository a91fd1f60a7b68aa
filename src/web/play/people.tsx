/** Who plays and who watches, with the ways to vote out, ignore or report them. */
import { useSignal } from '@preact/signals';
import type { RoomInfo } from '../../client/index.js';
import { Button } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { PeopleDialog } from '../ui/people.js';
import { Emblem } from './emblem.js';
import type { LiveMatch } from './live-match.js';

type Member = RoomInfo['members'][number];

/** The room lists spectators by name only while there are few. */
export const spectatorCount = ({ memberCount, seats }: RoomInfo): number =>
  memberCount - new Set(seats.flatMap(({ member }) => member ?? [])).size;

export function People({ live }: { live: LiveMatch }) {
  const [room, { client }, complains] = [live.room.value, live, useSignal(false)];
  const { teams } = live.playhead.match.view();
  const watchers = room.members.filter(({ id }) => !room.seats.some(({ member }) => member === id));
  const unlisted = spectatorCount(room) - watchers.length;
  const close = () => (live.stage.panel.value = undefined);
  const voteOut = (member: number) => client.vote('kick', { member }).then(close);
  const measures = ({ id, name }: Member) =>
    id === client.member ? (
      <small>you</small>
    ) : (
      live.teams.length > 0 && (
        <Button look="small" label={`Vote out ${name}`} action={() => voteOut(id)}>
          Vote out
        </Button>
      )
    );
  // Somebody who has left may be the one to report.
  if (complains.value)
    return (
      <PeopleDialog
        people={[...live.met.values()]}
        connection={() => Promise.resolve(client)}
        close={close}
      />
    );
  return (
    <Dialog title="Players and spectators" look="people" close={close}>
      <ul>
        {room.seats.map(({ team, name, member: id }) => {
          const member = room.members.find((each) => each.id === id);
          return (
            <li key={team}>
              <Emblem clan={teams[team]!.clan} color={teams[team]!.color} />
              <span class="grow">
                <bdi>{member?.name ?? live.nameOf(team)}</bdi>{' '}
                <small>
                  {[name, member?.bot && 'a bot', member?.connected === false && 'away']
                    .filter(Boolean)
                    .join(' · ')}
                </small>
              </span>
              {member && measures(member)}
            </li>
          );
        })}
      </ul>
      <h3>{spectatorCount(room) > 0 ? 'Watching' : 'Nobody is watching'}</h3>
      {watchers.length > 0 && (
        <ul>
          {watchers.map((member) => (
            <li key={member.id}>
              <bdi class="grow">{member.name}</bdi>
              {measures(member)}
            </li>
          ))}
        </ul>
      )}
      {unlisted > 0 && (
        <p class="note">{watchers.length > 0 ? `And ${unlisted} more` : `${unlisted} spectators`}</p>
      )}
      {live.met.size > 1 && (
        <Button action={() => (complains.value = true)}>Ignore or report somebody</Button>
      )}
    </Dialog>
  );
}
