/** Edits a game scheme: its numbers and its flags. */
import { useSignal } from '@preact/signals';
import {
  readScheme,
  SCHEME_NAMES,
  SCHEME_VALUES,
  schemeNamed,
  type FlagName,
  type Scheme,
  type SchemeSettings,
} from '../../client/index.js';
import { Button, Check, Field, Select } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { NumberField } from './number-field.js';
import { PresetBar, savedSchemes } from './presets.js';

/** Each value's group and label. Those in ticks are shown in seconds. */
const VALUES: Readonly<Record<Exclude<keyof Scheme, 'worldEdge'>, readonly [group: string, label: string]>> =
  {
    turnTicks: ['Turns', 'Turn time (s)'],
    readyTicks: ['Turns', 'Time to get ready (s)'],
    retreatPercent: ['Turns', 'Time to retreat (%)'],
    delayTicks: ['Turns', 'Delay (s)'],
    initialHealth: ['Hogs', 'Health'],
    damagePercent: ['Hogs', 'Damage (%)'],
    ropePercent: ['Hogs', 'Rope length (%)'],
    suddenDeathRounds: ['Sudden death', 'After rounds'],
    waterRisePx: ['Sudden death', 'Water rises by'],
    healthDecrease: ['Sudden death', 'Health drops by'],
    crateEveryTurns: ['Crates', 'Turns for each (0: none)'],
    maxCrates: ['Crates', 'At most'],
    healthCratePercent: ['Crates', 'Health crates (%)'],
    healthCrateAmount: ['Crates', 'Health in each'],
    mines: ['Land', 'Mines'],
    mineFuseTicks: ['Land', 'Mine fuse (s; -1: random)'],
    dudPercent: ['Land', 'Duds (%)'],
    airMines: ['Land', 'Air mines'],
    barrels: ['Land', 'Barrels'],
    featureSize: ['Land', 'Grain of random land'],
  };
const GROUPS = [...new Set(Object.values(VALUES).map(([group]) => group))];
const EDGES = ['Open', 'Wrap round', 'Bounce', 'Sea'].map((title, value) => [value, title] as const);

const FLAGS: Readonly<Record<FlagName, string>> = {
  randomorder: 'Random order of play',
  divideteams: 'Sides start apart',
  placehog: 'Place your own hogs',
  switchhog: 'Choose a hog each turn',
  tagteam: 'Allies share one clock',
  king: 'Protect your king',
  infattack: "Attacks don't end the turn",
  multiweapon: 'Attack until time is up',
  artillery: "Hogs can't move",
  lowgravity: 'Low gravity',
  lasersight: 'Laser sights',
  invulnerable: 'Invulnerable hogs',
  vampiric: 'Damage heals the attacker',
  karma: 'Damage hurts the attacker',
  resethealth: 'Health is reset each turn',
  resetweps: 'Ammo is reset each turn',
  sharedammo: 'Allies share ammo',
  perhogammo: 'Each hog has its own ammo',
  solidland: 'Blasts spare the land',
  border: 'Walls and a roof',
  bottomborder: 'A solid floor',
  shoppaborder: 'Outlined land',
  disablegirders: 'No girders',
  disablelandobjects: 'No objects on the land',
  disablewind: 'No wind',
  morewind: 'Wind carries more things',
  aisurvival: "Bots' hogs come back",
  oneclanmode: 'Go on with one side left',
};

interface SchemeEditorProps {
  start: SchemeSettings;
  /** Without it, the scheme can be looked at and saved, but not put to use. */
  apply?: (scheme: SchemeSettings) => Promise<void>;
  close: () => void;
}

export function SchemeEditor({ start, apply, close }: SchemeEditorProps) {
  const draft = useSignal(start);
  const { scheme, flags, scriptParam } = draft.value;
  const change = (changes: Partial<SchemeSettings>) => void (draft.value = { ...draft.value, ...changes });
  const set = (key: keyof Scheme) => (value: number) =>
    change({ scheme: { ...draft.value.scheme, [key]: value } });
  const flip = (flag: FlagName) => (on: boolean) => {
    const without = (list: FlagName[]) => list.filter((each) => each !== flag);
    const [wanted, unwanted] = [without(draft.value.flags), without(draft.value.flagsOff)];
    (on ? wanted : unwanted).push(flag);
    change({ flags: wanted, flagsOff: unwanted });
  };
  const numberField = (key: keyof typeof VALUES) => (
    <NumberField
      key={key}
      label={VALUES[key][1]}
      value={scheme[key]}
      min={SCHEME_VALUES[key].min}
      max={SCHEME_VALUES[key].max}
      scale={key.endsWith('Ticks') ? 1000 : 1}
      change={set(key)}
    />
  );
  const keys = Object.keys(VALUES) as (keyof typeof VALUES)[];
  return (
    <Dialog title="Rules" look="wide" close={close}>
      <PresetBar
        draft={draft}
        saved={savedSchemes}
        stockNames={SCHEME_NAMES}
        stock={schemeNamed}
        ending=".hwg"
        read={readScheme}
      />
      <div class="groups">
        {GROUPS.map((group) => (
          <fieldset key={group} class={group === 'Land' ? 'group whole' : 'group'}>
            <legend>{group}</legend>
            {keys.filter((key) => VALUES[key][0] === group).map(numberField)}
            {group === 'Land' && (
              <Select
                label="World's edge"
                value={scheme.worldEdge}
                choices={EDGES}
                choose={set('worldEdge')}
              />
            )}
          </fieldset>
        ))}
        <fieldset class="group whole checks">
          <legend>Switches</legend>
          {(Object.keys(FLAGS) as FlagName[]).map((flag) => (
            <Check key={flag} label={FLAGS[flag]} checked={flags.includes(flag)} change={flip(flag)} />
          ))}
        </fieldset>
      </div>
      <Field
        label="Parameter for the style's script"
        value={scriptParam}
        maxLength={1000}
        input={(text) => change({ scriptParam: text })}
      />
      {apply && (
        <footer class="row">
          <Button look="primary" action={() => apply(draft.value).then(close)}>
            Use these rules
          </Button>
        </footer>
      )}
    </Dialog>
  );
}
