/** A player's record: ratings with their curves, statistics, and matches. */
import { useSignal } from '@preact/signals';
import type { HistoryEntry, Profile } from '../../client/index.js';
import { fragmentOf } from '../address.js';
import { getJson } from '../downloads.js';
import { Thumbnail } from '../ui/art.js';
import { Chart } from '../ui/chart.js';
import { Button } from '../ui/controls.js';
import { useLoad, type Loading } from '../ui/hooks.js';
import { Page } from '../ui/page.js';
import { Empty, Entry, Figures, Listing, Name, Panel, Pending, Sides } from '../ui/parts.js';
import { capitalised, timeAgo, mapTitle } from '../words.js';

/** The most that the server gives at once. */
export const HISTORY_LENGTH = 200;
const MATCHES_AT_A_TIME = 15;
const OUTCOMES = { win: 'Won', loss: 'Lost', draw: 'Draw' };

export const PlayerLink = ({ id, name, bot }: { id: string; name: string; bot: boolean }) => (
  <>
    <a href={fragmentOf({ player: id })}>
      <Name of={name} />
    </a>
    {bot && <span class="tag">bot</span>}
  </>
);

export const RatingChange = ({ before, after }: { before: number; after: number }) => (
  <>
    <b>{after}</b>{' '}
    <span class={after < before ? 'bad' : 'good'}>
      ({after < before ? '−' : '+'}
      {Math.abs(after - before)})
    </span>
  </>
);

function Rating({ standing, history }: { standing: Profile['ratings'][number]; history: HistoryEntry[] }) {
  const { queue, rating, rank, games, wins, provisional } = standing;
  const rated = history.filter((match) => match.queue === queue && match.rating).reverse();
  const values = rated.flatMap((match, at) =>
    at === 0 ? [match.rating!.before, match.rating!.after] : match.rating!.after,
  );
  return (
    <Panel title={capitalised(queue)} tools={provisional && <span class="tag">provisional</span>}>
      <Figures of={{ Rating: rating, Rank: rank ?? '–', Matches: games, Won: wins }} />
      {rated.length > 0 && (
        <Chart
          title="Rating"
          values={values}
          ends={[timeAgo(rated[0]!.endedAt), timeAgo(rated.at(-1)!.endedAt)]}
        />
      )}
    </Panel>
  );
}

function Match({ id, map, queue, outcome, rating, players, endedAt }: HistoryEntry) {
  const detail = (
    <>
      <span class={outcome === 'win' ? 'good' : outcome === 'loss' ? 'bad' : ''}>
        {outcome ? OUTCOMES[outcome] : 'Not counted'}
      </span>
      {rating && (
        <>
          {' '}
          · <RatingChange {...rating} />
        </>
      )}
      {` · ${queue ? capitalised(queue) : 'Unrated'} · ${mapTitle(map)} · ${timeAgo(endedAt)}`}
    </>
  );
  return (
    <Entry picture={<Thumbnail map={map} />} title={<Sides players={players} />} detail={detail}>
      <a class="button" href={fragmentOf({ replay: id })}>
        Replay
      </a>
    </Entry>
  );
}

export function PlayerRecord({ profile, history }: { profile: Profile; history: Loading<HistoryEntry[]> }) {
  const shown = useSignal(MATCHES_AT_A_TIME);
  const { games, wins, turns, damage, kills } = profile.statistics;
  const matches = history.value ?? [];
  return (
    <>
      {profile.ratings.length === 0 && <Empty>No rated matches yet.</Empty>}
      {profile.ratings.map((standing) => (
        <Rating key={standing.queue} standing={standing} history={matches} />
      ))}
      <Panel
        title="All matches"
        look="history"
        tools={profile.since && <small>Joined {timeAgo(profile.since)}</small>}
      >
        <Figures of={{ Matches: games, Won: wins, Turns: turns, Damage: damage, Kills: kills }} />
        <Listing
          of={{ ...history, value: history.value?.slice(0, shown.value) }}
          whenEmpty="No matches to show."
        >
          {(match) => <Match key={match.id} {...match} />}
        </Listing>
        {matches.length > shown.value && (
          <Button action={() => (shown.value += MATCHES_AT_A_TIME)}>Show more</Button>
        )}
      </Panel>
    </>
  );
}

export function PlayerPage({ id }: { id: string }) {
  const path = `api/players/${encodeURIComponent(id)}`;
  const profile = useLoad(path, () => getJson<Profile>(path));
  const history = useLoad(path, () => getJson<HistoryEntry[]>(`${path}/matches?limit=${HISTORY_LENGTH}`));
  return (
    <Page
      title={profile.value?.name ?? 'Player'}
      look="narrow"
      tools={profile.value?.bot && <span class="tag">bot</span>}
    >
      {profile.value ? <PlayerRecord profile={profile.value} history={history} /> : <Pending of={profile} />}
    </Page>
  );
}
