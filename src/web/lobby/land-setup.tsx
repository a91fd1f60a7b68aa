/** The host's choice of land: a map, generated land, a drawing or a file, and its theme. */
import { useSignal } from '@preact/signals';
import { landFromHwmap, landFromPng, strokesOf, unpackLand } from '../../client/index.js';
import { MapDrawer } from '../editors/map-drawer.js';
import { Button, named, Select } from '../ui/controls.js';
import { OpenFile } from '../ui/files.js';
import { mapTitle } from '../words.js';
import { GENERATED, MapPicker } from './map-picker.js';
import type { SetupProps } from './setup-props.js';

/** In the order of `templateFilter`. */
const SHAPES = ['Any', 'Small', 'Medium', 'Large', 'Cavern', 'Wacky'].map(
  (title, value) => [value, title] as const,
);

export function LandSetup({ room: { config }, catalogue, change, locked }: SetupProps) {
  const dialog = useSignal<'picker' | 'drawer' | undefined>(undefined);
  const close = () => (dialog.value = undefined);
  const sendLand = (land: string) => change({ land, map: null });
  const open = (bytes: Uint8Array, name: string) =>
    sendLand((/\.png$/i.test(name) ? landFromPng : landFromHwmap)(bytes, name));
  const generated = config.map === null && !config.land;
  const title = config.land
    ? "The host's own map"
    : (generated && GENERATED[config.generator as keyof typeof GENERATED]) || mapTitle(config.map);
  const description = catalogue.mapDetails?.find(({ name }) => name === config.map)?.description;
  const drawing = () => {
    const land = config.land ? unpackLand(config.land) : undefined;
    return land?.kind === 'drawing' ? strokesOf(land.points) : [];
  };
  return (
    <>
      <div class="row wrap">
        <h2 class="grow land-title">{title}</h2>
        {!locked && (
          <div class="row wrap">
            <Button action={() => (dialog.value = 'picker')}>Choose a map</Button>
            <Button look="quiet" action={() => (dialog.value = 'drawer')}>
              Draw
            </Button>
            <OpenFile look="quiet" accept=".hwmap,.png" maxMebibytes={32} open={open}>
              Open a file
            </OpenFile>
            <Button look="quiet" action={() => change({})}>
              Shuffle
            </Button>
          </div>
        )}
      </div>
      {description && <p class="note">{description}</p>}
      <div class="setup">
        <Select
          label="Theme"
          disabled={locked}
          value={config.theme}
          choices={[[null, config.map === null ? 'Any' : "Map's own"], ...named(catalogue.themes ?? [])]}
          choose={(theme) => change({ theme })}
        />
        {generated && config.generator === 'random' && (
          <Select
            label="Shape"
            disabled={locked}
            value={config.templateFilter}
            choices={SHAPES}
            choose={(templateFilter) => change({ templateFilter })}
          />
        )}
      </div>
      {dialog.value === 'picker' && (
        <MapPicker config={config} catalogue={catalogue} change={change} close={close} />
      )}
      {dialog.value === 'drawer' && <MapDrawer start={drawing()} apply={sendLand} close={close} />}
    </>
  );
}
