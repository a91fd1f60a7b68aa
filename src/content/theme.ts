import { isPlainName, type ContentFile, type ContentSource } from './file.js';
import { badContent, linesOf, quoted } from './lines.js';
import { BUILT_IN_THEME } from './map.js';
import { ThemeValues, type Rect } from './theme-values.js';

const MAX_OBJECTS = 64;

/** An image that is placed at random and becomes land. Rectangles count from its top left corner. */
export interface ThemeObject {
  name: string;
  max: number;
  /** Whether it floats on the water. */
  afloat: boolean;
  /** All of these must be in the ground, and all of `visible` in the open. */
  buried: Rect[];
  visible: Rect[];
  /** If there are any, one must be in land or in another object. */
  anchors: Rect[];
  overlays: { x: number; y: number; name: string }[];
}

/** What differs between ordinary play and sudden death. Colours are 0xRRGGBB. */
export interface ThemeMood {
  waterTop: number;
  waterBottom: number;
  waterOpacity: number;
  waterAnimation: { frames: number; frameTicks: number; speed: number };
  clouds: number;
  /** Null where the theme sets none. */
  flakes: {
    count: number;
    frames: number;
    frameTicks: number;
    rotationSpeed: number;
    fallSpeed: number;
  } | null;
  music: string | null;
  fallbackMusic: string | null;
}

/** A theme.cfg with every default filled in. */
export interface Theme {
  name: string;
  hidden: boolean;
  ice: boolean;
  snow: boolean;
  objects: ThemeObject[];
  sprays: { name: string; count: number }[];
  sky: number;
  reducedQualitySky: number;
  border: number;
  ropeStep: number;
  flattenClouds: boolean;
  flattenFlakes: boolean;
  normal: ThemeMood;
  suddenDeath: ThemeMood & { tint: number; tintOpacity: number };
  /** Keys that mean nothing. They are skipped, as stock themes have some. */
  unknownKeys: { key: string; place: string }[];
}

function plainTheme(name: string): Theme {
  const waterAnimation = { frames: 1, frameTicks: 0, speed: 1 };
  const mood = {
    waterOpacity: 0x80,
    waterAnimation,
    clouds: 9,
    flakes: null,
    music: null,
    fallbackMusic: null,
  };
  // prettier-ignore
  return {
    name, hidden: false, ice: false, snow: false, objects: [], sprays: [], sky: 0, reducedQualitySky: 0,
    border: 0x505050, ropeStep: 4, flattenClouds: false, flattenFlakes: false, unknownKeys: [],
    normal: { ...mood, waterTop: 0x545c9d, waterBottom: 0x343c7d },
    suddenDeath: { ...mood, waterTop: 0xb972c9, waterBottom: 0x9670a9, tint: 0x808080, tintOpacity: 0xff },
  };
}

function readObject(values: ThemeValues, { objects }: Theme): void {
  if (objects.length === MAX_OBJECTS) throw values.refuse(`a theme may have at most ${MAX_OBJECTS} objects`);
  const [name, max] = [values.name('the file name'), values.number('the maximum', 1, 32)];
  // Rectangles have four values each, so the remainder tells whether the buried ones are counted.
  const counted = values.remaining % 4 === 2;
  const rects = counted ? values.list('buried rectangles', () => values.rect()) : [values.rect()];
  const buried = rects.filter((rect) => Object.values(rect).some((value) => value !== 0));
  const visible = values.list('visible rectangles', () => values.rect());
  objects.push({
    name,
    max,
    afloat: buried.length < rects.length,
    buried,
    visible,
    anchors: [],
    overlays: [],
  });
}

function objectNamed(values: ThemeValues, { objects }: Theme): ThemeObject {
  const name = values.name('the object');
  const object = objects.findLast((each) => each.name === name);
  if (!object) throw values.refuse(`no object called ${quoted(name)} comes before this line`);
  return object;
}

type Keys<Target> = Readonly<Record<string, (values: ThemeValues, target: Target) => unknown>>;

/** Keys that count by being there, whatever their value. */
const SWITCHES: Readonly<Record<string, 'hidden' | 'ice' | 'snow' | 'flattenClouds' | 'flattenFlakes'>> = {
  hidden: 'hidden',
  ice: 'ice',
  snow: 'snow',
  'flatten-clouds': 'flattenClouds',
  'flatten-flakes': 'flattenFlakes',
};

