/** Schemes and ammo sets that the player has saved in this browser, and the bar by which an editor gets at them. */
import { useSignal, type Signal } from '@preact/signals';
import type { AmmoSettings, SchemeSettings } from '../../client/index.js';
import { kept } from '../memory.js';
import { toast } from '../notices.js';
import { Refusal } from '../refusal.js';
import { Button, Field, Form, Select } from '../ui/controls.js';
import { OpenFile } from '../ui/files.js';

export type Presets<T> = Signal<{ name: string; value: T }[]>;

export const savedSchemes: Presets<SchemeSettings> = kept('schemes', []);
export const savedAmmoSets: Presets<AmmoSettings> = kept('ammoSets', []);

interface PresetBarProps<T> {
  /** What the editor has. */
  draft: Signal<T>;
  saved: Presets<T>;
  stockNames: readonly string[];
  stock: (name: string) => T;
  /** Of Hedgewars' files of this kind, which `read` reads. */
  ending: string;
  read: (bytes: Uint8Array, name: string) => T;
}

export function PresetBar<T>({ draft, saved, stockNames, stock, ending, read }: PresetBarProps<T>) {
  const name = useSignal('');
  const from = useSignal('');
  const others = () => saved.value.filter((preset) => preset.name !== name.value.trim());
  function load(choice: string) {
    from.value = choice;
    const own = saved.value.find((preset) => `saved ${preset.name}` === choice);
    name.value = own?.name ?? '';
    if (choice) draft.value = own?.value ?? stock(choice);
  }
  function save() {
    const preset = { name: name.value.trim(), value: draft.value };
    if (!preset.name) throw new Refusal('bad_request', 'give the preset a name first');
    saved.value = [...others(), preset];
    from.value = `saved ${preset.name}`;
    toast(`the preset ${preset.name} is saved`);
  }
  function remove() {
    saved.value = others();
    [name.value, from.value] = ['', ''];
  }
  function open(bytes: Uint8Array, file: string) {
    draft.value = read(bytes, file);
    [name.value, from.value] = [file.replace(/\.\w+$/, '').slice(0, 40), ''];
  }
  return (
    <Form look="row fields" action={save}>
      <Select
        label="Start from"
        value={from.value}
        choose={load}
        choices={[
          ['', 'Choose…'],
          ...saved.value.map((preset) => [`saved ${preset.name}`, `★ ${preset.name}`] as const),
          ...stockNames.map((each) => [each, each] as const),
        ]}
      />
      <OpenFile accept={ending} open={open}>
        Open a {ending} file
      </OpenFile>
      <Field label="Preset's name" value={name.value} maxLength={40} input={(text) => (name.value = text)} />
      <button type="submit">Save preset</button>
      <Button look="quiet" disabled={others().length === saved.value.length} action={remove}>
        Delete preset
      </Button>
    </Form>
  );
}
