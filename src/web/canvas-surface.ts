import type { Area } from '../client/index.js';
import { Pen } from '../picture/pen.js';
import type { Sprite } from '../picture/shapes.js';
import { cssColor, type Bitmap, type Drawing, type Matrix, type Surface } from '../picture/surface.js';
import { el } from './dom.js';

const FONT = 'ui-rounded, "Trebuchet MS", system-ui, sans-serif';
/** Kept drawings are all dropped when they come to more than this. */
const MAX_KEPT_PIXELS = 16_000_000;
/** While the camera zooms, a kept drawing is stretched by up to this much before it is drawn anew. */
const MAX_STRETCH = 1.5;
const MAX_WIDTHS = 2000;

interface Kept {
  image: ImageBitmap;
  /** The scale at which it was drawn, and the one at which it was last shown. */
  scale: number;
  shownScale: number;
}

/** In pixels. A small image costs more than its own. */
const costOf = ({ width, height }: ImageBitmap) => width * height + 10_000;

export class CanvasSurface implements Surface {
  private readonly context: CanvasRenderingContext2D;
  private readonly uploaded = new WeakMap<Bitmap, ImageBitmap>();
  private readonly kept = new Map<Drawing['key'], Kept>();
  private readonly widths = new Map<string, number>();
  private keptPixels = 0;
  private scratch: CanvasSurface | undefined;

  /** An `opaque` canvas is cheaper to show, but has to be covered by what is drawn. */
  constructor(
    readonly canvas: HTMLCanvasElement | OffscreenCanvas,
    opaque = false,
  ) {
    this.context = canvas.getContext('2d', { alpha: !opaque }) as CanvasRenderingContext2D;
  }

  get width(): number {
    return this.canvas.width;
  }

  get height(): number {
    return this.canvas.height;
  }

  fill(points: readonly number[], color: number, alpha: number): void {
    if (!this.trace(points, 0)) return;
    const { context } = this;
    context.fillStyle = cssColor(color);
    context.globalAlpha = alpha;
    context.fill();
  }

  stroke(points: readonly number[], widthPx: number, color: number, alpha: number): void {
    if (!this.trace(points, widthPx)) return;
    const { context } = this;
    context.strokeStyle = cssColor(color);
    context.lineWidth = widthPx;
    context.lineCap = context.lineJoin = 'round';
    context.globalAlpha = alpha;
    context.stroke();
  }

  gradient(top: number, bottom: number, topColor: number, bottomColor: number, alpha: number): void {
    const { context } = this;
    if (topColor === bottomColor) context.fillStyle = cssColor(topColor);
    else {
      const gradient = context.createLinearGradient(0, top, 0, bottom);
      gradient.addColorStop(0, cssColor(topColor));
      gradient.addColorStop(1, cssColor(bottomColor));
      context.fillStyle = gradient;
    }
    context.globalAlpha = alpha;
    context.fillRect(0, top, this.width, bottom - top);
  }

  image(bitmap: Bitmap, { left, top, width, height }: Area): void {
    this.context.globalAlpha = 1;
    this.context.drawImage(this.upload(bitmap), left, top, width, height);
  }

  stamp(bitmap: Bitmap, matrix: Matrix, alpha: number): void {
    const { context } = this;
    context.globalAlpha = alpha;
    context.setTransform(...matrix);
    context.drawImage(this.upload(bitmap), -bitmap.width / 2, -bitmap.height / 2);
    context.resetTransform();
  }

  keep(drawing: Drawing, matrix: Matrix, alpha: number): void {
    const { context } = this;
    const [a, b, c, d, e, f] = matrix;
    const { image, scale } = this.keptAt(drawing, Math.round(Math.hypot(a, b) * 1e4) / 1e4);
    const { left, top } = drawing.area;
    context.globalAlpha = alpha;
    // Copying whole pixels is several times as fast as stretching them, and keeps text sharp.
    if (Math.abs(a - scale) + Math.abs(d - scale) + Math.abs(c) < 1e-3)
      return context.drawImage(image, Math.round(e + left * a), Math.round(f + top * d));
    context.setTransform(a, b, c, d, e, f);
    context.drawImage(image, left, top, image.width / scale, image.height / scale);
    context.resetTransform();
  }

