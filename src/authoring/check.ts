/** `hogstep check`: reads all that a place holds, and then plays what can be played. */
import { resolve } from 'node:path';
import { contentPath, type ContentFile } from '../content/file.js';
import { MAP_FILES } from '../content/map.js';
import { foldName } from '../content/package.js';
import { sha256 } from '../encoding/digest.js';
import type { MatchSettings } from '../match/index.js';
import { Match } from '../rules/index.js';
import type { DataOptions } from '../node/folders/data-folders.js';
import { dataFoldersAround } from '../node/packs/finder.js';
import { contentOf } from '../node/packs/match-content.js';
import type { Pack } from '../node/packs/pack.js';
import { checkMap, checkStyleSettings, checkTheme, reportDoubt, type Inspection } from './check-files.js';
import { checkScript, programOf, type Program } from './check-lua.js';
import { reportTrial } from './check-play.js';
import { HANDLERS, luaGlobals } from './lua-globals.js';
import { outlineOf } from './lua-outline.js';
import { Problems, type Problem } from './problems.js';
import { subjectAt, type Subject } from './subject.js';
import { playTrial, type Fuel } from './trial.js';

export interface CheckOptions extends DataOptions {
  data?: readonly string[];
  maxTicks: number;
  onPlayed?: (played: Played) => void;
}

export interface Played {
  /** A map's name, or the path of a script or a theme. */
  name: string;
  profile: string | null;
  contentHash: string;
  ticks: number;
  turns: number;
  /** Whether the second match was the same as the first. */
  repeats: boolean;
  fuel: Fuel;
}

export interface CheckResult {
  /** That of the one thing played, or the SHA-256 of a line for each of several. Null if none was. */
  contentHash: string | null;
  problems: Problem[];
  matches: Played[];
}

/** Something to play, and the file to blame if it can't be. */
interface Game extends Inspection {
  name: string;
  profile?: string;
  settings: MatchSettings;
  place: string;
}

const namesIn = (paths: readonly string[], pattern: RegExp) => [
  ...new Set(paths.flatMap((path) => pattern.exec(path)?.slice(1).find(Boolean) ?? [])),
];

/** A script that makes teams is a mission, unless it lies among the styles. */
function isMission({ files }: Program): boolean {
  const calls = (file: ContentFile, name: string) =>
    file.derive(outlineOf).calls.some((call) => call.name === name);
  const [entry] = files as [ContentFile];
  if (!entry.path.startsWith('Scripts/External/')) return /^Missions\//i.test(entry.path);
  return calls(entry, 'AddHog') || files.some((file) => calls(file, 'AddMissionTeam'));
}

/** One that can't be read in full is taken to have some. */
const hasHandlers = ({ defined, used, whole }: Program) =>
  !whole || used.has('HandleEvent') || HANDLERS.some((name) => defined.has(name));

class Check {
  readonly games: Game[] = [];
  private readonly programs = new Map<string, Program & Inspection>();
  private readonly packs = new Map<string, Pack>();

  constructor(
    private readonly subject: Subject,
    private readonly problems: Problems,
  ) {}

  inspect(): void {
    const { place, folders, paths, inner = [] } = this.subject;
    const pack = /\.(lua|hwmap)$/i.test(place)
      ? undefined
      : this.problems.attempt(place, undefined, () => folders.packs.at(place));
    if (pack) this.packs.set(pack.lockPlace, pack);
    const isMapFile = (path: string) => MAP_FILES.some((file) => foldName(path).endsWith(`/${file}`));
    const maps = [
      ...namesIn(paths.filter(isMapFile), /^Maps\/([^/]+)\/[^/]+$/i),
      ...namesIn(paths, /^(?:Drawn)?Maps\/([^/]+)\.hwmap$/i),
    ];
    for (const name of maps) this.inspectMap(name);
    for (const name of namesIn(paths, /^Themes\/([^/]+)\/theme\.cfg$/i)) this.inspectTheme(name, pack);
    this.inspectScripts(
      paths.filter((path) => /\.lua$/i.test(path)).map((path) => path.replace(/lua$/i, 'lua')),
    );
    for (const each of this.packs.values()) this.inspectPack(each);
    const found = this.games.length + this.programs.size + this.packs.size + inner.length;
    if (found + this.problems.sorted().length === 0) {
      this.problems.add(
        'error',
        place,
        1,
        `it holds no map, script, theme or pack; a map has one of ${MAP_FILES.join(', ')}`,
      );
    }
  }

