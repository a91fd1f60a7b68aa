/**
 * Matches of every rules version, behind one interface. Everything above this folder gets its matches,
 * replays and bots here, so that it never depends on which version it is dealing with.
 */
export { Match, sceneryOf } from './match.js';
export {
  openReplay,
  playReplay,
  ReplayCursor,
  type CursorOptions,
  type PlaybackOptions,
} from './playback.js';
export type { Rules } from './rules.js';
export { loadRules, RULES_VERSIONS, rulesFor } from './versions.js';
