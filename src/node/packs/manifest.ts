/** pack.toml: what a pack is called, what it depends on, and its profiles. */
import semver from 'semver';
import { z } from 'zod';
import { plainText } from '../../encoding/schema.js';
import { flattenProfiles, PROFILE_KEYS, profileSchema, type Profile } from './profiles.js';
import type { TomlFile } from './toml.js';

export const MANIFEST = 'pack.toml';
export const MAX_DEPENDENCIES = 64;
const MAX_PROFILES = 100;

export const packNameSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,63}$/, 'a name is up to 64 lower-case letters, digits, - and _');
const profileNameSchema = z
  .string()
  .regex(/^[a-z0-9][\w-]{0,63}$/i, 'a name is up to 64 letters, digits, - and _');

const VERSION_FORM = 'must be three numbers in quotes, such as "1.0.0"';
export const versionSchema = z
  .string(VERSION_FORM)
  .trim()
  .refine((text) => /^\d/.test(text) && semver.valid(text) !== null, VERSION_FORM);

/** As in Cargo, a comma means "and", and a bare version takes any later one that is compatible. */
const rangeOf = (text: string): string =>
  text
    .split(',')
    .map((part) => part.trim().replace(/^(?=\d+(\.\d+){0,2}([-+]\S+)?$)/, '^'))
    .join(' ');

const dependencySchema = z.preprocess(
  (given) => (typeof given === 'string' ? { version: given } : given),
  z
    .strictObject(
      {
        version: plainText(100)
          .transform(rangeOf)
          .refine(
            (range) => range !== '' && semver.validRange(range) !== null,
            'must be a range, such as "^1.2"',
          )
          .optional(),
        path: plainText(240).trim().min(1).optional(),
      },
      'must be a range, such as "^1.2", or { path = "../folder" }',
    )
    .refine(({ version, path }) => version ?? path, 'needs a version or a path'),
);

const packageSchema = z.strictObject({
  name: z.string().trim().pipe(packNameSchema),
  version: versionSchema,
  description: z.string().optional(),
  authors: z.array(z.string()).optional(),
  license: z.string().optional(),
});

const table = <T>(name: z.ZodString, value: z.ZodType<T>, max: number) =>
  z
    .record(name, value)
    .refine((all) => Object.keys(all).length <= max, `must have at most ${max} entries`)
    .default({});

const manifestSchema = z.strictObject({
  /** A later format will say 2, so that this release refuses it by name. */
  format: z.literal(1, 'this release reads format 1').optional(),
  package: packageSchema,
  dependencies: table(packNameSchema, dependencySchema, MAX_DEPENDENCIES),
  profile: table(profileNameSchema, profileSchema, MAX_PROFILES),
});

const KEYS = [...Object.keys({ ...manifestSchema.shape, ...packageSchema.shape }), 'path', ...PROFILE_KEYS];

export interface Dependency {
  name: string;
  /** In the syntax of the semver package. */
  range: string | undefined;
  path: string | undefined;
}

export interface Manifest {
  name: string;
  version: string;
  dependencies: Dependency[];
  /** Each with all that it inherits. */
  profiles: Map<string, Profile>;
  toml: TomlFile;
}

export function parseManifest(toml: TomlFile): Manifest {
  const { package: about, dependencies, profile } = toml.read(manifestSchema, KEYS);
  return {
    name: about.name,
    version: about.version,
    dependencies: Object.entries(dependencies)
      .map(([name, { version, path }]) => ({ name, range: version, path }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
    profiles: flattenProfiles(new Map(Object.entries(profile)), toml),
    toml,
  };
}
