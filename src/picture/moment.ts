import { ReplayCursor, sceneryOf, type ContentSource, type MatchView, type Replay } from '../client/index.js';
import { Effects } from './effects.js';
import { Pen } from './pen.js';
import { Raster } from './raster.js';
import { overview, Scene } from './scene.js';
import { WHITE } from './shapes.js';
import { lighter } from './surface.js';
import { countersOf } from './visual-gears.js';
import { Wardrobe } from './wardrobe.js';

const [WIDTH_PX, HEIGHT_PX] = [1920, 1080];
/** Blasts, smoke and speech of this long ago may still be seen. */
const LOOK_BACK_TICKS = 10_000;
const FRAME_TICKS = 20;
/** Closer than the overview is needed on maps so large that hogs would vanish in it. */
const MIN_ZOOM = 0.4;
/** The raster's font is hard to read at the size of a browser's. */
const LABEL_RATIO = 1.5;

function drawStatus(pen: Pen, view: MatchView): void {
  pen.tag(`turn ${view.turn}  tick ${view.tick}`, WIDTH_PX / 2, 28, 21, WHITE);
  view.teams.forEach(({ name, color, label }, team) => {
    const health = view.hogs.reduce((sum, hog) => sum + (hog.team === team ? hog.health : 0), 0);
    const text = `${name}: ${health}${label && ` (${label})`}`;
    pen.tag(text, 24 + pen.textWidth(text, 21) / 2, 28 + team * 34, 21, lighter(color, 0.45));
  });
  countersOf(view).forEach((counters, row, { length }) =>
    counters.forEach(({ value, color }, column) =>
      pen.tag(String(value), 70 + column * 110, HEIGHT_PX - (length - row) * 40, 21, lighter(color, 0.25)),
    ),
  );
}

/** A PNG file of a replay at a tick. `art` may have images that the replay itself lacks. */
export function drawMoment(replay: Replay, tick: number, art: ContentSource): Uint8Array {
  const effects = new Effects();
  const cursor = new ReplayCursor(replay, { onEvent: (event) => effects.hear(event) });
  const { theme } = cursor.match.view();
  const end = Math.min(tick, replay.result.ticks);
  if (end > LOOK_BACK_TICKS) {
    cursor.playTo(end - LOOK_BACK_TICKS);
    effects.clear();
  }
  do {
    cursor.playTo(Math.min(cursor.match.tick + FRAME_TICKS, end));
    effects.update(cursor.match.view());
  } while (cursor.match.tick < end && !cursor.ended);

  const view = cursor.match.view();
  const raster = new Raster(WIDTH_PX, HEIGHT_PX);
  const whole = overview(view, raster);
  const focus = view.active?.hog ?? view.hogs[0];
  const viewpoint = whole.zoom < MIN_ZOOM && focus ? { x: focus.x, y: focus.y, zoom: MIN_ZOOM } : whole;
  const source: ContentSource = {
    read: (path) => replay.bundle.read(path) ?? (path.endsWith('.png') ? art.read(path) : undefined),
  };
  new Scene(sceneryOf(replay), theme, source).draw(raster, view, viewpoint, {
    effects,
    wardrobe: new Wardrobe(source),
    pixelRatio: LABEL_RATIO,
  });
  drawStatus(new Pen(raster), view);
  return raster.png();
}
