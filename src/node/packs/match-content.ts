/** What the packs behind a match's map, scripts and profile add to it. */
import { z } from 'zod';
import { contentPath, fileNamesIn, type ContentFile, type ContentSource } from '../../content/file.js';
import { quoted } from '../../content/lines.js';
import { suggestion } from '../../content/spelling.js';
import { HogstepError } from '../../encoding/errors.js';
import { parseWith, plainText } from '../../encoding/schema.js';
import { parseConfig, type MatchSettings } from '../../match/config.js';
import type { PackFinder } from './finder.js';
import type { Pin } from './lock.js';
import type { FileSet, Pack } from './pack.js';
import { applyProfile } from './profiles.js';
import type { Resolution } from './resolve.js';

export interface MatchContent {
  settings: MatchSettings;
  content: ContentSource & { placeOf(path: string): string | undefined };
  /** Those that the match uses, without their dependencies. */
  packs: Pack[];
  warnings: string[];
}

const profileSetting = z.looseObject({ profile: plainText(64).nullish() });

function packWithProfile(name: string, own: Pack[], finder: PackFinder): Pack {
  const has = ({ manifest }: Pack) => manifest.profiles.has(name);
  const found = own.find(has) ?? finder.overlays().find(has);
  if (found) return found;
  const names = [
    ...new Set([...own, ...finder.overlays()].flatMap(({ manifest }) => [...manifest.profiles.keys()])),
  ];
  const known = names.length > 0 ? `; the profiles are ${names.join(', ')}` : ': no pack.toml in use has one';
  throw new HogstepError(
    'bad_config',
    `there is no profile ${quoted(name)}${suggestion(name, names) || known}`,
  );
}

function requireOneVersion(resolved: readonly (Resolution & { pack: Pack })[]): void {
  const seen = new Map<string, { pin: Pin; by: string }>();
  for (const { pack, pins } of resolved) {
    for (const pin of pins) {
      const other = seen.get(pin.name);
      if (other && other.pin.sha256 !== pin.sha256) {
        const both = `${other.by} uses ${pin.name} ${other.pin.version}, and ${pack.name} another ${pin.name} ${pin.version}`;
        throw new HogstepError('bad_content', `${both}; a match can have only one`);
      }
      seen.set(pin.name, { pin, by: pack.name });
    }
  }
}

/** A pack's own files and its libraries lie over the data folders, in matches that use it and no others. */
export function contentOf(packs: readonly Pack[], finder: PackFinder): Omit<MatchContent, 'settings'> {
  const distinct = new Map(packs.map((pack) => [pack.manifest.toml.place, pack]));
  const resolved = Array.from(distinct.values(), (pack) => ({ pack, ...finder.resolve(pack) }));
  requireOneVersion(resolved);
  const sets = resolved.flatMap(({ pack, libraries }) => [pack, ...libraries].map(({ files }) => files));
  const holder = (path: string): Pick<FileSet, 'read' | 'placeOf'> =>
    (contentPath(path) === path && sets.find((files) => files.has(path))) || finder.stack;
  return {
    content: {
      read: (path): ContentFile | undefined => holder(path).read(path),
      list: (folder) => [
        ...sets.flatMap((files) => fileNamesIn(files.paths(), folder)),
        ...finder.stack.list(folder),
      ],
      placeOf: (path) => holder(path).placeOf(path),
    },
    packs: [...distinct.values()],
    warnings: resolved.flatMap(({ pack, drift }) =>
      pack.lock() ? drift.map((change) => `the pack ${pack.name}: ${change}`) : [],
    ),
  };
}

export function matchContent(given: object, finder: PackFinder): MatchContent {
  const { profile, ...own } = parseWith(profileSetting, given, 'bad_config', 'match settings');
  const { map, scripts } = parseConfig(own);
  const packs = [
    map === null ? undefined : finder.ofMap(map),
    ...scripts.map((path) => finder.ofFile(path)),
  ].filter((pack) => pack !== undefined);
  if (profile === undefined || profile === null) return { settings: own, ...contentOf(packs, finder) };
  const pack = packWithProfile(profile, packs, finder);
  const rules = pack.manifest.profiles.get(profile)!;
  const { libraries } = finder.resolve(pack);
  // A script that the profile brings from elsewhere may be of a pack with libraries of its own.
  const foreign = (rules.scripts ?? []).filter(
    (path) => ![pack, ...libraries].some(({ files }) => files.has(path)),
  );
  const further = foreign.flatMap((path) => finder.ofFile(path) ?? []);
  return { settings: applyProfile(rules, own), ...contentOf([...packs, pack, ...further], finder) };
}
