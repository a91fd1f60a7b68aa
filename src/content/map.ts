import { HogstepError } from '../encoding/errors.js';
import { parseDrawing, type DrawnPoint } from './drawing.js';
import { isPlainName, type ContentFile, type ContentSource } from './file.js';
import { badContent, linesOf, quoted, type Line } from './lines.js';

/** The theme of maps that name none, and the stand-in for one that isn't installed. */
export const BUILT_IN_THEME = 'Meadow';

/** The files of a map's folder that can affect play. */
export const MAP_FILES = ['map.cfg', 'map.lua', 'map.png', 'mask.png', 'map.hwmap'] as const;

/** The scheme and the ammo set that a map or a style asks for by name. */
export interface Presets {
  scheme: Line | undefined;
  ammo: Line | undefined;
}

export interface MapSettings extends Presets {
  theme: string;
  /** How many hogs fit, if the map says. */
  hogLimit: number | undefined;
}

export interface GameMap extends MapSettings {
  script: ContentFile | undefined;
  image: ContentFile | undefined;
  mask: ContentFile | undefined;
  drawing: readonly DrawnPoint[] | undefined;
}

export function readMap(source: ContentSource, name: string): GameMap {
  const files = isPlainName(name) ? MAP_FILES.map((file) => source.read(`Maps/${name}/${file}`)) : [];
  if (!files.some(Boolean)) {
    throw new HogstepError('missing_content', `there is no map called "${name}" in the data folders`);
  }
  const [settings, script, image, mask, drawing] = files;
  return { ...parseMapSettings(settings), script, image, mask, drawing: drawing?.derive(parseDrawing) };
}

/** `*` leaves the choice to the players, and `locked` says that the script makes it. */
function presetsIn([scheme, ammo]: Line[]): Presets {
  const named = (line: Line | undefined) => (line && /^(\*|locked)$/i.test(line.text) ? undefined : line);
  return { scheme: named(scheme), ammo: named(ammo) };
}

/** The lines of map.cfg are the theme, the hog limit, the scheme and the ammo set. */
export function parseMapSettings(file: ContentFile | undefined): MapSettings {
  const [theme, limit, ...presets] = linesOf(file);
  if (theme && !isPlainName(theme.text)) {
    throw badContent(theme.place, `${quoted(theme.text)} is not the name of a theme`);
  }
  if (limit && !/^0*[1-9]\d{0,5}$/.test(limit.text)) {
    throw badContent(limit.place, `the hog limit must be a whole number above 0, not ${quoted(limit.text)}`);
  }
  return {
    theme: theme?.text ?? BUILT_IN_THEME,
    hogLimit: limit && Number(limit.text),
    ...presetsIn(presets),
  };
}

/** The lines of the .cfg beside a style's script are the scheme and the ammo set. */
export function readStylePresets(source: ContentSource, scriptPath: string): Presets {
  return presetsIn(linesOf(source.read(scriptPath.replace(/lua$/, 'cfg'))));
}

/** The lines of desc.txt are a language, `=`, and a description. One with no language is English. */
export function parseDescriptions(file: ContentFile | undefined): Record<string, string> {
  const entries = linesOf(file).map(({ text }) => {
    const [, language = 'en', description = text] =
      /^([a-z]{2,3}(?:_[a-z]+)?)\s*=\s*(.*)$/is.exec(text) ?? [];
    return [language, description] as const;
  });
  // The first line for a language wins.
  return Object.fromEntries(entries.reverse());
}
