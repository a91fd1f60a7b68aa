/** What data folders offer to the menus of a client. A file that can't be read costs only what it would have said. */
import { isPlainName, type ContentFile } from '../../content/file.js';
import { parseIni, unquoted } from '../../content/ini.js';
import { linesOf } from '../../content/lines.js';
import { readStylePresets } from '../../content/map.js';
import { foldName } from '../../content/package.js';
import { decodeText, normaliseText } from '../../content/text.js';
import { HogstepError } from '../../encoding/errors.js';
import type { CampaignInfo, MissionInfo } from '../../match/campaign.js';
import type { DataStack } from './data-stack.js';

const MAX_TEXT_LENGTH = 1000;
const MISSION_FOLDERS = [
  ['Missions/Training', 'training'],
  ['Missions/Challenge', 'challenge'],
  ['Missions/Scenario', 'scenario'],
  ['Missions', 'scenario'],
] as const;

export interface StyleInfo {
  script: string;
  title: string;
  /** The names that its .cfg gives. */
  schemeName: string | null;
  ammoName: string | null;
}

/** The names that a team's settings can take. */
export type TeamLooks = Record<'hats' | 'graves' | 'flags' | 'forts' | 'voices', string[]>;

/** Sorted, and each once, in the spelling that came first. */
export const distinct = (names: string[]) =>
  [...new Map(names.toReversed().map((name) => [foldName(name), name])).values()].sort();

export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

/** The part that a pattern matches, of each name in a folder. */
function namesIn(stack: DataStack, folder: string, pattern: RegExp): string[] {
  const names = stack.layers().flatMap((layer) => layer.list(folder));
  return distinct(names.filter(isPlainName).flatMap((name) => pattern.exec(name) ?? []));
}

export const scriptsIn = (stack: DataStack, folder: string): string[] =>
  namesIn(stack, folder, /^.+(?=\.lua$)/i)
    .map((name) => `${folder}/${name}.lua`)
    .sort();

/** Each data folder's own copy, the one that wins first. Missions of several folders are listed together. */
const copiesOf = (stack: DataStack, path: string): ContentFile[] =>
  stack.layers().flatMap((layer) => unlessDamaged(() => layer.read(path)) ?? []);

const stemOf = (script: string) => script.slice(script.lastIndexOf('/') + 1).replace(/\.lua$/i, '');
const titleOf = (name: string) => name.replaceAll('_', ' ');

/** Looks up lines such as `NAME.desc="Text"`. */
function textsIn(stack: DataStack, path: string): (key: string) => string | undefined {
  const tables = copiesOf(stack, path).map((file) => parseIni(file).values);
  return (key) =>
    tables
      .map((table) => table.get(key.toLowerCase())?.text.replace(/^"(.*)"$/, '$1'))
      .find(Boolean)
      ?.slice(0, MAX_TEXT_LENGTH);
}

export const stylesIn = (stack: DataStack): StyleInfo[] =>
  scriptsIn(stack, 'Scripts/Multiplayer').map((script) => {
    const { scheme, ammo } = unlessDamaged(() => readStylePresets(stack, script)) ?? {};
    return {
      script,
      title: titleOf(stemOf(script)),
      schemeName: scheme?.text ?? null,
      ammoName: ammo?.text ?? null,
    };
  });

function singleMissions(stack: DataStack): MissionInfo[] {
  const text = textsIn(stack, 'Locale/missions_en.txt');
  return MISSION_FOLDERS.flatMap(([folder, kind]) => {
    const lines = copiesOf(stack, `${folder}/order.cfg`).flatMap(linesOf);
    const order = lines.map((line) => foldName(line.text));
    const rank = (script: string) => order.indexOf(foldName(stemOf(script))) + 1 || order.length + 1;
    const scripts = scriptsIn(stack, folder).sort((one, other) => rank(one) - rank(other));
    return scripts.map((script) => {
      const name = stemOf(script);
      const title = text(`${name}.name`) ?? titleOf(name);
      return { script, title, description: text(`${name}.desc`) ?? null, kind };
    });
  });
}

/** campaign.ini has a section `[Mission N]` with a `Script` for each, from 1 on. */
function campaignMissions(stack: DataStack, name: string, text: ReturnType<typeof textsIn>): MissionInfo[] {
  const folder = `Missions/Campaign/${name}`;
  const file = unlessDamaged(() => stack.read(`${folder}/campaign.ini`));
  const { values } = parseIni(file && { path: file.path, text: () => normaliseText(decodeText(file.bytes)) });
  const missions: MissionInfo[] = [];
  for (let number = 1; ; number++) {
    const value = (key: string) => {
      const line = values.get(`mission ${number}/${key}`) ?? values.get(`mission%20${number}/${key}`);
      return unquoted(line?.text ?? '').slice(0, MAX_TEXT_LENGTH);
    };
    if (!isPlainName(value('script'))) return missions;
    const stem = stemOf(value('script'));
    missions.push({
      script: `${folder}/${stem}.lua`,
      title: text(`${name}-${stem}.name`) ?? (value('name') || titleOf(stem)),
      description: text(`${name}-${stem}.desc`) ?? null,
      kind: 'campaign',
    });
  }
}

/** In the order of a menu. The missions include those of the campaigns. */
export function missionsIn(stack: DataStack): { missions: MissionInfo[]; campaigns: CampaignInfo[] } {
  const text = textsIn(stack, 'Locale/campaigns_en.txt');
  const missions = singleMissions(stack);
  const campaigns = namesIn(stack, 'Missions/Campaign', /^.+/).flatMap((name) => {
    const own = campaignMissions(stack, name, text);
    missions.push(...own);
    const title = text(`${name}.name`) ?? titleOf(name);
    return own.length > 0 ? [{ name, title, missions: own.map(({ script }) => script) }] : [];
  });
  return { missions, campaigns };
}

export function looksIn(stack: DataStack): TeamLooks {
  const images = (folder: string) => namesIn(stack, folder, /^.+(?=\.png$)/i);
  return {
    hats: images('Graphics/Hats'),
    graves: images('Graphics/Graves'),
    flags: images('Graphics/Flags'),
    forts: namesIn(stack, 'Forts', /^.+(?=L\.png$)/),
    voices: namesIn(stack, 'Sounds/voices', /^[^.]+$/),
  };
}
