/** The host's choice of sides, style, rules and weapons, and of who may come in. */
import { useSignal } from '@preact/signals';
import { AMMO_SET_NAMES, MAX_HOGS_PER_TEAM, SCHEME_NAMES } from '../../client/index.js';
import { AmmoEditor } from '../editors/ammo-editor.js';
import { savedAmmoSets, savedSchemes, type Presets } from '../editors/presets.js';
import { SchemeEditor } from '../editors/scheme-editor.js';
import { namedTeams } from '../squads.js';
import { Button, Field, named, Select, type Choices } from '../ui/controls.js';
import { scriptTitle } from '../words.js';
import { ammoOf, clansOf, hogCountOf, isSame, schemeOf } from './settings.js';
import type { SetupProps } from './setup-props.js';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Each value has a digit for each team, which is its clan. */
const SIDES: Choices<string> = [
  ['01', '1 against 1'],
  ['0101', '2 against 2'],
  ['010101', '3 against 3'],
  ['01010101', '4 against 4'],
  ['012012', 'Three pairs'],
  ['01230123', 'Four pairs'],
  ...[3, 4, 5, 6, 7, 8].map((count) => [upTo(count).join(''), `Free-for-all of ${count}`] as const),
];

interface PresetChoiceProps<T> {
  label: string;
  locked: boolean;
  stockNames: readonly string[];
  stockName: string | null;
  /** What the room has, if that is not simply a stock preset. */
  custom: T | undefined;
  saved: Presets<T>;
  takeStock: (name: string | null) => Promise<void>;
  takeOwn: (value: T) => Promise<void>;
  edit: () => void;
}

function PresetChoice<T>({ label, locked, custom, saved, ...props }: PresetChoiceProps<T>) {
  const own = custom && saved.value.find(({ value }) => isSame(value, custom));
  const choose = (choice: string | null) => {
    const preset = saved.value.find(({ name }) => `saved ${name}` === choice);
    return preset ? props.takeOwn(preset.value) : choice !== 'Custom' && props.takeStock(choice);
  };
  return (
    <div class="preset">
      <Select
        label={label}
        disabled={locked}
        value={own ? `saved ${own.name}` : custom ? 'Custom' : props.stockName}
        choose={choose}
        choices={[
          [null, 'The usual'],
          ...saved.value.map(({ name }) => [`saved ${name}`, `★ ${name}`] as const),
          ...named(props.stockNames),
        ]}
      />
      <Button
        look="quiet"
        label={`${locked ? 'View' : 'Edit'} the ${label.toLowerCase()}`}
        action={props.edit}
      >
        {locked ? 'View' : 'Edit'}
      </Button>
    </div>
  );
}

export function GameSetup({ client, room: { config }, catalogue, change, locked }: SetupProps) {
  const dialog = useSignal<'scheme' | 'ammo' | undefined>(undefined);
  const close = () => (dialog.value = undefined);
  const [clans, hogCount] = [clansOf(config), hogCountOf(config.teams[0])];
  const sides = clans.join('');
  const styles =
    catalogue.styles ?? catalogue.scripts.map((script) => ({ script, title: scriptTitle(script) }));
  const [script = null] = config.scripts;
  const scripts =
    script === null || styles.some((style) => style.script === script)
      ? styles
      : [...styles, { script, title: scriptTitle(script) }];
  const profiles = catalogue.profiles.flatMap(({ name, map }) =>
    map === null || map === config.map ? [name] : [],
  );
  const [scheme, ammo] = [schemeOf(config, catalogue), ammoOf(config, catalogue)];
  const ownScheme = config.flags.length > 0 || Object.keys(config.scheme).some((key) => key !== 'turnTicks');
  const takeScheme = (schemeName: string | null) =>
    change({ schemeName, scheme: {}, flags: [], scriptParam: '', ...(config.flagsOff && { flagsOff: [] }) });
  const takeAmmo = (own: typeof ammo) => change({ ammo: own, ammoName: null });
  return (
    <div class="setup">
      {clans.length > 0 && (
        <>
          <Select
            label="Sides"
            disabled={locked}
            value={sides}
            choices={
              SIDES.some(([each]) => each === sides) ? SIDES : [...SIDES, [sides, `${clans.length} teams`]]
            }
            choose={(digits) => change({ teams: namedTeams(Array.from(digits, Number), hogCount) })}
          />
          <Select
            label="Hogs each"
            disabled={locked}
            value={hogCount}
            choices={named(upTo(MAX_HOGS_PER_TEAM).map((index) => index + 1))}
            choose={(count) => change({ teams: namedTeams(clans, count) })}
          />
        </>
      )}
      <Select
        label="Turn time"
        disabled={locked}
        value={`${scheme.scheme.turnTicks / 1000} s`}
        choices={named(['15 s', '30 s', '45 s', '60 s', '90 s'])}
        choose={(time) =>
          change({ scheme: { ...config.scheme, turnTicks: Math.round(parseFloat(time) * 1000) } })
        }
      />
      <Select
        label="Style"
        disabled={locked}
        value={script}
        choices={[[null, 'Normal'], ...scripts.map(({ script, title }) => [script, title] as const)]}
        choose={(path) =>
          change({ scripts: path ? [path] : [], ...(clans.length === 0 && { teams: namedTeams() }) })
        }
      />
      <PresetChoice
        label="Rules"
        locked={locked}
        stockNames={SCHEME_NAMES}
        stockName={config.schemeName}
        custom={ownScheme ? scheme : undefined}
        saved={savedSchemes}
        takeStock={takeScheme}
        takeOwn={change}
        edit={() => (dialog.value = 'scheme')}
      />
      <PresetChoice
        label="Weapons"
        locked={locked}
        stockNames={AMMO_SET_NAMES}
        stockName={config.ammoName}
        custom={config.ammo ? ammo : undefined}
        saved={savedAmmoSets}
        takeStock={(ammoName) => change({ ammoName, ammo: null })}
        takeOwn={takeAmmo}
        edit={() => (dialog.value = 'ammo')}
      />
      {profiles.length > 0 && !locked && (
        <Select
          label="Profile"
          value=""
          choices={[['', 'Load one'], ...named(profiles)]}
          choose={(profile) =>
            client.configure({ settings: { map: config.map, teams: config.teams, profile } })
          }
        />
      )}
      {dialog.value === 'scheme' && (
        <SchemeEditor start={scheme} apply={locked ? undefined : change} close={close} />
      )}
      {dialog.value === 'ammo' && (
        <AmmoEditor start={ammo} apply={locked ? undefined : takeAmmo} close={close} />
      )}
    </div>
  );
}

export function RoomSetup({ client, room }: Pick<SetupProps, 'client' | 'room'>) {
  return (
    <div class="row fields access">
      <Field
        label="Room name"
        value={room.name}
        maxLength={40}
        commit={(name) => client.configure({ name })}
      />
      <Select
        label="Listed"
        value={room.visibility}
        choices={[
          ['public', 'For all'],
          ['unlisted', 'By link only'],
        ]}
        choose={(visibility) => client.configure({ visibility })}
      />
      <Field
        label="Password"
        value=""
        maxLength={200}
        placeholder={room.locked ? 'Set' : 'None'}
        commit={(password) => password && client.configure({ password })}
      />
      {room.locked && (
        <Button look="quiet" action={() => client.configure({ password: null })}>
          No password
        </Button>
      )}
    </div>
  );
}
