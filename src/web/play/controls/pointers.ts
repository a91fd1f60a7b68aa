/** Turns a mouse and fingers on the canvas into clicks, drags and pinches. */
import { device } from './actions.js';

export interface Point {
  x: number;
  y: number;
}

/** Places and distances are in CSS pixels. */
interface Gestures {
  hover(at: Point): void;
  click(at: Point, byTouch: boolean): void;
  drag(dx: number, dy: number): void;
  /** Without a ratio, it goes back to the usual zoom. */
  zoom(ratio?: number): void;
}

/** A press that moves less than this is a click. */
const [MOUSE_SLOP_PX, FINGER_SLOP_PX] = [6, 12];

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const placeOf = ({ clientX: x, clientY: y }: PointerEvent): Point => ({ x, y });

export function listenToPointers(canvas: HTMLCanvasElement, gestures: Gestures): void {
  const down = new Map<number, Point>();
  let isClick = false;
  canvas.onpointerdown = (event) => {
    if (event.pointerType !== 'mouse') device.value = 'touch';
    if (event.button === 1) gestures.zoom();
    if (event.button !== 0) return;
    down.set(event.pointerId, placeOf(event));
    isClick = down.size === 1;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const [from, to, byMouse] = [down.get(event.pointerId), placeOf(event), event.pointerType === 'mouse'];
    if (byMouse) gestures.hover(to);
    if (!from || (isClick && distance(from, to) < (byMouse ? MOUSE_SLOP_PX : FINGER_SLOP_PX))) return;
    isClick = false;
    down.set(event.pointerId, to);
    gestures.drag((to.x - from.x) / down.size, (to.y - from.y) / down.size);
    const other = [...down.values()].find((place) => place !== to);
    if (other) gestures.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1));
  };
  canvas.onpointerup = (event) => {
    if (down.delete(event.pointerId) && isClick)
      gestures.click(placeOf(event), event.pointerType !== 'mouse');
  };
  canvas.onpointercancel = ({ pointerId }) => down.delete(pointerId);
  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
    gestures.zoom(Math.exp(-pixels / 700));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}
