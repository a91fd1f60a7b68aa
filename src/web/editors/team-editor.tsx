/** Edits the teams that the player brings to matches. Every change is kept at once, in this browser. */
import { useSignal } from '@preact/signals';
import { CLAN_COLORS, MAX_HOGS_PER_TEAM, readTeam, type Catalogue, type Lineup } from '../../client/index.js';
import { cssColor } from '../../picture/surface.js';
import { getJson } from '../downloads.js';
import { toast } from '../notices.js';
import { MAX_NAME_LENGTH, plain, teams } from '../player.js';
import { squad, SQUAD_COUNT } from '../squads.js';
import { Art } from '../ui/art.js';
import { Button, Field, named, Select } from '../ui/controls.js';
import { OpenFile } from '../ui/files.js';
import { Gallery } from '../ui/gallery.js';
import { useLoad } from '../ui/hooks.js';
import { Empty, Panel, Tabs } from '../ui/parts.js';
import { Portrait } from '../ui/portrait.js';

const COLOR_NAMES = ['Red', 'Blue', 'Cyan', 'Purple', 'Pink', 'Green', 'Orange', 'Brown', 'Yellow'];
const NO_LOOKS = { hats: [], graves: [], flags: [], voices: [] };
const PLAIN_COLOR = 0xb9c2dc;

type Looks = Record<keyof typeof NO_LOOKS, string[]>;
type Picking = 'flag' | 'grave' | { hog: number };

const flagArt = (flag: string) => <Art look="team-flag" path={`Graphics/Flags/${flag}.png`} />;
const graveArt = (grave: string) => <Art look="sheet-frame" path={`Graphics/Graves/${grave}.png`} />;

function lineupFrom(bytes: Uint8Array, file: string): Lineup {
  const { name, hogs, color, hats, grave, flag, voice } = readTeam(bytes, file);
  const names = Array.isArray(hogs) ? hogs.map((hog, at) => plain(hog) || `Hog ${at + 1}`) : undefined;
  return { name: plain(name ?? '') || 'Team', hogs: names, color, hats, grave, flag, voice };
}

function TeamForm({
  team,
  looks,
  change,
}: {
  team: Lineup;
  looks: Looks;
  change: (changes: Lineup) => void;
}) {
  const picking = useSignal<Picking | undefined>(undefined);
  const color = team.color ?? PLAIN_COLOR;
  const hogs = Array.from({ length: MAX_HOGS_PER_TEAM }, (_, at) => team.hogs?.[at] ?? `Hog ${at + 1}`);
  const hats = hogs.map((_, at) => team.hats?.[at] ?? 'NoHat');
  const item = (name: string, chosen: boolean, changes: Lineup) => ({
    name,
    title: name.replaceAll('_', ' '),
    chosen,
    choose: () => change(changes),
  });
  function gallery(of: Picking) {
    const common = { look: 'dense', close: () => (picking.value = undefined) };
    if (of === 'flag') {
      const items = looks.flags.map((flag) => ({
        ...item(flag, flag === team.flag, { flag }),
        picture: flagArt(flag),
      }));
      return <Gallery {...common} title="Choose a flag" items={items} />;
    }
    if (of === 'grave') {
      const items = looks.graves.map((grave) => ({
        ...item(grave, grave === team.grave, { grave }),
        picture: graveArt(grave),
      }));
      return <Gallery {...common} title="Choose a grave" items={items} />;
    }
    const items = [...new Set(['NoHat', ...looks.hats])].map((hat) => ({
      ...item(hat, hat === hats[of.hog], { hats: hats.with(of.hog, hat) }),
      picture:
        hat === 'NoHat' ? (
          <Portrait color={color} />
        ) : (
          <Art look="sheet-frame" path={`Graphics/Hats/${hat}.png`} />
        ),
    }));
    return <Gallery {...common} title={`A hat for ${hogs[of.hog]}`} items={items} />;
  }
  return (
    <>
      <Field
        label="Team's name"
        value={team.name ?? ''}
        maxLength={MAX_NAME_LENGTH}
        commit={(text) => change({ name: plain(text) || team.name })}
      />
      <h3>Colour</h3>
      <div class="row wrap" role="group" aria-label="Colour">
        <Button look="quiet" pressed={team.color === undefined} action={() => change({ color: undefined })}>
          Any
        </Button>
        {CLAN_COLORS.map((each, at) => (
          <span key={each} class="swatches" style={{ '--swatch': cssColor(each) }}>
            <Button
              label={COLOR_NAMES[at]}
              pressed={each === team.color}
              action={() => change({ color: each })}
            >
              {each === team.color && '✓'}
            </Button>
          </span>
        ))}
      </div>
      <h3>Hogs</h3>
      <div class="hogs">
        {hogs.map((hog, at) => (
          <div key={at} class="row">
            {looks.hats.length === 0 ? (
              <Portrait color={color} />
            ) : (
              <Button
                look="quiet"
                label={`Hat of hog ${at + 1}: ${hats[at]}`}
                action={() => (picking.value = { hog: at })}
              >
                <Portrait color={color} hat={hats[at]} />
              </Button>
            )}
            <Field
              label={`Hog ${at + 1}`}
              value={hog}
              maxLength={MAX_NAME_LENGTH}
              commit={(text) => change({ hogs: hogs.with(at, plain(text) || hog) })}
            />
          </div>
        ))}
      </div>
      <p class="note">
        The room says how many of them play.{looks.hats.length > 0 && ' Press a hog to give it a hat.'}
      </p>
      <div class="row fields outfit">
        {looks.flags.length > 0 && (
          <Button action={() => (picking.value = 'flag')}>
            {team.flag && flagArt(team.flag)}Choose a flag
          </Button>
        )}
        {looks.graves.length > 0 && (
          <Button action={() => (picking.value = 'grave')}>
            {team.grave && graveArt(team.grave)}Choose a grave
          </Button>
        )}
        {looks.voices.length > 0 && (
          <Select
            label="Voice"
            value={team.voice ?? 'Default'}
            choices={named(looks.voices)}
            choose={(voice) => change({ voice })}
          />
        )}
      </div>
      {picking.value && gallery(picking.value)}
    </>
  );
}

