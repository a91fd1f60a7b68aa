/** A pack's rule sets: match settings under a name, which may build on one another. */
import { z } from 'zod';
import { quoted } from '../../content/lines.js';
import { suggestion } from '../../content/spelling.js';
import { configSchema, type MatchSettings } from '../../match/config.js';
import type { TomlFile } from './toml.js';

/** Who plays, where, for how long and with which seed is never up to a pack. */
// prettier-ignore
const rulesSchema = configSchema.pick({
  schemeName: true, scheme: true, flags: true, ammoName: true, ammo: true, scripts: true,
  scriptParam: true, theme: true, generator: true, templateFilter: true, templateNumber: true,
});
const ownSchema = rulesSchema.extend({ inherits: z.string().optional() });

export type Profile = z.input<typeof rulesSchema>;
type OwnProfile = z.input<typeof ownSchema>;

export const PROFILE_KEYS = Object.keys({
  ...ownSchema.shape,
  ...rulesSchema.shape.scheme.unwrap().shape,
  ...rulesSchema.shape.ammo.unwrap().unwrap().valueType.shape,
});

/** Checks a profile but fills in no defaults, which would hide what it inherits. */
export const profileSchema = z.custom<OwnProfile>().check((payload) => {
  const { error } = ownSchema.safeParse(payload.value, { reportInput: true });
  payload.issues.push(...((error?.issues ?? []) as typeof payload.issues));
});

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Tables merge key by key. Any other value replaces the one below. */
function merge<T>(below: unknown, above: T): T {
  if (above === undefined) return below as T;
  if (!isTable(below) || !isTable(above)) return above;
  const keys = Object.keys({ ...below, ...above });
  return Object.fromEntries(keys.map((key) => [key, merge(below[key], above[key])])) as T;
}

export function flattenProfiles(own: ReadonlyMap<string, OwnProfile>, toml: TomlFile): Map<string, Profile> {
  const flatten = (name: string, heirs: string[]): Profile => {
    const { inherits, ...rules } = own.get(name)!;
    if (inherits === undefined) return rules;
    const refuse = (problem: string) => toml.refuse(['profile', name, 'inherits'], problem);
    const chain = [...heirs, name];
    if (chain.includes(inherits)) throw refuse(`it goes in a circle: ${[...chain, inherits].join(', ')}`);
    if (!own.has(inherits)) {
      throw refuse(`there is no profile ${quoted(inherits)}${suggestion(inherits, own.keys())}`);
    }
    return merge(flatten(inherits, chain), rules);
  };
  return new Map(Array.from(own.keys(), (name) => [name, flatten(name, [])]));
}

/** A match's own settings win, but its flags and scripts are added to the profile's. */
export function applyProfile(profile: Profile, settings: MatchSettings): MatchSettings {
  const both = <T>(first: T[] = [], second: T[] = []) => [
    ...first.filter((item) => !second.includes(item)),
    ...second,
  ];
  return {
    ...merge(profile, settings),
    flags: both(profile.flags, settings.flags),
    scripts: both(profile.scripts, settings.scripts),
  };
}
