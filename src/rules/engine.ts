/**
 * All of one rules version that the rest of hogstep uses. A release freezes this module, with everything
 * that it imports, as rules/VERSION.cjs. A name that is added here needs a stand-in in the adapters of
 * the versions that were frozen without it.
 */
export { builtInBot } from '../bots/built-in/levels.js';
export { choosePlace } from '../bots/built-in/placing.js';
export { Conductor } from '../bots/conductor.js';
export { Breakdown } from '../bots/faults.js';
export { harmlessChoice } from '../bots/harmless.js';
export { isReadyToChoose, planChoice } from '../bots/planning.js';
export { playMatch } from '../bots/play.js';
export { Packer, Unpacker } from '../bots/portable.js';
export { Bundle } from '../content/bundle.js';
export { ContentFile } from '../content/file.js';
export { HogstepError } from '../encoding/errors.js';
export { RULES_VERSION } from '../match/config.js';
export { Match } from '../match/match.js';
export { Recorder } from '../match/recorder.js';
export { sceneryOf } from '../match/scenery.js';