export function TeamEditor() {
  const catalogue = useLoad('catalogue', () => getJson<Catalogue>('api/catalogue'));
  const chosen = useSignal(0);
  const at = Math.min(chosen.value, teams.value.length - 1);
  const team = teams.value[at];
  const add = (lineup: Lineup) => {
    teams.value = [...teams.value, lineup];
    chosen.value = teams.value.length - 1;
  };
  const open = (bytes: Uint8Array, file: string) => {
    add(lineupFrom(bytes, file));
    toast('the team is added');
  };
  const putFirst = () => {
    teams.value = [team!, ...teams.value.toSpliced(at, 1)];
    chosen.value = 0;
  };
  const tools = (
    <div class="row">
      <Button look={team ? '' : 'primary'} action={() => add(squad(Math.floor(Math.random() * SQUAD_COUNT)))}>
        New team
      </Button>
      <OpenFile accept=".hwt" open={open}>
        Open a .hwt file
      </OpenFile>
    </div>
  );
  return (
    <Panel title="Teams" tools={tools}>
      {!team && (
        <Empty>
          You play with whichever team a room gives you. Make your own, or bring one from Hedgewars.
        </Empty>
      )}
      {teams.value.length > 1 && (
        <Tabs
          label="Teams"
          tabs={teams.value.map(({ name }, index) => [`${index}`, name ?? 'Team'])}
          current={`${at}`}
          choose={(index) => (chosen.value = Number(index))}
        />
      )}
      {team && (
        <>
          <TeamForm
            key={at}
            team={team}
            looks={catalogue.value?.looks ?? NO_LOOKS}
            change={(changes) => (teams.value = teams.value.with(at, { ...teams.value[at], ...changes }))}
          />
          <div class="row wrap">
            <p class="note grow">
              {at === 0
                ? 'This is the team that you play with.'
                : 'This one plays when you take more seats than one.'}
            </p>
            {at > 0 && <Button action={putFirst}>Play with this one</Button>}
            <Button
              look="quiet"
              action={() =>
                confirm(`Delete the team ${team.name}?`) && (teams.value = teams.value.toSpliced(at, 1))
              }
            >
              Delete team
            </Button>
          </div>
        </>
      )}
    </Panel>
  );
}
