/** What the page adds to a match's results: a change of rating, or a mission's record and the next one. */
import { render } from 'preact';
import type { Client } from '../../client/index.js';
import { el } from '../dom.js';
import { RatingChange } from '../ladder/profile.js';
import { nextMission } from '../missions/menu.js';
import { missionOf, recordsOf } from '../missions/progress.js';
import { Button } from '../ui/controls.js';
import { useLoad } from '../ui/hooks.js';
import { Name } from '../ui/parts.js';

/** While the database is away, a match is counted later. */
const ASK_AGAIN_MS = 3000;
const MAX_ASKS = 20;

type Play = (script: string, title: string) => Promise<void>;

async function ratingChanges(client: Client, match: string) {
  for (let asks = 0; asks < MAX_ASKS && client.room?.matchId === match; asks++) {
    const changes = await client.ladder.ratingChanges(match);
    if (changes.length > 0) return changes;
    await new Promise((resolve) => setTimeout(resolve, ASK_AGAIN_MS));
  }
  return [];
}

function Ratings({ client, match }: { client: Client; match: string }) {
  const { value = [] } = useLoad(match, () => ratingChanges(client, match));
  const nameOf = (team: number) =>
    client.players?.find((player) => player.team === team)?.name ?? `Team ${team + 1}`;
  return (
    <>
      {value.map(({ id, team, ...rating }) => (
        <p key={id} class={id === client.player ? 'rating own' : 'rating'}>
          {id === client.player ? 'Your rating' : <Name of={nameOf(team)} />}: <RatingChange {...rating} />
        </p>
      ))}
      {client.team !== null && (
        <a class="button" href="#find">
          Find another match
        </a>
      )}
    </>
  );
}

function MissionEnd({ client, mission, play }: { client: Client; mission: string; play: Play }) {
  const { value: catalogue } = useLoad('catalogue', () => client.catalogue());
  const next = catalogue && client.match?.scriptResults.mission !== 'lost' && nextMission(catalogue, mission);
  return (
    <>
      {recordsOf(mission).map((record) => (
        <p>{record}</p>
      ))}
      {next && <Button action={() => play(next.script, next.title)}>Next: {next.title}</Button>}
    </>
  );
}

/** An element that is empty until the client's match is over. */
export function epilogueOf(client: Client, play: Play): HTMLElement {
  const element = el('div.epilogue');
  const fill = () => {
    const { queue, matchId } = client.room ?? {};
    const mission = missionOf(client);
    if (mission) render(<MissionEnd client={client} mission={mission} play={play} />, element);
    else if (queue && matchId) render(<Ratings client={client} match={matchId} />, element);
  };
  // A match that the player has left has no results to show.
  client.finished().then(fill, () => undefined);
  return element;
}
