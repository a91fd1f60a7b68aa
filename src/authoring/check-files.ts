/** Finds the faults of maps' and themes' files. */
import { parseDrawing } from '../content/drawing.js';
import { ContentFile, type ContentSource } from '../content/file.js';
import { decodeImage, type Image } from '../content/image.js';
import { ContentError, linesOf, quoted } from '../content/lines.js';
import {
  BUILT_IN_THEME,
  MAP_FILES,
  parseMapSettings,
  readStylePresets,
  type Presets,
} from '../content/map.js';
import { foldName } from '../content/package.js';
import { nearest, suggestion } from '../content/spelling.js';
import { parseTheme, THEME_KEY_NAMES, type Theme } from '../content/theme.js';
import { namedAmmoSet, namedScheme } from '../match/presets.js';
import { MANIFEST } from '../node/packs/manifest.js';
import type { Locate, Problems } from './problems.js';

const MAX_FAULTS_IN_A_FILE = 50;
const READ_NAMES = [...MAP_FILES, 'desc.txt', MANIFEST];

export interface Inspection {
  content: ContentSource;
  locate: Locate;
  problems: Problems;
}

function attempt<T>({ problems, locate }: Inspection, path: string, work: () => T): T | undefined {
  return problems.attempt(locate(path) ?? path, locate, work);
}

/** Text that may have been read in the wrong encoding. */
export function reportDoubt({ problems, locate }: Inspection, { path, doubt }: ContentFile): void {
  if (doubt) problems.add('warning', locate(path) ?? path, doubt.line, doubt.problem);
}

function checkPresets(inspection: Inspection, path: string, asked: Presets): void {
  for (const named of [namedScheme, namedAmmoSet]) attempt(inspection, path, () => named(null, [asked]));
}

export function checkStyleSettings(inspection: Inspection, script: string): void {
  const asked = attempt(inspection, script, () => readStylePresets(inspection.content, script));
  if (asked) checkPresets(inspection, script, asked);
}

/** Such as `map.lua.txt`, which Windows shows as `map.lua`, or `map.jpg`. */
function checkNames({ problems, locate }: Inspection, paths: readonly string[]): void {
  const names = paths.map((path) => foldName(path.split('/').slice(2).join('/')));
  const lacking = READ_NAMES.filter((file) => !names.includes(file));
  names.forEach((name, at) => {
    if (READ_NAMES.includes(name)) return;
    const asImage = name.replace(/\.(jpe?g|bmp|gif|webp)$/, '.png').replace(/\s+/g, '');
    const meant = lacking.find((file) => asImage.startsWith(file)) ?? nearest(name, lacking, 1);
    if (meant)
      problems.addAt('warning', paths[at]!, `no match reads this file; did you mean ${meant}?`, locate);
  });
}

const sizeOf = ({ width, height }: Image) => `${width} x ${height}`;

function isOpaque(image: Image): boolean {
  const row = new Uint32Array(image.width);
  for (let y = 0; y < image.height; y++) {
    image.readRow(y, row);
    if (row.some((pixel) => (pixel & 0xff) === 0)) return false;
  }
  return true;
}

/** Gives the map's hog limit. */
export function checkMap(
  inspection: Inspection,
  name: string,
  paths: readonly string[],
  themes: string[],
): number {
  const { content, locate, problems } = inspection;
  const using = <T>(file: string, use: (found: ContentFile) => T) =>
    attempt(inspection, `Maps/${name}/${file}`, () => {
      const found = content.read(`Maps/${name}/${file}`);
      return found && use(found);
    });
  checkNames(inspection, paths);
  using('desc.txt', (file) => reportDoubt(inspection, file));
  using('map.hwmap', parseDrawing);
  const [image, mask] = ['map.png', 'mask.png'].map((file) => using(file, decodeImage));
  if (image && mask && sizeOf(image) !== sizeOf(mask)) {
    const problem = `it is ${sizeOf(mask)}, but map.png is ${sizeOf(image)}`;
    problems.addAt('warning', `Maps/${name}/mask.png`, problem, locate);
  }
  if (image && !mask && isOpaque(image)) {
    const problem = 'no pixel is transparent, so all of it is land; save it with an alpha channel';
    problems.addAt('warning', `Maps/${name}/map.png`, problem, locate);
  }
  const hogLimit = using('map.cfg', (file) => {
    const [first] = linesOf(file);
    const settings = parseMapSettings(file);
    checkPresets(inspection, file.path, settings);
    if (first && settings.theme !== BUILT_IN_THEME && !content.read(`Themes/${settings.theme}/theme.cfg`)) {
      const problem = `the theme ${settings.theme} is not installed, so ${BUILT_IN_THEME} stands in`;
      problems.addAt('warning', first.place, problem + suggestion(settings.theme, themes), locate);
    }
    return settings.hogLimit;
  });
  return hogLimit ?? Infinity;
}

/** Each wrong line is reported and then left out, so that one check shows them all. */
function parseLeniently(inspection: Inspection, file: ContentFile): Theme | undefined {
  const lines = file.text().split('\n');
  for (let faults = 0; faults < MAX_FAULTS_IN_A_FILE; faults++) {
    try {
      return parseTheme(new ContentFile(file.path, lines.join('\n')));
    } catch (error) {
      if (!(error instanceof ContentError)) throw error;
      inspection.problems.addAt('error', error.place, error.problem, inspection.locate);
      lines[Number(error.place.split(':').at(-1)) - 1] = '';
    }
  }
  return undefined;
}

export function checkTheme(inspection: Inspection, name: string): void {
  const { content, locate, problems } = inspection;
  const path = `Themes/${name}/theme.cfg`;
  const file = attempt(inspection, path, () => content.read(path));
  const theme = file && parseLeniently(inspection, file);
  if (!theme) return;
  for (const { key, place } of theme.unknownKeys) {
    problems.addAt(
      'warning',
      place,
      `the key ${quoted(key)} is skipped${suggestion(key, THEME_KEY_NAMES)}`,
      locate,
    );
  }
  const objects = theme.objects.flatMap((object) => [object, ...object.overlays]);
  for (const { name: image } of [...objects, ...theme.sprays]) {
    attempt(inspection, path, () => {
      const found = [`${image}.png`, `${image}_mask.png`].flatMap(
        (each) => content.read(`Themes/${name}/${each}`) ?? [],
      );
      for (const each of found) decodeImage(each);
      if (found.length > 0) return;
      const line = linesOf(file).find(({ text }) =>
        text.split(/[=,]/).some((value) => value.trim() === image),
      );
      problems.addAt('error', line?.place ?? path, `${image}.png is missing`, locate);
    });
  }
}
