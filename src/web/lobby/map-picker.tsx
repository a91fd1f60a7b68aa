import type { Catalogue, MatchConfig, MatchSettings } from '../../client/index.js';
import { Thumbnail } from '../ui/art.js';
import { Gallery } from '../ui/gallery.js';
import { mapTitle } from '../words.js';

export const GENERATED = {
  random: 'Random islands',
  maze: 'Random maze',
  perlin: 'Random caves',
  forts: 'Forts',
} as const;

interface MapPickerProps {
  config: MatchConfig;
  catalogue: Catalogue;
  change: (changes: MatchSettings) => Promise<void>;
  close: () => void;
}

/** The kinds of generated land, and then the server's maps. */
export function MapPicker({ config, catalogue, change, close }: MapPickerProps) {
  // A room of rules 1 has no such setting, and would refuse it.
  const noLand = config.land ? { land: null } : {};
  const generated = (Object.keys(GENERATED) as (keyof typeof GENERATED)[]).map((generator) => ({
    name: `land ${generator}`,
    title: GENERATED[generator],
    detail: 'New each time',
    picture: <span class={`thumbnail ${generator}`} />,
    chosen: config.map === null && !config.land && config.generator === generator,
    choose: () => change({ ...noLand, map: null, generator }),
  }));
  const maps = catalogue.maps.map((map) => {
    const details = catalogue.mapDetails?.find(({ name }) => name === map);
    return {
      name: `map ${map}`,
      title: mapTitle(map),
      detail: [details?.theme, details?.scripted && 'own rules'].filter(Boolean).join(' · '),
      picture: <Thumbnail map={map} />,
      chosen: config.map === map,
      choose: () => change({ ...noLand, map, generator: 'random', theme: null }),
    };
  });
  return <Gallery title="Choose a map" items={[...generated, ...maps]} close={close} />;
}
