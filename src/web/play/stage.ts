import type { Match, MatchEvent, MatchView } from '../../client/index.js';
import { Effects } from '../../picture/effects.js';
import type { Pen } from '../../picture/pen.js';
import type { Scene } from '../../picture/scene.js';
import { CanvasSurface } from '../canvas-surface.js';
import { el } from '../dom.js';
import { loadScene } from './scene.js';
import { attempt, toast } from '../notices.js';
import { Camera } from './camera.js';
import { Captions } from './captions.js';
import { helpPanel } from './help.js';
import { Hud } from './hud.js';
import { Sounds } from './sounds.js';

const MAX_PIXEL_RATIO = 2;
/** A press that moves less than this is a click. */
const DRAG_PX = 6;
const PAN_PX = 60;
const PANS: Readonly<Record<string, [number, number]>> = {
  Numpad4: [1, 0],
  Numpad6: [-1, 0],
  Numpad8: [0, 1],
  Numpad2: [0, -1],
};

export interface Point {
  x: number;
  y: number;
}

/** What differs between a live match and a replay. */
export interface Director {
  mode: 'live' | 'replay';
  /** The one who looks on may steer now. */
  plays: boolean;
  /** The match to draw now. */
  advance(elapsedMs: number): Match;
  nameOf(team: number, view: MatchView): string;
  /** Runs after each frame, with a pen in the land's coordinates. */
  drawn(view: MatchView, pen: Pen): void;
  /** True if it has used the key. */
  onKey(event: KeyboardEvent): boolean;
  onClick?(at: Point): void;
}

/** A match on the screen, with the camera and all else that players and spectators share. */
export class Stage {
  readonly canvas = el('canvas');
  readonly tools = el('div.tools');
  readonly element: HTMLElement;
  readonly camera = new Camera();
  readonly captions = new Captions();
  readonly hud: Hud;
  /** Aborts when the stage closes, which ends the listeners that were given it. */
  readonly signal: AbortSignal;
  /** What the last frame showed. */
  view: MatchView | undefined;
  private readonly life = new AbortController();
  private readonly surface = new CanvasSurface(this.canvas);
  private readonly effects = new Effects();
  private readonly sounds = new Sounds();
  private readonly help: HTMLElement;
  private scene: Scene | undefined;
  private pointerPx: Point | undefined;
  private drawnAtMs = performance.now();

  constructor(
    match: Match,
    private readonly director: Director,
  ) {
    this.signal = this.life.signal;
    this.hud = new Hud((team, view) => director.nameOf(team, view));
    this.help = helpPanel(director.mode);
    const waiting = el('p.waiting', {}, 'Downloading the scenery…');
    this.element = el(
      'div.stage',
      {},
      this.canvas,
      waiting,
      this.hud.element,
      this.captions.element,
      this.tools,
      this.help,
    );
    this.tools.append(
      el('button', { type: 'button', onclick: () => (this.help.hidden = !this.help.hidden) }, 'Keys'),
    );
    // A button that kept the focus would be pressed by Space and Enter.
    this.element.addEventListener('click', ({ target }) => (target as Element).closest('button')?.blur());
    this.listenToPointer();
    for (const type of ['keydown', 'keyup'] as const) {
      window.addEventListener(type, (event) => this.onKey(event), { signal: this.signal });
    }
    void attempt(async () => {
      this.scene = await loadScene(match);
      waiting.remove();
    });
    requestAnimationFrame(() => this.frame());
  }

  /** The spot of the land that the pointer is over. */
  get pointer(): Point | undefined {
    const { pointerPx, camera, canvas } = this;
    if (!pointerPx) return undefined;
    const x = camera.x + (pointerPx.x - canvas.clientWidth / 2) / camera.zoom;
    return {
      x: Math.round(x),
      y: Math.round(camera.y + (pointerPx.y - canvas.clientHeight / 2) / camera.zoom),
    };
  }

  hear(event: MatchEvent): void {
    for (const listener of [this.effects, this.captions, this.sounds]) listener.hear(event);
    if (event.type === 'turnStart' || event.type === 'attack') this.camera.follows = true;
    if (event.type === 'scriptError') toast(`a script has a fault: ${event.text}`);
  }

  /** For a jump in time. */
  forget(): void {
    this.effects.clear();
    this.captions.clear();
    this.camera.follows = true;
  }

  close(): void {
    this.life.abort();
    this.sounds.close();
  }

  private frame(): void {
    if (this.signal.aborted) return;
    requestAnimationFrame(() => this.frame());
    const { canvas, camera, effects, director } = this;
    const elapsedMs = performance.now() - this.drawnAtMs;
    this.drawnAtMs += elapsedMs;
    const view = director.advance(elapsedMs).view();
    if (!this.scene) return;
    const pixelRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(Math.round(side * pixelRatio), 1),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    camera.update(view, canvas.clientWidth, canvas.clientHeight, elapsedMs);
    effects.update(view);
    const viewpoint = { x: camera.x, y: camera.y, zoom: camera.zoom * pixelRatio };
    const pen = this.scene.draw(this.surface, view, viewpoint, { effects, pixelRatio });
    this.element.classList.toggle('cinematic', view.display.cinematic);
    this.hud.update(view, director.plays);
    director.drawn(view, pen);
    this.captions.update(view);
    this.view = view;
  }

  private onKey(event: KeyboardEvent): void {
    const { target, code, key, type } = event;
    const typing = target instanceof HTMLInputElement && target.type === 'text';
    if (type === 'keydown' && (typing || event.ctrlKey || event.metaKey || event.altKey)) {
      if (typing && key === 'Escape') target.blur();
      return;
    }
    if (this.director.onKey(event)) return event.preventDefault();
    if (code === 'KeyM') this.captions.recalled = type === 'keydown';
    if (type !== 'keydown') return;
    const pan = PANS[code];
    if (pan) this.camera.drag(pan[0] * PAN_PX, pan[1] * PAN_PX);
    else if (key === '?' || key === 'Escape') this.help.hidden = key === 'Escape' || !this.help.hidden;
    else if (key === '+' || key === '=' || key === '-') this.camera.zoomBy(key === '-' ? 0.8 : 1.25);
    else if (code === 'KeyH') this.camera.follows = true;
    else if (code === 'Digit8') {
      this.sounds.toggle();
      toast(`sound is ${this.sounds.muted ? 'off' : 'on'}`);
    }
  }

  private listenToPointer(): void {
    const { canvas, camera } = this;
    let press: { from: Point; drags: boolean } | undefined;
    canvas.onpointerdown = (event) => {
      this.pointerPx = { x: event.offsetX, y: event.offsetY };
      if (event.button === 1) camera.zoomBy();
      if (event.button !== 0) return;
      press = { from: this.pointerPx, drags: false };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = ({ offsetX: x, offsetY: y }) => {
      this.pointerPx = { x, y };
      if (!press || (!press.drags && Math.hypot(x - press.from.x, y - press.from.y) < DRAG_PX)) return;
      camera.drag(x - press.from.x, y - press.from.y);
      press = { from: { x, y }, drags: true };
    };
    canvas.onpointerup = () => {
      if (press && !press.drags && this.view) this.director.onClick?.(this.pointer!);
      press = undefined;
    };
    canvas.onpointercancel = () => (press = undefined);
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      const pixels = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
      camera.zoomBy(Math.exp(-pixels / 700));
    };
    canvas.addEventListener('wheel', onWheel, { passive: false });
  }
}
