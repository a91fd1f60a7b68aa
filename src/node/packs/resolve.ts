/** Chooses a version of each library that a pack needs, and compares the choice with its lock. */
import path from 'node:path';
import semver from 'semver';
import { ContentError, quoted } from '../../content/lines.js';
import { foldName } from '../../content/package.js';
import { suggestion } from '../../content/spelling.js';
import { isBelow, isWithin } from '../folders/disk-folder.js';
import { statOf } from '../read-file.js';
import { driftBetween, type Pin } from './lock.js';
import { MANIFEST, MAX_DEPENDENCIES, type Dependency } from './manifest.js';
import { bundledIn, pinFor, type Library, type Pack } from './pack.js';

const MAX_ATTEMPTS = 2000;

/** Where dependencies may come from. */
export interface PackIndex {
  open(place: string): Pack | undefined;
  /** The packs among the data folders, and why others there could not be read. */
  installed(): { packs: Pack[]; faults: string[] };
  /** The folders within which the paths of that pack's dependencies must stay. */
  reach(pack: Pack): string[];
}

export interface Resolution {
  /** All that the pack needs, directly or not, by name. */
  libraries: Library[];
  pins: Pin[];
  /** How that differs from the lock, in a sentence for each dependency. */
  drift: string[];
}

interface Need extends Dependency {
  by: Pack;
  /** The one library that will do, where a `.hwp` brings its own. */
  bundled?: Library;
}

const refusal = ({ by, name }: Need, problem: string) =>
  by.manifest.toml.refuse(['dependencies', name], problem);

function needsOf(by: Pack | undefined): Need[] {
  if (!by) return [];
  if (!by.archive || !by.lock()?.bundled) return by.manifest.dependencies.map((each) => ({ ...each, by }));
  return bundledIn(by.archive).map((bundled) => {
    return { name: bundled.name, range: `=${bundled.version}`, path: undefined, by, bundled };
  });
}

function atPath(need: Need, given: string, packIndex: PackIndex, root: Pack): Pack {
  const refuse = (problem: string) => refusal(need, `the path ${quoted(given)} ${problem}`);
  if (need.by.archive) throw refuse('is in a zip file; build it with hogstep pack');
  if (path.win32.isAbsolute(given)) throw refuse('must be relative');
  const place = path.join(need.by.place, given.replaceAll('\\', '/'));
  const folders = packIndex.reach(root);
  // What lies outside is not even looked at, so the error tells nothing about it.
  const isInside = folders.some((folder) => isBelow(folder, place));
  if (isInside && !statOf(place)) throw refuse('leads to nothing');
  if (!isInside || !folders.some((folder) => isWithin(folder, place))) {
    throw refuse('leads out of the data folders; name a folder that holds it with --data');
  }
  const pack = packIndex.open(place);
  if (!pack) throw refuse(`has no ${MANIFEST}`);
  if (pack.name !== need.name) throw refuse(`holds the pack ${pack.name}`);
  return pack;
}

/** A backtracking search for versions that meet every need, within a bounded number of attempts. */
class Search {
  private attempts = 0;
  private installed: ReturnType<PackIndex['installed']> | undefined;
  /** The first dead end, which is the one that the best versions lead to. */
  failure: ContentError | undefined;

  constructor(
    private readonly root: Pack,
    private readonly packIndex: PackIndex,
    private readonly locked: readonly Pin[],
  ) {}

  /** Paths and bundled libraries go first, so that a range takes the library that they bring. */
  solve(needs: Need[], chosen: ReadonlyMap<string, { library: Library; need: Need }>): Library[] | undefined {
    const need = needs.find((each) => each.path ?? each.bundled) ?? needs[0];
    if (!need) return Array.from(chosen.values(), ({ library }) => library);
    if (need.name === this.root.name) throw refusal(need, 'packs cannot depend on each other in a circle');
    if (chosen.size > MAX_DEPENDENCIES)
      throw refusal(need, `a pack may need at most ${MAX_DEPENDENCIES} others`);
    if (++this.attempts > MAX_ATTEMPTS)
      throw refusal(need, 'there are too many combinations of versions to try');
    const rest = needs.filter((each) => each !== need);
    const taken = chosen.get(need.name);
    const candidates = taken && need.path === undefined ? [taken.library] : this.candidates(need);
    const fits = ({ version }: Library) =>
      (need.range === undefined || semver.satisfies(version, need.range)) &&
      (!taken || version === taken.library.version);
    for (const library of candidates.filter(fits)) {
      const found = taken
        ? this.solve(rest, chosen)
        : this.solve([...rest, ...needsOf(library.pack)], new Map(chosen).set(need.name, { library, need }));
      if (found) return found;
    }
    if (!candidates.some(fits)) {
      const clash = taken && `${taken.need.by.name} takes ${taken.library.version}, and a match has only one`;
      this.failure ??= refusal(
        need,
        `${need.range ?? need.path} is needed, but ${clash ?? this.whatThereIs(need, candidates)}`,
      );
    }
    return undefined;
  }

  /** The locked version first, and then the newest. */
  private candidates(need: Need): Library[] {
    if (need.bundled) return [need.bundled];
    if (need.path !== undefined) return [atPath(need, need.path, this.packIndex, this.root)];
    this.installed ??= this.packIndex.installed();
    const pinned = this.locked.find(({ name }) => name === need.name)?.version;
    const isPinned = ({ version }: Library) => Number(version === pinned);
    return this.installed.packs
      .filter(({ name }) => name === need.name)
      .sort((a, b) => isPinned(b) - isPinned(a) || semver.rcompare(a.version, b.version));
  }

  private whatThereIs(need: Need, candidates: Library[]): string {
    const versions = [...new Set(candidates.map(({ version }) => version))].sort(semver.compare).join(', ');
    if (need.path !== undefined) return `its path holds ${versions}`;
    const { packs = [], faults = [] } = this.installed ?? {};
    const names = packs.map(({ name }) => name);
    const found = versions ? `only ${versions}` : `no such pack${suggestion(need.name, names)}`;
    return `the data folders have ${found}${faults.length > 0 ? ` (one could not be read: ${faults[0]})` : ''}`;
  }
}

/** All files lie in one data folder, so no two packs may bring the same. */
function requireSeparate(pack: Pack, pins: readonly Pin[]): void {
  const owners = new Map<string, string>();
  for (const { name, files } of pins) {
    for (const file of Object.keys(files)) {
      const owner = pack.files.has(file) ? pack.name : owners.get(foldName(file));
      if (owner !== undefined)
        throw pack.manifest.toml.refuse(['dependencies', name], `${owner} has ${file} too`);
      owners.set(foldName(file), name);
    }
  }
}

/** @param update Take the newest versions that fit, rather than those that are locked. */
export function resolve(
  pack: Pack,
  packIndex: PackIndex,
  { locked = false, update = false } = {},
): Resolution {
  const lock = pack.lock();
  const search = new Search(pack, packIndex, update ? [] : (lock?.pins ?? []));
  const libraries = search.solve(needsOf(pack), new Map())?.sort((a, b) => (a.name < b.name ? -1 : 1));
  if (!libraries) throw search.failure!;
  const pins = libraries.map(pinFor);
  requireSeparate(pack, pins);
  const drift = driftBetween(lock?.pins ?? [], pins);
  if (drift.length > 0 && (locked || lock?.bundled)) {
    const problem = lock ? drift.join('; ') : `it is missing, so ${drift.join('; ')}; hogstep pack writes it`;
    throw new ContentError(pack.lockPlace, problem, 'lock_drift');
  }
  return { libraries, pins, drift };
}
