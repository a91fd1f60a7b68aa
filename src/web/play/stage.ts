import { signal } from '@preact/signals';
import type { Match, MatchEvent, MatchView } from '../../client/index.js';
import { drawCursor } from '../../picture/cursor.js';
import { Effects } from '../../picture/effects.js';
import type { Scene } from '../../picture/scene.js';
import { Wardrobe } from '../../picture/wardrobe.js';
import { CanvasSurface } from '../canvas-surface.js';
import { el } from '../dom.js';
import { attempt, toast } from '../notices.js';
import { Camera } from './camera.js';
import { Captions } from './captions.js';
import { muted, showsTouch, type Act, type Action } from './controls/actions.js';
import { navigate } from './controls/focus.js';
import { Gamepads } from './controls/gamepad.js';
import { listenToKeys } from './controls/keyboard.js';
import { listenToPointers, type Point } from './controls/pointers.js';
import { Hud } from './hud.js';
import { fetchArtIndex, loadScene, outfitsOf } from './scene.js';
import { Shown } from './shown.js';
import { Sounds } from './sounds.js';

const MAX_PIXEL_RATIO = 2;
/** How fast keys and sticks move the camera and the cursor, in CSS pixels. */
const [PAN_PX_PER_MS, CURSOR_PX_PER_MS] = [0.9, 0.3];
const ZOOM_STEP = 1.25;
/** What the display's bars and a phone's buttons cover. */
const MARGINS = { usual: { top: 70, bottom: 110 }, upright: { top: 140, bottom: 270 } };

/** What lies over the match, one at a time. */
export type Panel = 'weapons' | 'menu' | 'controls' | 'people' | 'review';

/** What differs between a live match and a replay. */
export interface Director {
  /** The one who looks on may steer now. */
  plays: boolean;
  /** The moment to draw now. */
  advance(elapsedMs: number): MatchView;
  nameOf(team: number): string;
  /** Hears the actions that mean nothing to the stage itself. */
  act: Act;
  /** Whether a click would choose a spot of the land. */
  picks?(view: MatchView): boolean;
  onClick?(at: Point, byTouch: boolean): void;
}

/** A match on the screen, with the camera and all else that players and spectators share. */
export class Stage {
  readonly canvas = el('canvas', { role: 'img', ariaLabel: 'The match' });
  readonly element = el('div.stage');
  readonly camera = new Camera();
  readonly captions = new Captions();
  readonly hud = new Hud();
  readonly panel = signal<Panel | undefined>(undefined);
  readonly mood = new Shown<'loading' | 'cinematic' | 'plain'>('loading');
  /** What the last frame showed. */
  view: MatchView | undefined;
  /** The spot that a finger, keys or a stick have put the cursor on. Without one it is under the mouse. */
  pinned: Point | undefined;
  private readonly life = new AbortController();
  private readonly surface = new CanvasSurface(this.canvas, true);
  private readonly effects = new Effects();
  private readonly sounds = new Sounds();
  private readonly gamepads = new Gamepads((action, down) => this.act(action, down));
  private readonly looks = new Set<Action>();
  private readonly size = { widthPx: innerWidth, heightPx: innerHeight };
  private scene: Scene | undefined;
  private wardrobe: Wardrobe | undefined;
  private mousePx: Point | undefined;
  private drawnAtMs = performance.now();

  constructor(
    match: Match,
    private readonly director: Director,
  ) {
    const closing = this.life.signal;
    // A button that a click gave the focus would be pressed by Space and Enter from then on.
    this.element.onmousedown = (event) => {
      const button = (event.target as Element).closest('button');
      if (button && !button.closest('dialog')) event.preventDefault();
    };
    this.element.oncontextmenu = (event) => {
      if ((event.target as Element).closest('input, a, dialog')) return;
      event.preventDefault();
      if (!showsTouch.value) this.act('weapons', true);
    };
    // The stage fills the window. Asking the canvas for its size in each frame would force a layout.
    addEventListener(
      'resize',
      () => Object.assign(this.size, { widthPx: innerWidth, heightPx: innerHeight }),
      { signal: closing },
    );
    listenToKeys(this.act, closing);
    listenToPointers(this.canvas, {
      hover: (at) => ([this.mousePx, this.pinned] = [at, undefined]),
      click: (at, byTouch) => {
        if (this.panel.value) this.panel.value = undefined;
        else if (this.view) director.onClick?.(this.onLand(at), byTouch);
      },
      drag: (dx, dy) => this.camera.drag(dx, dy),
      zoom: (ratio) => this.camera.zoomBy(ratio),
    });
    void attempt(async () => (this.scene = await loadScene(match)));
    void fetchArtIndex().then((index) => {
      this.wardrobe = new Wardrobe(outfitsOf(index));
      [this.sounds.files, this.hud.flags] = [index.sounds, index.flags];
    });
    requestAnimationFrame(() => this.frame());
  }

