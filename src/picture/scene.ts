import { readTheme, type ContentSource, type MatchView, type Scenery, type Theme } from '../client/index.js';
import { Backdrop } from './backdrop.js';
import type { Effects } from './effects.js';
import { drawGear } from './gears.js';
import { drawAim, drawHog, drawNameTag, hogsInSight } from './hogs.js';
import { LandLayer } from './land-layer.js';
import { LandLook } from './land-look.js';
import { Pen } from './pen.js';
import { line } from './shapes.js';
import { drawSignposts, type Margins } from './signposts.js';
import type { Surface } from './surface.js';
import { drawVisualGear } from './visual-gears.js';
import type { Wardrobe } from './wardrobe.js';

const THEME_IMAGES = ['LandTex', 'Border', 'LandBackTex', 'Sky', 'horizont'];
const EDGE_COLORS = { wrap: 0x7fe3ff, bounce: 0xff86b4 };

/** The point of the land in the middle of the picture, and the surface's pixels to one of the land's. */
export interface Viewpoint {
  x: number;
  y: number;
  zoom: number;
}

/** The images that a match looks best with. Those that don't shape its land are not in its bundle. */
export const artPaths = (scenery: Scenery, theme: string): string[] => [
  ...new Set(scenery.pictures.map(({ path }) => path)),
  ...THEME_IMAGES.map((name) => `Themes/${theme}/${name}.png`),
];

/** Shows all the land that is played in. */
export function overview({ land, waterLine }: MatchView, { width, height }: Surface): Viewpoint {
  const bottom = waterLine + 110;
  const zoom = Math.min(width / (land.right - land.left + 100), height / (bottom - land.top + 60));
  return { x: (land.left + land.right) / 2, y: bottom - height / 2 / zoom, zoom };
}

export interface Extras {
  effects?: Effects;
  /** The surface's pixels to one of the eye's. */
  pixelRatio?: number;
  /** False leaves out the hogs' names and health. */
  labels?: boolean;
  /** Without it, hogs wear no hats and all graves look alike. */
  wardrobe?: Wardrobe;
  margins?: Margins;
  /** Further pictures follow at once, so the land may take a few of them to catch up. */
  isFilm?: boolean;
}

/** Draws the moments of one match. */
export class Scene {
  private readonly backdrop: Backdrop;
  private readonly land: LandLayer;

  /** `art` has the match's bundle, and any of `artPaths`. */
  constructor(scenery: Scenery, themeName: string, art: ContentSource) {
    const theme: Theme = readTheme(art, themeName);
    this.backdrop = new Backdrop(theme, art);
    this.land = new LandLayer(new LandLook(scenery, theme, art));
  }

  /** Returns a pen in the land's coordinates, for drawing on top. */
  draw(surface: Surface, view: MatchView, { x, y, zoom }: Viewpoint, extras: Extras = {}): Pen {
    const { effects, wardrobe, pixelRatio = 1, labels = true, margins = { top: 56, bottom: 104 } } = extras;
    const pen = new Pen(surface).at(surface.width / 2 - x * zoom, surface.height / 2 - y * zoom, {
      scale: zoom,
    });
    this.backdrop.drawBehind(pen, view);
    this.land.draw(pen, view.land, extras.isFilm);
    if (view.edge === 'wrap' || view.edge === 'bounce') {
      const [color, top] = [EDGE_COLORS[view.edge], y - surface.height / zoom];
      for (const at of [view.land.left, view.land.right]) {
        pen.faded(0.45).flat(line(color, 8, at, Math.min(top, view.waterLine), at, view.waterLine));
      }
    }
    for (const hog of hogsInSight(view)) drawHog(pen, hog, view, wardrobe);
    for (const gear of view.gears) drawGear(pen, gear, view, pixelRatio, wardrobe);
    for (const visual of view.display.visualGears) drawVisualGear(pen, visual, view.tick);
    this.backdrop.drawInFront(pen, view);
    if (labels) for (const hog of hogsInSight(view)) drawNameTag(pen, hog, view, pixelRatio);
    if (view.active) drawAim(pen, view.active, view);
    effects?.draw(pen, view, pixelRatio);
    if (labels) drawSignposts(pen, view, pixelRatio, margins);
    return pen;
  }
}
