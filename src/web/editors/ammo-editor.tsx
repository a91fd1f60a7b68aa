/** Edits an ammo set: how many of each weapon a team starts with, and finds in crates. */
import { useSignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import {
  AMMO_INFINITE,
  AMMO_SET_NAMES,
  ammoSetNamed,
  describeWeapon,
  readAmmoSet,
  type AmmoSettings,
} from '../../client/index.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { Icon } from '../ui/art.js';
import { Button, Field } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { Tabs } from '../ui/parts.js';
import { matchesSearch } from '../words.js';
import { NumberField } from './number-field.js';
import { PresetBar, savedAmmoSets } from './presets.js';

type Weapon = keyof AmmoSettings;
type Column = keyof AmmoSettings[Weapon];

const COLUMNS: Readonly<Record<Column, { title: string; max: number; note: string }>> = {
  count: {
    title: 'At the start',
    max: AMMO_INFINITE,
    note: `How many a team starts with. ${AMMO_INFINITE} is endless.`,
  },
  crateOdds: {
    title: 'Odds in crates',
    max: 8,
    note: 'How likely a crate is to hold it, from 0 for never to 8.',
  },
  crateSize: { title: 'In a crate', max: AMMO_INFINITE, note: 'How many one crate holds.' },
  delayRounds: { title: 'Delay', max: 10_000, note: 'For how many rounds it is locked.' },
};
const TABS = (Object.keys(COLUMNS) as Column[]).map((column) => [column, COLUMNS[column].title] as const);

const titleOf = (weapon: Weapon) => describeWeapon(weapon)?.title ?? weapon;
const WeaponIcon = ({ weapon }: { weapon: Weapon }) =>
  useMemo(() => <Icon sprite={WEAPON_ART[weapon]} />, [weapon]);

interface AmmoEditorProps {
  start: AmmoSettings;
  /** Without it, the set can be looked at and saved, but not put to use. */
  apply?: (ammo: AmmoSettings) => Promise<void>;
  close: () => void;
}

export function AmmoEditor({ start, apply, close }: AmmoEditorProps) {
  const [draft, column, search] = [useSignal(start), useSignal<Column>('count'), useSignal('')];
  const shown = (Object.keys(draft.value) as Weapon[]).filter((weapon) =>
    matchesSearch(titleOf(weapon), search.value),
  );
  const { max, note } = COLUMNS[column.value];
  const set = (weapons: Weapon[], value: number) => {
    const changed = weapons.map(
      (weapon) => [weapon, { ...draft.value[weapon], [column.value]: value }] as const,
    );
    draft.value = { ...draft.value, ...Object.fromEntries(changed) };
  };
  return (
    <Dialog title="Weapons" look="wide tall" close={close}>
      <PresetBar
        draft={draft}
        saved={savedAmmoSets}
        stockNames={AMMO_SET_NAMES}
        stock={ammoSetNamed}
        ending=".hwa"
        read={readAmmoSet}
      />
      <div class="row wrap">
        <Tabs
          label="What to edit"
          tabs={TABS}
          current={column.value}
          choose={(value) => (column.value = value)}
        />
        <span class="grow" />
        <Field
          bare
          kind="search"
          label="Search weapons"
          placeholder="Search"
          value={search.value}
          input={(text) => (search.value = text)}
        />
        <Button look="quiet" action={() => set(shown, 0)}>
          Set all to 0
        </Button>
      </div>
      <p class="note">{note}</p>
      <div class="ammo fills">
        {shown.map((weapon) => (
          <div key={weapon} class={draft.value[weapon][column.value] === 0 ? 'none' : ''}>
            <WeaponIcon weapon={weapon} />
            <NumberField
              label={titleOf(weapon)}
              value={draft.value[weapon][column.value]}
              min={0}
              max={max}
              change={(value) => set([weapon], value)}
            />
          </div>
        ))}
      </div>
      {apply && (
        <footer class="row">
          <Button look="primary" action={() => apply(draft.value).then(close)}>
            Use these weapons
          </Button>
        </footer>
      )}
    </Dialog>
  );
}
