/** The menu of missions, by kind. */
import { useSignal } from '@preact/signals';
import type { CampaignInfo, Catalogue, MissionInfo, ScoreEntry } from '../../client/index.js';
import { THINGS } from '../../picture/art/things.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { fragmentOf, setAddress } from '../address.js';
import { getJson } from '../downloads.js';
import { PlayerLink } from '../ladder/profile.js';
import { playerId } from '../player.js';
import { playMission } from '../session/rooms.js';
import { Icon } from '../ui/art.js';
import { Button } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { useLoad } from '../ui/hooks.js';
import { Page } from '../ui/page.js';
import { Empty, Entry, Panel, Pending, Table, Tabs } from '../ui/parts.js';
import { missionsOfCampaign, missionsOfKind, type MenuEntry } from './menu.js';
import { campaignVariables, forgetCampaign, raceTime, recordsOf, TUTORIAL } from './progress.js';

const KINDS = {
  training: { title: 'Training', sprite: THINGS.target },
  challenge: { title: 'Challenges', sprite: WEAPON_ART.rope },
  scenario: { title: 'Scenarios', sprite: THINGS.barrel },
  campaign: { title: 'Campaigns', sprite: THINGS.saucer },
};
type Kind = keyof typeof KINDS;

function Scores({ mission, close }: { mission: MissionInfo; close: () => void }) {
  const path = `api/scores?limit=50&mission=${encodeURIComponent(mission.script)}`;
  const scores = useLoad(path, () => getJson<ScoreEntry[]>(path));
  const [first] = scores.value ?? [];
  return (
    <Dialog title={mission.title} close={close}>
      {!scores.value && <Pending of={scores} />}
      {scores.value && !first && <Empty>Nobody has a score here yet.</Empty>}
      {first && (
        <Table
          label="Best scores"
          heads={['Rank', 'Player', first.measure === 'time' ? 'Time' : 'Score', 'Proof']}
        >
          {scores.value!.map((entry, at) => (
            <tr key={entry.id} class={entry.id === playerId.value ? 'own' : undefined}>
              <td>{at + 1}</td>
              <th scope="row">
                <PlayerLink {...entry} />
              </th>
              <td>{entry.measure === 'time' ? raceTime(entry.value) : entry.value}</td>
              <td>
                <a href={fragmentOf({ replay: entry.match })}>Replay</a>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Dialog>
  );
}

function Missions({ entries }: { entries: MenuEntry[] }) {
  const scoresOf = useSignal<MissionInfo | undefined>(undefined);
  const next = entries.find(({ open, won }) => open && !won);
  const row = (entry: MenuEntry) => {
    const { script, title, description, kind, open, won } = entry;
    const detail = (
      <>
        {open && description}
        <span class="record">{recordsOf(script).join(' · ')}</span>
      </>
    );
    const heading = (
      <>
        {title}
        {won && <span class="tag good">✓ Won</span>}
      </>
    );
    return (
      <Entry
        key={script}
        look={open ? '' : 'locked'}
        picture={<Icon sprite={KINDS[kind].sprite} />}
        title={heading}
        detail={detail}
      >
        {kind !== 'campaign' && script !== TUTORIAL && (
          <Button look="quiet" label={`Scores of ${title}`} action={() => (scoresOf.value = entry)}>
            Scores
          </Button>
        )}
        {open ? (
          <Button
            look={entry === next ? 'primary' : ''}
            name={script}
            label={`Play ${title}`}
            action={() => playMission(script, title)}
          >
            Play
          </Button>
        ) : (
          !won && <small>Locked</small>
        )}
      </Entry>
    );
  };
  return (
    <>
      <ul class="listing missions">{entries.map(row)}</ul>
      {scoresOf.value && <Scores mission={scoresOf.value} close={() => (scoresOf.value = undefined)} />}
    </>
  );
}

function Group({ title, entries, reset }: { title: string; entries: MenuEntry[]; reset?: () => unknown }) {
  const won = entries.filter((entry) => entry.won).length;
  const tools = (
    <>
      <small>{`${won} of ${entries.length} won`}</small>
      <progress aria-label={`Progress in ${title}`} value={won} max={entries.length} />
      {reset && (
        <Button look="quiet small" action={reset}>
          Start over
        </Button>
      )}
    </>
  );
  return (
    <Panel title={title} tools={tools}>
      <Missions entries={entries} />
    </Panel>
  );
}

function Campaign({ catalogue, campaign }: { catalogue: Catalogue; campaign: CampaignInfo }) {
  const folder = `Missions/Campaign/${campaign.name}`;
  const reset = () => confirm(`Forget your progress in ${campaign.title}?`) && forgetCampaign(folder);
  const entries = missionsOfCampaign(catalogue, campaign);
  return (
    <Group
      title={campaign.title}
      entries={entries}
      reset={folder in campaignVariables.value ? reset : undefined}
    />
  );
}

export function MissionsPage({ kind }: { kind: string }) {
  const loading = useLoad('catalogue', () => getJson<Catalogue>('api/catalogue'));
  const catalogue = loading.value;
  const kinds = (Object.keys(KINDS) as Kind[]).filter((each) =>
    catalogue?.missions?.some((mission) => mission.kind === each),
  );
  const shown = kinds.find((each) => each === kind) ?? kinds[0];
  const tabs = kinds.map((each) => [each, KINDS[each].title] as const);
  const choose = (missions: string) => setAddress(fragmentOf({ missions }));
  return (
    <Page
      title="Missions"
      look="narrow"
      tools={shown && <Tabs label="Kinds of mission" tabs={tabs} current={shown} choose={choose} />}
    >
      {!catalogue ? (
        <Pending of={loading} />
      ) : !shown ? (
        <Empty>This server has no missions.</Empty>
      ) : shown === 'campaign' ? (
        catalogue.campaigns?.map((campaign) => (
          <Campaign key={campaign.name} catalogue={catalogue} campaign={campaign} />
        ))
      ) : (
        <Group key={shown} title={KINDS[shown].title} entries={missionsOfKind(catalogue, shown)} />
      )}
      <p class="note">
        Your progress is kept in this browser. Outside campaigns, your best result goes on the server's list,
        with your name and its replay.
      </p>
    </Page>
  );
}
