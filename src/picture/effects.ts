import type { GearName, GearView, MatchEvent, MatchView } from '../client/index.js';
import { FROST, GREEN, ORANGE, RED, YELLOW } from './art/palette.js';
import { aimPen, labelPen, reachOf } from './hogs.js';
import { Pen } from './pen.js';
import { line, oval, ring, star, WHITE } from './shapes.js';
import { drawSpeeches, SAY } from './speech.js';
import { lighter, mix, scatter } from './surface.js';

const MAX_EFFECTS = 500;
const MAX_SPEECHES = 12;
const PUFF_EVERY_TICKS = 30;
/** The gears that leave a trail, and its colour. */
const TRAILS: Partial<Record<GearName, number>> = {
  shell: WHITE,
  mortar: WHITE,
  airbomb: WHITE,
  drill: WHITE,
  rcplane: WHITE,
  kamikaze: ORANGE,
  bee: YELLOW,
  hellishbomb: RED,
  molotov: ORANGE,
};
const TRACER = 0xfff3b0;
const SINE_PATH = Array.from({ length: 400 }, (_, step) => [
  step * 5,
  Math.sin(step / 7) * step * 0.2,
]).flat();
const BULLETS: readonly GearName[] = ['deagleshot', 'sniperrifleshot', 'minigunbullet', 'shotgunshot'];

/** `share` is how much of its life has passed, from 0 to 1. */
type Painter = (pen: Pen, share: number, view: MatchView, pixelRatio: number) => void;

interface Effect {
  startTick: number;
  ticks: number;
  paint: Painter;
  /** It takes the place of any other with this key. */
  key?: string;
  /** The health that it shows. */
  amount?: number;
}

export const findGear = (view: MatchView, id: number | null): GearView | undefined =>
  view.hogs.find((hog) => hog.id === id) ?? view.gears.find((gear) => gear.id === id);

export function drawBlast(pen: Pen, radius: number, share: number, seed: number): void {
  const swell = 1 - (1 - share) ** 4;
  for (let puff = 0; puff < 9; puff++) {
    const [angle, reach] = [puff * 0.7 + seed, radius * swell * (0.35 + scatter(puff, seed) * 0.45)];
    const color = share < 0.3 ? mix(ORANGE, RED, share / 0.3) : mix(0x6a4a48, 0x9a9aa6, share);
    const [x, y] = [Math.cos(angle) * reach, Math.sin(angle) * reach - share * share * radius * 0.6];
    pen.faded(1.6 * (1 - share)).flat(oval(color, x, y, radius * 0.45 * swell * (1 - share / 2)));
    const [flown, fallen] = [radius * share * (2 + scatter(puff, seed + 1) * 2), share * share * radius * 2];
    const [dx, dy] = [Math.cos(angle * 2) * flown, fallen - Math.abs(Math.sin(angle * 2)) * flown];
    pen.at(dx, dy, { angle: share * 9, alpha: 1 - share ** 3 }).flat(star(0x5a3d26, 0, 0, 4, 2.6, 3));
  }
  if (share > 0.4) return;
  const flash = pen.at(0, 0, { angle: seed, scale: 0.5 + swell * 0.7, alpha: 1 - (share / 0.4) ** 2 });
  flash.flat(
    star(RED, 0, 0, radius * 1.45, radius * 0.95, 9),
    star(ORANGE, 0, 0, radius * 1.2, radius * 0.8, 9),
  );
  flash.flat(star(YELLOW, 0, 0, radius * 0.9, radius * 0.55, 7), oval(WHITE, 0, 0, radius * 0.36));
  flash.faded(0.5).flat(ring(WHITE, 2, 0, 0, radius * (1.4 + 2 * share)));
}

export function drawSplash(pen: Pen, share: number): void {
  for (let drop = -4; drop <= 4; drop++) {
    const height = (70 - Math.abs(drop) * 11) * (0.7 + scatter(drop) * 0.5) * 4 * share * (1 - share);
    pen.faded(1.5 - share).flat(oval(FROST, drop * 11 * share, -height, 3.5 - share * 2));
  }
}

export function drawNumber(pen: Pen, text: string, color: number, share: number): void {
  pen.faded(3 * (1 - share)).tag(text, 0, -share * 50, 17, color);
}

/** What is seen for a moment and is no part of the state: blasts, smoke, splashes, numbers and speech. */
export class Effects {
  private live: Effect[] = [];
  /** What each gear is saying, in the order in which they began. */
  private speeches: { gear: number; text: string; manner: number; endTick: number }[] = [];
  private heard: MatchEvent[] = [];
  private before: MatchView | undefined;

  hear(event: MatchEvent): void {
    if (this.heard.length < MAX_EFFECTS) this.heard.push(event);
  }

