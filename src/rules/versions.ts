/** The one way to a rules version. A released one costs nothing until a match needs it. */
import { requireFrozen } from '#require-frozen';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { RULES_VERSION } from '../match/config.js';
import * as current from './engine.js';
import { adapt, RELEASED } from './released.js';
import { Rules, type Engine } from './rules.js';

/** Every version that this release can play, from 1 up to `RULES_VERSION`. */
export const RULES_VERSIONS: readonly number[] = Array.from({ length: RULES_VERSION }, (_, at) => at + 1);

const loaded = new Map([[RULES_VERSION, new Rules(current)]]);

function requireKnown(version: number): void {
  if (RULES_VERSIONS.includes(version)) return;
  const known = `this release has ${RULES_VERSIONS.join(', ')}`;
  const problem =
    version > RULES_VERSION
      ? `rules version ${version} is from a newer release of hogstep`
      : `there is no rules version ${version}`;
  throw new HogstepError('rules_version', `${problem}; ${known}`);
}

function keep(version: number, module: unknown): Rules {
  if (!loaded.has(version)) loaded.set(version, new Rules(adapt(module as Engine)));
  return loaded.get(version)!;
}

/** In a browser, a released version must have been fetched by `loadRules` or `openReplay` first. */
export function rulesFor(version: number): Rules {
  const ready = loaded.get(version);
  if (ready) return ready;
  requireKnown(version);
  const module = requireFrozen(version);
  if (module) return keep(version, module);
  const fix = `await loadRules(${version}) first, or open the replay with openReplay`;
  throw new HogstepError('rules_not_loaded', `rules version ${version} is not loaded: ${fix}`);
}

/** As `rulesFor`, but it works in browsers too, which fetch a released version when it is first needed. */
export async function loadRules(version: number): Promise<Rules> {
  if (loaded.has(version)) return rulesFor(version);
  requireKnown(version);
  const module = await RELEASED[version]!.load().catch((error: unknown) => {
    throw new HogstepError('rules_not_loaded', `cannot load rules version ${version}: ${messageOf(error)}`);
  });
  // Bundlers differ in where they put a CommonJS module's exports.
  return keep(version, (module as { default?: unknown }).default ?? module);
}
