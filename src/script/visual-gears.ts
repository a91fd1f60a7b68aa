/** Visual gears are not simulated. They keep the values that scripts give them, and run out on time. */
import type { VisualGear } from '../sim/events.js';
import type { World } from '../sim/world.js';
import type { Display, KeptVisualGear } from './display.js';
import { VISUAL_GEARS } from './presentation-names.js';

const MAX_VISUAL_GEARS = 2000;
const USUAL_LIFE_TICKS = 1000;
const RESURRECTION_SMOKE = VISUAL_GEARS.indexOf('Explosion');
const LASTING = ['circle', 'cloud', 'flake'];

/** The kinds that last for as long as one of their values says, and what it starts at. */
const COUNTDOWNS: Readonly<Record<string, readonly ['timer' | 'frameTicks', number]>> = {
  healthtag: ['timer', 1500],
  linetrail: ['timer', 200],
  straightshot: ['frameTicks', 350],
  dust: ['frameTicks', USUAL_LIFE_TICKS],
  smokering: ['frameTicks', 600],
};

export const countdownOf = ({ kind, endTick }: VisualGear) =>
  endTick === null ? undefined : COUNTDOWNS[kind]?.[0];

export function findVisualGear({ visualGears }: Display, id: number): KeptVisualGear | undefined {
  // Ids rise by at least 1, so those that have stayed since the start are found at once.
  let high = Math.min(id - (visualGears[0]?.id ?? id), visualGears.length - 1);
  if (high < 0) return undefined;
  let low = visualGears[high]!.id === id ? high : 0;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (visualGears[middle]!.id < id) low = middle + 1;
    else high = middle;
  }
  return visualGears[low]?.id === id ? visualGears[low] : undefined;
}

export function expireIn(world: World, display: Display, visual: VisualGear, ticks: number): void {
  visual.endTick = world.turn.tick + Math.max(ticks, 1);
  display.expiryTick = Math.min(display.expiryTick ?? Infinity, visual.endTick);
}

type Placement = Pick<VisualGear, 'x' | 'y' | 'state' | 'layer'>;

/** Half of the room is kept for those that are critical. Undefined if there is none left. */
export function addVisualGear(
  world: World,
  display: Display,
  type: number,
  { x, y, state, layer }: Placement,
  critical: boolean,
): number | undefined {
  if (display.visualGears.length >= MAX_VISUAL_GEARS / (critical ? 1 : 2)) return undefined;
  const kind = VISUAL_GEARS[type]!.toLowerCase();
  // prettier-ignore
  const visual: KeptVisualGear = {
    id: display.nextVisualGearId++, kind, x, y, state, layer, dx: 0, dy: 0, angle: 0, frame: 0, frameTicks: 0,
    timer: 0, tint: 0xffffffff, scale: 1, startTick: world.turn.tick, endTick: null, tintTick: world.turn.tick,
  };
  const [countdown, ticks] = COUNTDOWNS[kind] ?? [undefined, USUAL_LIFE_TICKS];
  if (countdown) visual[countdown] = ticks;
  if (!LASTING.includes(kind)) expireIn(world, display, visual, ticks);
  // What is kept comes from the literal. Copies that gain a field each get a shape of their own, and are slow to write.
  display.visualGears.push(visual);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- events go without it
  const { tintTick, ...shown } = visual;
  world.emit({ type: 'visualGear', visual: shown });
  world.raise('VisualGearAdd', visual.id);
  return visual.id;
}

/** The puff that hides a hog's return. Scripts get it, to move it along with the hog. */
export function addResurrectionSmoke(world: World, display: Display, hog: number): number | null {
  const { x, y } = world.gears.byId.get(hog)!;
  const place = { x: Math.floor(x), y: Math.floor(y), state: 0, layer: null };
  return addVisualGear(world, display, RESURRECTION_SMOKE, place, false) ?? null;
}

/** Scripts hear of it first, while they can still read it. Deleting it again from there does nothing. */
export function removeVisualGear(world: World, display: Display, visual: KeptVisualGear): void {
  const leaving = -1;
  if (visual.endTick === leaving) return;
  visual.endTick = leaving;
  world.raise('VisualGearDelete', visual.id);
  world.work += display.visualGears.length >> 3;
  display.visualGears.splice(display.visualGears.indexOf(visual), 1);
  world.emit({ type: 'visualGearGone', id: visual.id });
}

export function expireVisualGears(world: World, display: Display): void {
  const { tick } = world.turn;
  const isDue = ({ endTick }: VisualGear) => endTick !== null && endTick <= tick;
  for (const visual of display.visualGears.filter(isDue)) {
    if (isDue(visual)) removeVisualGear(world, display, visual);
  }
  world.work += display.visualGears.length;
  const next = display.visualGears.reduce(
    (first, { endTick }) => Math.min(first, endTick ?? first),
    Infinity,
  );
  display.expiryTick = next === Infinity ? null : next;
}