const THEME_KEYS: Keys<Theme> = {
  object: readObject,
  anchors: (v, theme) => (objectNamed(v, theme).anchors = v.list('anchors', () => v.rect())),
  overlays: (v, theme) =>
    (objectNamed(v, theme).overlays = v.list('overlays', () => ({
      x: v.offset('x'),
      y: v.offset('y'),
      name: v.name('the file name'),
    }))),
  spray: (v, { sprays }) => sprays.push({ name: v.name('the file name'), count: v.count('the number') }),
  sky: (v, theme) => (theme.sky = v.color()),
  'rq-sky': (v, theme) => (theme.reducedQualitySky = v.color()),
  border: (v, theme) => (theme.border = v.color()),
  'rope-step': (v, theme) => (theme.ropeStep = v.count('the step')),
  'sd-tint': (v, { suddenDeath }) =>
    Object.assign(suddenDeath, { tint: v.color(), tintOpacity: v.byte('opacity') }),
};

/** Each has a twin for sudden death, with `sd-` in its name. */
const MOOD_KEYS: Keys<ThemeMood> = {
  'water-top': (v, mood) => (mood.waterTop = v.color()),
  'water-bottom': (v, mood) => (mood.waterBottom = v.color()),
  'water-opacity': (v, mood) => (mood.waterOpacity = v.byte('opacity')),
  'water-animation': (v, mood) =>
    (mood.waterAnimation = {
      frames: v.count('frames'),
      frameTicks: v.count('frame ticks'),
      speed: v.speed('speed'),
    }),
  clouds: (v, mood) => (mood.clouds = v.count('the number')),
  flakes: (v, mood) =>
    (mood.flakes = {
      count: v.count('the number'),
      frames: v.count('frames'),
      frameTicks: v.count('frame ticks'),
      rotationSpeed: v.speed('rotation speed'),
      fallSpeed: v.speed('vertical speed'),
    }),
  music: (v, mood) => (mood.music = v.name('the file name')),
  'fallback-music': (v, mood) => (mood.fallbackMusic = v.name('the file name')),
};

export const THEME_KEY_NAMES = [
  ...Object.keys({ ...SWITCHES, ...THEME_KEYS, ...MOOD_KEYS }),
  ...Object.keys(MOOD_KEYS).map((key) => key.replace(/^(fallback-)?/, '$1sd-')),
];

/** False if the key is unknown. */
function readKey(key: string, values: ThemeValues, theme: Theme): boolean {
  const moodKey = key.replace('sd-', '');
  if (Object.hasOwn(SWITCHES, key)) return (theme[SWITCHES[key]!] = true);
  if (Object.hasOwn(THEME_KEYS, key)) THEME_KEYS[key]!(values, theme);
  else if (!Object.hasOwn(MOOD_KEYS, moodKey)) return false;
  else MOOD_KEYS[moodKey]!(values, moodKey === key ? theme.normal : theme.suddenDeath);
  values.end();
  return true;
}

export function parseTheme(file: ContentFile): Theme {
  const theme = plainTheme(file.path.split('/').at(-2) ?? BUILT_IN_THEME);
  const seen = new Set<string>();
  for (const line of linesOf(file)) {
    const [written = '', ...rest] = line.text.split(/;|\s#/)[0]!.split('=');
    const key = written.trim().toLowerCase();
    seen.add(key);
    if (readKey(key, new ThemeValues(line, key, rest.join('=')), theme)) continue;
    if (rest.length === 0) throw badContent(line.place, `expected "key = value", not ${quoted(line.text)}`);
    theme.unknownKeys.push({ key, place: line.place });
  }
  if (!seen.has('rq-sky')) theme.reducedQualitySky = theme.sky;
  if (!seen.has('sd-clouds')) theme.suddenDeath.clouds = theme.normal.clouds;
  if (theme.normal.music !== null) theme.suddenDeath.music ??= 'sdmusic.ogg';
  if (theme.suddenDeath.music !== null) theme.suddenDeath.fallbackMusic ??= 'sdmusic.ogg';
  return theme;
}

/**
 * The theme of that name, or else the built-in one. A client passes `match.bundle` and `view.theme`.
 * The result is shared: don't change it.
 */
export function readTheme(source: ContentSource, name: string): Theme {
  const read = (theme: string) => (isPlainName(theme) ? source.read(`Themes/${theme}/theme.cfg`) : undefined);
  const file = read(name) ?? read(BUILT_IN_THEME);
  return file?.derive(parseTheme) ?? { ...plainTheme(BUILT_IN_THEME), sky: 0x8fc7ee };
}
