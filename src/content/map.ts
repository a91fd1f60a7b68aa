import { HogstepError } from '../encoding/errors.js';
import type { ContentFile, ContentSource } from './file.js';

/** The theme of maps that name none, and the stand-in for one that isn't installed. */
export const BUILT_IN_THEME = 'Meadow';

/** The files of a map's folder that can affect play. */
export const MAP_FILES = ['map.cfg', 'map.lua', 'map.png', 'mask.png'] as const;

export interface GameMap {
  theme: string;
  /** How many hogs fit, if the map says. */
  hogLimit: number | undefined;
  script: ContentFile | undefined;
  image: ContentFile | undefined;
  mask: ContentFile | undefined;
}

export function readMap(source: ContentSource, name: string): GameMap {
  const files = /[\\/]/.test(name) ? [] : MAP_FILES.map((file) => source.read(`Maps/${name}/${file}`));
  if (!files.some(Boolean)) {
    throw new HogstepError('missing_content', `there is no map called "${name}" in the data folders`);
  }
  const [settings, script, image, mask] = files;
  return { ...parseSettings(settings), script, image, mask };
}

/** The lines of map.cfg are the theme and the hog limit. Blank lines don't count. */
function parseSettings(file: ContentFile | undefined): Pick<GameMap, 'theme' | 'hogLimit'> {
  const [theme, limit] = (file?.text().split('\n') ?? [])
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== '');
  if (file && limit && !/^0*[1-9]\d{0,5}$/.test(limit.text)) {
    const found = JSON.stringify(limit.text.slice(0, 40));
    throw new HogstepError(
      'bad_content',
      `${file.path}:${limit.line}: the hog limit must be a whole number above 0, not ${found}`,
    );
  }
  return { theme: theme?.text.slice(0, 100) ?? BUILT_IN_THEME, hogLimit: limit && Number(limit.text) };
}