  /** For a jump in time. */
  clear(): void {
    [this.live, this.speeches, this.heard, this.before] = [[], [], [], undefined];
  }

  /** Starts what has happened since the last view. */
  update(view: MatchView): void {
    for (const event of this.heard.splice(0)) this.start(event, view);
    if (this.before && view.tick > this.before.tick) this.trace(this.before, view);
    this.before = view;
    this.live = this.live.filter(({ startTick, ticks }) => view.tick < startTick + ticks).slice(-MAX_EFFECTS);
    this.speeches = this.speeches.filter(({ endTick }) => view.tick < endTick).slice(-MAX_SPEECHES);
  }

  draw(pen: Pen, view: MatchView, pixelRatio: number): void {
    for (const { startTick, ticks, paint } of this.live) {
      paint(pen, Math.max(view.tick - startTick, 0) / ticks, view, pixelRatio);
    }
    const { scale } = labelPen(pen, 0, 0, pixelRatio);
    const speeches = this.speeches.flatMap((speech) => {
      const gear = findGear(view, speech.gear);
      const [x = 0, y = 0] = gear ? pen.project(gear.x, gear.y - 22) : [];
      return gear ? { ...speech, x: x / scale, y: y / scale } : [];
    });
    drawSpeeches(new Pen(pen.surface).at(0, 0, { scale }), speeches);
  }

  private start(event: MatchEvent, view: MatchView): void {
    const add = (ticks: number, paint: Painter, key?: string, amount?: number) => {
      if (key) this.live = this.live.filter((other) => other.key !== key);
      this.live.push({ startTick: view.tick, ticks, paint, key, amount });
    };
    if (event.type === 'explosion') {
      const { x, y, radius } = event;
      add(900, (pen, share) => drawBlast(pen.at(x, y), Math.max(radius, 8), share, Math.round(x + y)));
    } else if (event.type === 'attack') {
      const hog = view.hogs.find(({ id }) => id === event.hog);
      if (!hog || !['sinegun', 'deagle'].includes(event.weapon)) return;
      // These shots are over before a frame can show them.
      const path = event.weapon === 'sinegun' ? SINE_PATH : [16, 0, reachOf(hog, view), 0];
      add(400, (pen, share) =>
        aimPen(pen, hog)
          .faded(1 - share)
          .flat(line(TRACER, 2, ...path)),
      );
    } else if (event.type === 'damage' || event.type === 'heal') {
      const hog = findGear(view, event.hog);
      if (!hog || event.amount <= 0) return;
      // Hits in quick succession add up, since their numbers would hide each other.
      const key = `${event.type} ${hog.id}`;
      const amount = event.amount + (this.live.find((other) => other.key === key)?.amount ?? 0);
      const [text, color] = event.type === 'heal' ? [`+${amount}`, GREEN] : [`-${amount}`, RED];
      const paint: Painter = (pen, share, _, ratio) =>
        drawNumber(labelPen(pen, hog.x, hog.y - 22, ratio).at(0, -56), text, lighter(color, 0.35), share);
      add(1600, paint, key, amount);
    } else if (event.type === 'speech' || event.type === 'taunt') {
      const [id, text] = event.type === 'speech' ? [event.gear, event.text] : [event.hog, `*${event.taunt}*`];
      const manner = event.type === 'speech' ? event.manner : SAY;
      const endTick = view.tick + Math.min(2000 + text.length * 70, 10_000);
      this.speeches = [
        ...this.speeches.filter(({ gear }) => gear !== id),
        { gear: id, text, manner, endTick },
      ];
    }
  }

  private trace(before: MatchView, view: MatchView): void {
    const add = (ticks: number, paint: Painter) => this.live.push({ startTick: view.tick, ticks, paint });
    const puffs = Math.floor(view.tick / PUFF_EVERY_TICKS) > Math.floor(before.tick / PUFF_EVERY_TICKS);
    const earlier = new Map([...before.hogs, ...before.gears].map((gear) => [gear.id, gear]));
    for (const { id, kind, x, y } of [...view.hogs, ...view.gears]) {
      const was = earlier.get(id);
      if (!was || kind === 'flake' || kind === 'flame' || (was.x === x && was.y === y)) continue;
      const color = TRAILS[kind];
      if (color !== undefined && puffs) {
        add(700, (pen, share) => pen.faded(0.6 * (1 - share)).flat(oval(color, was.x, was.y, 2 + share * 7)));
      }
      if (BULLETS.includes(kind)) {
        add(250, (pen, share) => pen.faded(1 - share).flat(line(TRACER, 1.5, was.x, was.y, x, y)));
      }
      if (was.y < before.waterLine - 20 && y >= view.waterLine - 20) {
        add(800, (pen, share) => drawSplash(pen.at(x, view.waterLine), share));
      }
    }
  }
}