  text(text: string, x: number, y: number, sizePx: number, color: number, alpha: number): void {
    const style = {
      fillStyle: cssColor(color),
      globalAlpha: alpha,
      textAlign: 'center',
      textBaseline: 'middle',
    };
    Object.assign(this.withFont(sizePx), style).fillText(text, x, y + sizePx * 0.06);
  }

  textWidth(text: string, sizePx: number): number {
    const key = `${Math.round(sizePx)} ${text}`;
    if (this.widths.size > MAX_WIDTHS) this.widths.clear();
    if (!this.widths.has(key)) this.widths.set(key, this.withFont(sizePx).measureText(text).width);
    return this.widths.get(key)!;
  }

  private keptAt({ key, area, draw }: Drawing, scale: number): Kept {
    const before = this.kept.get(key);
    const isZooming = before && before.shownScale !== scale;
    if (
      before?.scale === scale ||
      (isZooming && Math.abs(Math.log(scale / before.scale)) < Math.log(MAX_STRETCH))
    )
      return Object.assign(before, { shownScale: scale });
    const image = this.painted(area.width * scale, area.height * scale, (surface) =>
      draw(surface, [scale, 0, 0, scale, -area.left * scale, -area.top * scale]),
    );
    if (before) this.drop(key);
    if (this.keptPixels > MAX_KEPT_PIXELS + 4 * this.width * this.height)
      for (const each of this.kept.keys()) this.drop(each);
    const made = { image, scale, shownScale: scale };
    this.kept.set(key, made);
    this.keptPixels += costOf(image);
    return made;
  }

  private drop(key: Drawing['key']): void {
    const { image } = this.kept.get(key)!;
    this.keptPixels -= costOf(image);
    this.kept.delete(key);
    image.close();
  }

  private upload(bitmap: Bitmap): ImageBitmap {
    if (!this.uploaded.has(bitmap)) {
      const { data, width, height } = bitmap;
      const pixels = new ImageData(data, width, height);
      this.uploaded.set(
        bitmap,
        this.painted(width, height, ({ context }) => context.putImageData(pixels, 0, 0)),
      );
    }
    return this.uploaded.get(bitmap)!;
  }

  /** An `ImageBitmap` is far quicker to draw than a canvas, which the browser copies each time. */
  private painted(width: number, height: number, paint: (surface: CanvasSurface) => void): ImageBitmap {
    const scratch = (this.scratch ??= new CanvasSurface(new OffscreenCanvas(1, 1)));
    Object.assign(scratch.canvas, {
      width: Math.max(Math.ceil(width), 1),
      height: Math.max(Math.ceil(height), 1),
    });
    paint(scratch);
    return (scratch.canvas as OffscreenCanvas).transferToImageBitmap();
  }

  private withFont(sizePx: number): CanvasRenderingContext2D {
    return Object.assign(this.context, { font: `bold ${Math.round(sizePx)}px ${FONT}` });
  }

  /** Makes the points the current path, unless they are all off one side of the canvas. */
  private trace(points: readonly number[], marginPx: number): boolean {
    const { context, width, height } = this;
    let sides = 0b1111;
    for (let at = 0; at < points.length && sides; at += 2) {
      const [x, y] = [points[at]!, points[at + 1]!];
      const across = x < -marginPx ? 1 : x > width + marginPx ? 2 : 0;
      sides &= across | (y < -marginPx ? 4 : y > height + marginPx ? 8 : 0);
    }
    if (sides) return false;
    context.beginPath();
    for (let at = 0; at < points.length; at += 2) context.lineTo(points[at]!, points[at + 1]!);
    return true;
  }
}

/** A sprite of up to 36 pixels across, as an element. */
export function icon(sprite: Sprite): HTMLCanvasElement {
  const canvas = el('canvas.icon', { width: 96, height: 96 });
  new Pen(new CanvasSurface(canvas)).at(48, 48, { scale: 2.6 }).sprite(sprite);
  return canvas;
}
