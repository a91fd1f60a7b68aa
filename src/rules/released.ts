/** The rules versions that releases have frozen, and what each needs to pass for the current one. */
import { fileNamesIn } from '../content/file.js';
import type { MatchView } from '../match/index.js';
import * as current from './engine.js';
import type { Engine } from './rules.js';

interface Release {
  /** The specifier is a literal, so that bundlers give the module a file of its own. */
  load(): Promise<unknown>;
  /** Fills in the fields that views have gained since. */
  completeView?(view: MatchView, match: current.Match): void;
  /** Stand-ins for the members that the shared classes have gained since. */
  members?: Partial<Record<(typeof SHARED_CLASSES)[number], PropertyDescriptorMap>>;
}

/** The way from a match of rules 1 to its Lua heap, which is in an image or else in an instance. */
interface MatchOfRules1 {
  world: { hooks?: { memory: { image?: { heap: Uint8Array }; seat: { instance: { words: Int32Array } } } } };
}

/** In the Lua of rules 1: where the heap starts, and the word that says where it ends. */
const HEAP_OF_RULES_1 = { start: 4_224_576, endWord: 26_556 / 4 };

function scriptMemoryOfRules1(this: MatchOfRules1): number {
  const memory = this.world.hooks?.memory;
  if (!memory) return 0;
  const { start, endWord } = HEAP_OF_RULES_1;
  return memory.image?.heap.length ?? memory.seat.instance.words[endWord]! - start;
}

function listOfRules1(this: current.Bundle, folder: string): string[] {
  const paths = this.files.map(({ path }) => path);
  return fileNamesIn(paths, folder);
}

function inputTeamOfRules1(this: current.Match): number | null {
  return this.activeTeam;
}

function recorderTickOfRules1(this: current.Recorder): number {
  return this.match.tick;
}

/** The bit of a gear's state that scripts know as `gstInvisible`. */
const INVISIBLE_OF_RULES_1 = 1 << 21;

function completeViewOfRules1(view: MatchView, { world }: current.Match): void {
  const hogs = view.active ? [...view.hogs, view.active.hog] : view.hogs;
  for (const gear of [...hogs, ...view.gears])
    gear.invisible = (world.gears.byId.get(gear.id)!.state & INVISIBLE_OF_RULES_1) !== 0;
  for (const hog of hogs) hog.hat = world.gears.byId.get(hog.id)!.hog!.hat;
  view.teams.forEach((team, index) => {
    const { flag, grave, voice } = world.roster.teams[index]!;
    Object.assign(team, { flag, grave, voice });
  });
  for (const visual of view.display.visualGears) visual.tintTick = 0;
}

/** scripts/add-release.js adds a line here. */
export const RELEASED: Readonly<Record<number, Release>> = {
  1: {
    load: () => import('../../rules/1.cjs'),
    completeView: completeViewOfRules1,
    members: {
      Bundle: { list: { value: listOfRules1 } },
      Match: {
        takesEntropy: { value: false },
        inputTeam: { get: inputTeamOfRules1 },
        scriptMemoryBytes: { get: scriptMemoryOfRules1 },
      },
      Recorder: { tick: { get: recorderTickOfRules1 } },
    },
  },
};

/** Users' programs test for these classes, and so does frozen code when it is handed ours. */
export const SHARED_CLASSES = [
  'Breakdown',
  'Bundle',
  'ContentFile',
  'HogstepError',
  'Match',
  'Recorder',
] as const;

/**
 * Adapts a frozen module, once. It is done on its prototypes, because its matches also fork inside it, for
 * the what-ifs of bots. Nothing here changes what it computes.
 */
export function adapt(frozen: Engine): Engine {
  const rulesVersion = frozen.RULES_VERSION;
  const release = RELEASED[rulesVersion]!;
  for (const name of SHARED_CLASSES) {
    const [theirs, ours] = [frozen[name], current[name]];
    Object.setPrototypeOf(theirs.prototype, ours.prototype);
    Object.defineProperties(theirs.prototype, release.members?.[name] ?? {});
    Object.defineProperty(theirs, Symbol.hasInstance, { value: (value: unknown) => value instanceof ours });
  }
  const { prototype } = frozen.Match;
  const plainView = Reflect.get(prototype, 'view');
  Object.defineProperty(prototype, 'rulesVersion', { value: rulesVersion });
  prototype.view = function () {
    const view = Object.assign(plainView.call(this), { rulesVersion });
    release.completeView?.(view, this);
    return view;
  };
  return frozen;
}
