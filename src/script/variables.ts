/** The globals through which scripts see the match, and through which onGameInit sets it up. */
import { AMMO_TYPES } from '../sim/ammo.js';
import { clamp } from '../sim/angles.js';
import { TEMPLATE_FILTERS } from '../sim/land/templates.js';
import { settingFrom, SETTINGS, type Rules } from '../sim/rules.js';
import { setClock, setReadyClock, shownClock } from '../sim/turns/clock.js';
import type { World } from '../sim/world.js';
import type { Setup } from './api/declaration.js';
import { MAX_PROSE_BYTES } from './api/parameters.js';
import { NO_CURSOR } from './constants.js';
import type { Display } from './display.js';
import type { LuaStack, LuaValue } from './vm/stack.js';

/** Until the first turn, Hedgewars has the newest hog there. */
function currentHogId({ turn, gears, roster }: World): number | null {
  return gears.hog(turn.hog || (roster.teams.at(-1)?.hogs.at(-1) ?? 0))?.id ?? null;
}

type LiveVariable = readonly [
  name: string,
  read: (world: World) => number | null,
  assign?: (world: World, value: number) => void,
];

/** Brought up to date before every handler. Those that can be assigned are read back after it. */
export const LIVE_VARIABLES: readonly LiveVariable[] = [
  ['GameTime', ({ turn }) => turn.tick],
  ['TurnTimeLeft', shownClock, setClock],
  ['ReadyTimeLeft', ({ turn }) => turn.readyTicks | 0, setReadyClock],
  ['TotalRounds', ({ turn }) => turn.rounds],
  ['WaterLine', ({ environment }) => environment.waterLine],
  ['CurrentHedgehog', currentHogId],
  ['ClansCount', ({ roster }) => roster.clans.length],
  ['TeamsCount', ({ roster }) => roster.teams.length],
  ['CursorX', ({ turn }) => turn.target?.x ?? NO_CURSOR],
  ['CursorY', ({ turn }) => turn.target?.y ?? NO_CURSOR],
];

/** The places in that list of those that can be assigned. */
export const ASSIGNABLE: readonly number[] = LIVE_VARIABLES.flatMap(([, , assign], index) =>
  assign ? index : [],
);

/** The same on every peer, whatever its real language and screen. */
export const FIXED_VARIABLES: Readonly<Record<string, LuaValue>> = {
  LOCALE: 'en',
  INTERFACE: 'desktop',
  ScreenWidth: 1024,
  ScreenHeight: 768,
  AmmoTypeMax: AMMO_TYPES - 1,
};

const SETTING_NAMES = Object.keys(SETTINGS) as (keyof Rules)[];
const MAX_NAME_BYTES = 100;

export function offerSettings(stack: LuaStack, world: World, setup: Setup, display: Display): void {
  for (const name of SETTING_NAMES) stack.setGlobal(SETTINGS[name].variable, world.rules[name] | 0);
  const { map: Map, seed: Seed } = setup;
  const others = {
    Map,
    Seed,
    Theme: world.environment.theme,
    Goals: display.goals,
    TemplateFilter: setup.template.filter,
    TemplateNumber: setup.template.number,
  };
  for (const [name, value] of Object.entries(others)) stack.setGlobal(name, value);
}

export function takeSettings(stack: LuaStack, world: World, setup: Setup, display: Display): void {
  const given = (name: string) => stack.getGlobal(name, () => stack.number(-1));
  const number = (name: string, min: number, max: number) => clamp(Math.trunc(given(name)) || 0, min, max);
  for (const name of SETTING_NAMES) world.rules[name] = settingFrom(name, given(SETTINGS[name].variable));
  setup.template = {
    filter: number('TemplateFilter', 0, TEMPLATE_FILTERS.length - 1),
    number: number('TemplateNumber', 0, 0x7fffffff),
  };
  const text = (name: string, maxBytes = MAX_NAME_BYTES) =>
    stack.getGlobal(name, () => stack.text(-1, maxBytes)) ?? '';
  display.goals = text('Goals', MAX_PROSE_BYTES);
  setup.map = text('Map');
  setup.seed = text('Seed');
  world.environment.theme = text('Theme') || world.environment.theme;
}

export function offerLand(stack: LuaStack, { land }: World): void {
  const { width, height, left, right, top } = land.bounds;
  const LandDigest = String(land.solid.hash()[0]);
  const values = {
    LAND_WIDTH: width,
    LAND_HEIGHT: height,
    LeftX: left,
    RightX: right,
    TopY: top,
    LandDigest,
  };
  for (const [name, value] of Object.entries(values)) stack.setGlobal(name, value);
}
