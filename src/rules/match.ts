import type { Bundle } from '../content/bundle.js';
import { RULES_VERSION } from '../match/config.js';
import { Match as CurrentMatch, type MatchOptions } from '../match/match.js';
import type { Scenery } from '../match/scenery.js';
import { rulesVersionOf } from '../match/snapshot.js';
import { rulesFor } from './versions.js';

/**
 * A match of any rules version: a pure function of its rules, content, settings and inputs. `create` uses
 * the newest rules; `rulesFor(version).create` uses others.
 */
export class Match extends CurrentMatch {
  /** Continues from a snapshot, under the rules that made it, exactly as its match would. */
  static override restore(snapshot: Uint8Array, bundle?: Bundle, options?: MatchOptions): Match {
    return rulesFor(rulesVersionOf(snapshot)).restore(snapshot, bundle, options);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof CurrentMatch;
  }
}

/** What the land of a match or a replay was made of. It sets the match up once more, so keep the result. */
export function sceneryOf(match: Pick<Match, 'config' | 'bundle'> & { rulesVersion?: number }): Scenery {
  return rulesFor(match.rulesVersion ?? RULES_VERSION).sceneryOf(match);
}
