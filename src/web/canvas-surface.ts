import type { Area } from '../client/index.js';
import { Pen } from '../picture/pen.js';
import type { Sprite } from '../picture/shapes.js';
import { cssColor, type Bitmap, type Matrix, type Surface } from '../picture/surface.js';
import { el } from './dom.js';

const FONT = 'ui-rounded, "Trebuchet MS", system-ui, sans-serif';

export class CanvasSurface implements Surface {
  private readonly context: CanvasRenderingContext2D;
  private readonly uploaded = new WeakMap<Bitmap, HTMLCanvasElement>();

  constructor(readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext('2d')!;
  }

  get width(): number {
    return this.canvas.width;
  }

  get height(): number {
    return this.canvas.height;
  }

  fill(points: readonly number[], color: number, alpha: number): void {
    if (!this.trace(points, 0)) return;
    Object.assign(this.context, { fillStyle: cssColor(color), globalAlpha: alpha }).fill();
  }

  stroke(points: readonly number[], widthPx: number, color: number, alpha: number): void {
    if (!this.trace(points, widthPx)) return;
    const style = { strokeStyle: cssColor(color), lineWidth: widthPx, lineCap: 'round', lineJoin: 'round' };
    Object.assign(this.context, style, { globalAlpha: alpha }).stroke();
  }

  gradient(top: number, bottom: number, topColor: number, bottomColor: number, alpha: number): void {
    const fillStyle = this.context.createLinearGradient(0, top, 0, bottom);
    fillStyle.addColorStop(0, cssColor(topColor));
    fillStyle.addColorStop(1, cssColor(bottomColor));
    Object.assign(this.context, { fillStyle, globalAlpha: alpha }).fillRect(0, top, this.width, bottom - top);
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
    return this.withFont(sizePx).measureText(text).width;
  }

  private upload(bitmap: Bitmap): HTMLCanvasElement {
    let source = this.uploaded.get(bitmap);
    if (!source) {
      source = el('canvas', { width: bitmap.width, height: bitmap.height });
      source.getContext('2d')!.putImageData(new ImageData(bitmap.data, bitmap.width, bitmap.height), 0, 0);
      this.uploaded.set(bitmap, source);
    }
    return source;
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