  /** What a match with those settings can read. */
  private inspection(settings: MatchSettings): (Inspection & { settings: MatchSettings }) | undefined {
    const { problems, subject } = this;
    const chosen = problems.attempt(subject.place, undefined, () => subject.folders.forMatch(settings));
    if (!chosen) return undefined;
    for (const pack of chosen.packs) this.packs.set(pack.lockPlace, pack);
    return { ...this.reading(chosen.content), settings: chosen.settings };
  }

  private reading(below: ReturnType<typeof contentOf>['content']): Inspection {
    const { theme } = this.subject;
    const holder = (path: string) => (theme?.has(path) ? theme : below);
    const locate = (path: string) => {
      try {
        return contentPath(path) === path ? holder(path).placeOf(path) : undefined;
      } catch {
        return this.subject.place;
      }
    };
    return { problems: this.problems, content: { read: (path) => holder(path).read(path) }, locate };
  }

  private inspectMap(map: string): void {
    const inspection = this.inspection({ map });
    if (!inspection) return;
    const own = this.subject.paths.filter((path) => foldName(path).startsWith(foldName(`Maps/${map}/`)));
    const hogLimit = checkMap(inspection, map, own, this.subject.folders.themeNames());
    const hogs = Math.max(Math.min(Math.floor(hogLimit / 2), 4), 1);
    const place = ['map.lua', ...MAP_FILES]
      .map((file) => inspection.locate(`Maps/${map}/${file}`))
      .find(Boolean);
    this.games.push({
      ...inspection,
      name: map,
      settings: { map, teams: [{ hogs }, { hogs }] },
      place: place ?? this.subject.place,
    });
  }

  private inspectTheme(theme: string, pack: Pack | undefined): void {
    const { folders, place } = this.subject;
    const source = this.problems.attempt(place, undefined, () =>
      contentOf(pack ? [pack] : [], folders.packs),
    );
    if (!source) return;
    const inspection = this.reading(source.content);
    checkTheme(inspection, theme);
    const name = `Themes/${theme}`;
    this.games.push({
      ...inspection,
      name,
      settings: { theme },
      place: inspection.locate(`${name}/theme.cfg`) ?? place,
    });
  }

