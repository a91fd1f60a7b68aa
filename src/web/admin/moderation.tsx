/** The admin page's lists: reports, players, rooms, bans and the log. */
import { signal, useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import type { RoomListing } from '../../client/index.js';
import { fragmentOf } from '../address.js';
import { Thumbnail } from '../ui/art.js';
import { Button, Check, Field } from '../ui/controls.js';
import { usePages } from '../ui/paging.js';
import { Entry, Listing, Name, Panel } from '../ui/parts.js';
import { capitalised, counted, dateTime, mapTitle, roomState } from '../words.js';
import { call, REFRESH_MS, type Report, type Sanction } from './api.js';
import type { Sanctioning } from './sanction-dialog.js';

/** The ban or mute that is being drawn up. */
export const sanctioning = signal<Sanctioning | undefined>(undefined);

interface AdminListProps<T> {
  title: string;
  path: string;
  whenEmpty: string;
  tools?: (reload: () => void) => ComponentChildren;
  /** `remove` deletes the item on the server. */
  children: (item: T, remove: () => Promise<void>) => ComponentChildren;
}

function AdminList<T extends { id: string }>({ title, path, whenEmpty, tools, children }: AdminListProps<T>) {
  const page = usePages<T>(path, call, REFRESH_MS);
  const remove = ({ id }: T) => call(`${path.split('?')[0]}/${id}`, 'DELETE').then(page.reload);
  return (
    <Panel title={title} look="admin-list" tools={tools?.(page.reload)}>
      <Listing of={page} whenEmpty={whenEmpty}>
        {(item) => children(item, () => remove(item))}
      </Listing>
      {page.pager}
    </Panel>
  );
}

const Sanctions = (about: Omit<Sanctioning, 'kind'>) => (
  <>
    <Button look="quiet" action={() => (sanctioning.value = { ...about, kind: 'mute' })}>
      Mute
    </Button>
    <Button look="danger" action={() => (sanctioning.value = { ...about, kind: 'ban' })}>
      Ban
    </Button>
  </>
);

/** In a tab of its own, so that this page keeps its samples of the load. */
const Look = ({ at, children }: { at: Record<string, string | number>; children: string }) => (
  <a href={fragmentOf(at)} target="_blank">
    {children}
  </a>
);

function ReportEntry({ report, close }: { report: Report; close: () => Promise<void> }) {
  const { accused, reporter, reason, chat, match, tick, createdAt, closedBy } = report;
  return (
    <li class="report">
      <p>
        <b>
          <Name of={reporter.name} />
        </b>{' '}
        reports{' '}
        <b>
          <Name of={accused.name} />
        </b>
        : <q>{reason}</q>
      </p>
      <small>
        {[dateTime(createdAt), accused.player, accused.address, closedBy && `closed by ${closedBy}`]
          .filter(Boolean)
          .join(' · ')}
      </small>
      {chat.length > 0 && (
        <div class="evidence" role="group" aria-label="The chat around it" tabIndex={0}>
          {chat.map(({ player, name, to, text }) => (
            <p class={player === accused.player ? 'accused' : undefined}>
              <small>[{to}]</small>{' '}
              <b>
                <Name of={name} />
              </b>{' '}
              {text}
            </p>
          ))}
        </div>
      )}
      <div class="row actions">
        {match && <Look at={{ replay: match, tick: tick ?? 0 }}>Replay</Look>}
        {!closedBy && (
          <Button look="quiet" action={close}>
            Dismiss
          </Button>
        )}
        <Sanctions of={accused} done={closedBy ? undefined : close} />
      </div>
    </li>
  );
}

export function Reports() {
  const closed = useSignal(false);
  const tools = () => (
    <Check label="Closed ones" checked={closed.value} change={(on) => (closed.value = on)} />
  );
  return (
    <AdminList<Report>
      title="Reports"
      path={`reports?closed=${closed.value}`}
      whenEmpty="There are no reports."
      tools={tools}
    >
      {(report, close) => <ReportEntry key={report.id} report={report} close={close} />}
    </AdminList>
  );
}

export function Players() {
  const name = useSignal('');
  const search = () => (
    <Field
      bare
      kind="search"
      label="Find a whole name"
      placeholder="A whole name"
      value={name.value}
      commit={(text) => (name.value = text.trim())}
    />
  );
  return (
    <>
      <AdminList<{ id: string; name: string; address: string; room: string | null }>
        title="Connected to this node"
        path="clients"
        whenEmpty="Nobody is connected."
      >
        {({ id, name, address, room }) => (
          <Entry title={<Name of={name} />} detail={`${id} · ${address}`}>
            {room && <Look at={{ room }}>Room</Look>}
            <Sanctions of={{ player: id, name, address }} />
          </Entry>
        )}
      </AdminList>
      <AdminList<{ id: string; name: string | null; games: number; seenAt: string }>
        title="Known players"
        path={name.value ? `players?name=${encodeURIComponent(name.value)}` : 'players'}
        whenEmpty="There is no such player."
        tools={search}
      >
        {({ id, name, games, seenAt }, erase) => (
          <Entry
            key={id}
            title={<Name of={name ?? 'No name'} />}
            detail={`${id} · ${counted(games, 'match', 'matches')} · seen ${dateTime(seenAt)}`}
          >
            <Look at={{ player: id }}>Profile</Look>
            <Button
              look="quiet"
              action={() => confirm(`Erase the name, ratings and history of ${name ?? id}?`) && erase()}
            >
              Erase
            </Button>
            <Sanctions of={{ player: id, name: name ?? id }} />
          </Entry>
        )}
      </AdminList>
    </>
  );
}

export const Rooms = () => (
  <AdminList<RoomListing> title="Rooms" path="rooms" whenEmpty="There are no rooms.">
    {(room, close) => (
      <Entry
        key={room.id}
        picture={<Thumbnail map={room.map} />}
        title={<Name of={room.name} />}
        detail={[
          mapTitle(room.map),
          roomState(room),
          counted(room.memberCount, 'member'),
          room.queue && 'rated',
          room.locked && 'password',
          room.players?.join(', '),
        ]
          .filter(Boolean)
          .join(' · ')}
      >
        <Look at={{ room: room.id }}>Watch</Look>
        <Button look="danger" action={() => confirm(`Close the room ${room.name}?`) && close()}>
          Close
        </Button>
      </Entry>
    )}
  </AdminList>
);

export const Bans = () =>
  (['ban', 'mute'] as const).map((kind) => (
    <AdminList<Sanction>
      key={kind}
      title={`${capitalised(kind)}s`}
      path={`${kind}s`}
      whenEmpty={`No ${kind} is in force.`}
      tools={(done) => <Button action={() => (sanctioning.value = { kind, done })}>{`New ${kind}`}</Button>}
    >
      {({ id, player, address, reason, author, endsAt }, lift) => (
        <Entry
          key={id}
          title={reason}
          detail={[player, address, `by ${author}`, endsAt ? `until ${dateTime(endsAt)}` : 'with no end']
            .filter(Boolean)
            .join(' · ')}
        >
          {player && !player.startsWith('t') && <Look at={{ player }}>Profile</Look>}
          <Button action={lift}>Lift</Button>
        </Entry>
      )}
    </AdminList>
  ));

export const Log = () => (
  <AdminList<Record<'id' | 'createdAt' | 'author' | 'address' | 'action' | 'details', string>>
    title="Who did what"
    path="log"
    whenEmpty="Nothing has been done yet."
  >
    {({ id, createdAt, author, address, action, details }) => (
      <Entry
        key={id}
        title={action}
        detail={[dateTime(createdAt), author, address, details].filter(Boolean).join(' · ')}
      />
    )}
  </AdminList>
);