  readonly act: Act = (action, down) => {
    if (!down) return this.looks.delete(action) || this.director.act(action, false);
    const open = this.openPanel();
    if (open && navigate(open, action)) return true;
    if (action === 'menu' || (action === 'longJump' && this.panel.value))
      this.panel.value = this.panel.value ? undefined : 'menu';
    else if (open?.matches('dialog')) return false;
    else if (action.startsWith('look')) this.looks.add(action);
    else if (action === 'help') this.panel.value = 'controls';
    else if (action === 'mission') this.captions.togglePanel();
    else if (action === 'follow') this.camera.follow();
    else if (action === 'zoomIn' || action === 'zoomOut')
      this.camera.zoomBy(action === 'zoomIn' ? ZOOM_STEP : 1 / ZOOM_STEP);
    else if (action === 'mute') {
      muted.value = !muted.value;
      toast(`sound is ${muted.value ? 'off' : 'on'}`);
    } else return this.director.act(action, true);
    return true;
  };

  hear(event: MatchEvent): void {
    this.effects.hear(event);
    this.captions.hear(event);
    this.sounds.hear(event, this.view);
    if (event.type === 'turnStart' || event.type === 'attack') this.camera.follows = true;
    if (event.type === 'scriptError') toast(`a script has a fault: ${event.text}`);
  }

  /** For a jump in time. */
  forget(): void {
    this.effects.clear();
    this.captions.clear();
    this.camera.follow();
  }

  close(): void {
    this.life.abort();
    this.sounds.close();
  }

  private openPanel(): Element | null {
    return this.element.querySelector('dialog[open]') ?? this.element.querySelector('.armoury, .results');
  }

  private onLand({ x, y }: Point): Point {
    const { camera, size } = this;
    return {
      x: Math.round(camera.x + (x - size.widthPx / 2) / camera.zoom),
      y: Math.round(camera.y + (y - size.heightPx / 2) / camera.zoom),
    };
  }

  /** Moves the cursor if there is one, and otherwise the camera. True if the camera has a cursor to keep up with. */
  private look(view: MatchView, picks: boolean, elapsedMs: number): boolean {
    const { looks, camera } = this;
    const axis = (less: Action, more: Action) => Number(looks.has(more)) - Number(looks.has(less));
    const dx = (axis('lookLeft', 'lookRight') || this.gamepads.look.x) * Math.min(elapsedMs, 200);
    const dy = (axis('lookUp', 'lookDown') || this.gamepads.look.y) * Math.min(elapsedMs, 200);
    if (!picks) this.pinned = undefined;
    if (dx === 0 && dy === 0) return this.pinned !== undefined && camera.follows;
    if (picks) {
      const [{ x, y }, speed] = [this.pinned ?? view.active!.hog, CURSOR_PX_PER_MS / camera.zoom];
      this.pinned = { x: x + dx * speed, y: y + dy * speed };
      camera.follows = true;
    } else camera.drag(-dx * PAN_PX_PER_MS, -dy * PAN_PX_PER_MS);
    return picks;
  }

  private frame(): void {
    if (this.life.signal.aborted) return;
    requestAnimationFrame(() => this.frame());
    const { canvas, camera, effects, director, wardrobe, size } = this;
    const elapsedMs = performance.now() - this.drawnAtMs;
    this.drawnAtMs += elapsedMs;
    this.gamepads.poll();
    const view = director.advance(elapsedMs);
    if (!this.scene) return;
    const pixelRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    const [width, height] = [size.widthPx, size.heightPx].map((side) =>
      Math.max(Math.round(side * pixelRatio), 1),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const picks = director.picks?.(view) ?? false;
    const margins = size.widthPx < size.heightPx && showsTouch.value ? MARGINS.upright : MARGINS.usual;
    const cursor = this.look(view, picks, elapsedMs) ? this.pinned : undefined;
    camera.update(view, { ...size, coveredPx: margins.bottom - MARGINS.usual.bottom }, elapsedMs, cursor);
    effects.update(view);
    const viewpoint = { x: camera.x, y: camera.y, zoom: camera.zoom * pixelRatio };
    const pen = this.scene.draw(this.surface, view, viewpoint, {
      effects,
      pixelRatio,
      wardrobe,
      margins,
      isFilm: true,
    });
    const spot = this.pinned ?? (this.mousePx && this.onLand(this.mousePx));
    if (picks && spot) drawCursor(pen.at(spot.x, spot.y), view);
    canvas.classList.toggle('picks', picks);
    this.mood.value = view.display.cinematic ? 'cinematic' : 'plain';
    this.hud.update(view, director.plays, (team) => director.nameOf(team));
    this.captions.update(view);
    this.view = view;
  }
}
