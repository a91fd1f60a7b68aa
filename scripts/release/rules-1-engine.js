// What src/rules/engine.ts is to later releases. Release 1 has no such file, so this is copied into its dist/.
export { StrategyAdapter } from '../bots/adapter.js';
export { BOT_NAMES, builtInBot } from '../bots/built-in/levels.js';
export { choosePlace } from '../bots/built-in/placing.js';
export { choiceSchema, IllegalChoice, parseChoice } from '../bots/choice.js';
export { Conductor } from '../bots/conductor.js';
export { Breakdown } from '../bots/faults.js';
export { harmlessChoice } from '../bots/harmless.js';
export { perform } from '../bots/pilot.js';
export { isReadyToChoose, planChoice } from '../bots/planning.js';
export { playMatch } from '../bots/play.js';
export { Packer, Unpacker } from '../bots/portable.js';
export { matchBehind, prospectOf, viewFor } from '../bots/prospect.js';
export { Bundle } from '../content/bundle.js';
export { ContentFile } from '../content/file.js';
export { HogstepError } from '../encoding/errors.js';
export { configSchema, parseConfig } from '../match/config.js';
export * from '../match/index.js';
export { decodeSnapshot, encodeSnapshot } from '../match/snapshot.js';