  /** Each script is judged with the first program that loads it, or else on its own. */
  private inspectScripts(paths: string[]): void {
    const { problems, subject, programs } = this;
    for (const path of paths) {
      const map = /^Maps\/([^/]+)\//i.exec(path)?.[1];
      const inspection = this.inspection(map === undefined ? { scripts: [path] } : { map });
      const read = () => inspection?.content.read(path);
      const file = problems.attempt(inspection?.locate(path) ?? subject.place, inspection?.locate, read);
      if (file && inspection) programs.set(path, { ...inspection, ...programOf(file, inspection.content) });
    }
    const loads = ({ files }: Program, path: string) =>
      files.slice(1).some((file) => foldName(file.path) === foldName(path));
    const isEntry = (path: string) => {
      if (/^(Maps\/[^/]+\/map|Scripts\/Multiplayer\/[^/]+)\.lua$/i.test(path)) return true;
      // A campaign keeps its shared code among its missions.
      const mayBe = /^Missions\//i.test(path)
        ? hasHandlers(programs.get(path)!)
        : path.startsWith('Scripts/External/');
      return mayBe && ![...programs.values()].some((each) => loads(each, path));
    };
    const entries = [...programs].filter(([path]) => isEntry(path)).map(([, program]) => program);
    const globals = programs.size > 0 ? luaGlobals() : new Map<string, string>();
    for (const [path, own] of programs) {
      const [file, place] = [own.files[0]!, own.locate(path)!];
      const program = isEntry(path) ? own : (entries.find((entry) => loads(entry, path)) ?? own);
      checkScript(file, { globals, program, isLibrary: !isEntry(path) }, (severity, line, message) =>
        problems.add(severity, place, line, message),
      );
      reportDoubt(own, file);
      if (!isEntry(path) || /^Maps\//i.test(path)) continue;
      checkStyleSettings(own, path);
      this.games.push({
        ...own,
        name: path,
        settings: { scripts: [path], ...(isMission(own) && { teams: [] }) },
        place,
      });
    }
  }

  /** Its lock, and a match under each of its profiles. */
  private inspectPack(pack: Pack): void {
    const { folders, place } = this.subject;
    const { problems } = this;
    const resolution = problems.attempt(place, undefined, () => folders.packs.resolve(pack));
    if (!resolution) return;
    for (const change of resolution.drift) {
      problems.add(
        'warning',
        pack.lock() ? pack.lockPlace : pack.manifest.toml.place,
        1,
        `${change}; hogstep pack --lock-only locks it`,
      );
    }
    const owns = ({ settings: { map, scripts = [] } }: Game) =>
      [...scripts, ...(map ? MAP_FILES.map((file) => `Maps/${map}/${file}`) : [])].some((path) =>
        pack.files.has(path),
      );
    const base = this.games.find(owns);
    for (const [profile, { scripts = [] }] of pack.manifest.profiles) {
      const inspection =
        base || folders.places.includes(pack.place)
          ? this.inspection({ ...base?.settings, profile })
          : undefined;
      if (!inspection) continue;
      const missing = scripts.find((path) => inspection.locate(path) === undefined);
      const name = base?.name ?? 'generated land';
      if (missing === undefined)
        this.games.push({ ...inspection, name, profile, place: pack.manifest.toml.place });
      else {
        const { place: line, problem } = pack.manifest.toml.refuse(
          ['profile', profile, 'scripts'],
          `${missing} is missing`,
        );
        problems.addAt('error', line, problem);
      }
    }
  }
}

function hashOf(matches: readonly Played[]): string | null {
  const hashes = matches.filter(({ profile }) => profile === null).map(({ contentHash }) => contentHash);
  return hashes.length > 1 ? sha256(hashes.map((hash) => `${hash}\n`).join('')) : (hashes[0] ?? null);
}

/** Reads a place and the packs in it, and gives what there is to play. */
function inspect(given: string, { data = [], locked }: CheckOptions, problems: Problems): Game[] {
  const read = (place: string, folders: readonly string[]) => {
    const subject = problems.attempt(place, undefined, () => subjectAt(place, folders, { locked }));
    const checking = subject && new Check(subject, problems);
    problems.attempt(place, undefined, () => checking?.inspect());
    return { games: checking?.games ?? [], inner: subject?.inner ?? [] };
  };
  const { games, inner } = read(given, data);
  return [...games, ...inner.flatMap((place) => read(place, [given, ...data]).games)];
}

/** The likeliest cause of errors in content that is checked where it is installed. */
function suggestDataFolder(given: string, data: readonly string[], problems: Problems): void {
  const [around] = dataFoldersAround(resolve(given));
  const lacksSomething = problems.sorted().some(({ message }) => /--data|the data folders/.test(message));
  if (around !== undefined && lacksSomething && !data.some((folder) => resolve(folder) === around)) {
    problems.add('warning', given, 1, `it lies in a data folder that is not searched; add --data ${around}`);
  }
}

export async function check(given: string, options: CheckOptions): Promise<CheckResult> {
  const { data = [], maxTicks, onPlayed } = options;
  const problems = new Problems();
  const matches: Played[] = [];
  for (const { name, profile = null, settings, content, locate, place } of inspect(
    given,
    options,
    problems,
  )) {
    const match = problems.attempt(place, locate, () => Match.create({ ...settings, maxTicks }, content));
    if (!match) continue;
    const trial = await playTrial(match);
    reportTrial(trial, place, { content, locate, problems });
    const { tick: ticks, turnResults, bundle } = match;
    const played = {
      name,
      profile,
      contentHash: bundle.hash,
      ticks,
      turns: turnResults.length,
      repeats: !trial.difference,
      fuel: trial.fuel,
    };
    matches.push(played);
    onPlayed?.(played);
  }
  suggestDataFolder(given, data, problems);
  return { contentHash: hashOf(matches), problems: problems.sorted(), matches };
}
