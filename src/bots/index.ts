export { StrategyAdapter } from './adapter.js';
export { BOT_NAMES, builtInBot } from './built-in/levels.js';
export type { Attack, Choice, Move, Plan } from './choice.js';
export { Conductor, type ConductorOptions } from './conductor.js';
export { playMatch, type PlayOptions } from './play.js';
export type { Place, Prospect, RandomStream, Situation, Strategy } from './strategy.js';
export type { Impact, Shot } from './tracer.js';
