import type { LeaderboardEntry, QueueInfo } from '../../client/index.js';
import { fragmentOf, setAddress } from '../address.js';
import { getJson } from '../downloads.js';
import { playerId } from '../player.js';
import { useLoad } from '../ui/hooks.js';
import { Page } from '../ui/page.js';
import { usePages } from '../ui/paging.js';
import { Empty, Panel, Pending, Table, Tabs } from '../ui/parts.js';
import { capitalised } from '../words.js';
import { PlayerLink } from './profile.js';

function Board({ queue }: { queue: string }) {
  const page = usePages<LeaderboardEntry>(`api/leaderboard?queue=${encodeURIComponent(queue)}`, getJson);
  const row = (entry: LeaderboardEntry, at: number) => (
    <tr key={entry.id} class={entry.id === playerId.value ? 'own' : undefined}>
      <td>
        <span class={`rank rank-${page.skipped + at + 1}`}>{page.skipped + at + 1}</span>
      </td>
      <th scope="row">
        <PlayerLink {...entry} />
        {entry.id === playerId.value && <span class="tag">you</span>}
      </th>
      <td>
        <b>{entry.rating}</b>
        {entry.provisional && '?'}
      </td>
      <td>{entry.games}</td>
      <td>{entry.wins}</td>
    </tr>
  );
  return (
    <Panel title={capitalised(queue)}>
      {!page.value ? (
        <Pending of={page} />
      ) : page.value.length === 0 ? (
        <Empty>
          Nobody is here yet. <a href="#find">Play a rated match</a> to be the first.
        </Empty>
      ) : (
        <Table label="Players, best first" heads={['Rank', 'Player', 'Rating', 'Played', 'Won']}>
          {page.value.map(row)}
        </Table>
      )}
      {page.value?.some(({ provisional }) => provisional) && (
        <p class="note">A rating with a ? rests on few matches.</p>
      )}
      {page.pager}
    </Panel>
  );
}

export function LeaderboardPage({ queue }: { queue: string }) {
  const queues = useLoad('queues', () => getJson<QueueInfo[]>('api/queues'));
  const shown = queue || queues.value?.[0]?.name;
  const tabs = queues.value?.map(({ name }) => [name, capitalised(name)] as const) ?? [];
  const choose = (leaderboard: string) => setAddress(fragmentOf({ leaderboard }));
  return (
    <Page
      title="Leaderboard"
      look="narrow"
      tools={shown && <Tabs label="Queues" tabs={tabs} current={shown} choose={choose} />}
    >
      {shown ? (
        <Board queue={shown} />
      ) : queues.value ? (
        <Empty>This server has no rated matches.</Empty>
      ) : (
        <Pending of={queues} />
      )}
    </Page>
  );
}
