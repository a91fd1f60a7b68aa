/** A sheet on which land is drawn with a mouse, a finger or the keys. */
import { useSignal } from '@preact/signals';
import { useEffect, useId, useRef } from 'preact/hooks';
import { landFromStrokes, MAX_PEN, penRadius, type Stroke } from '../../client/index.js';
import { Refusal } from '../refusal.js';
import { Button } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { Tabs } from '../ui/parts.js';

type Point = Stroke['points'][number];

const SHEET = { width: 4096, height: 2048 };
/** Pixels of land for each of the canvas. */
const SHRINK = 4;
const KEY_STEP_PX = 64;
const STEPS: Readonly<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const TOOLS = [
  ['draw', 'Draw'],
  ['erase', 'Erase'],
] as const;

const onSheet = (x: number, y: number): Point => ({
  x: Math.round(Math.min(Math.max(x, 0), SHEET.width)),
  y: Math.round(Math.min(Math.max(y, 0), SHEET.height)),
});

function paint(canvas: HTMLCanvasElement, strokes: readonly Stroke[], cursor: Point, pen: number): void {
  const context = canvas.getContext('2d')!;
  context.reset();
  context.scale(1 / SHRINK, 1 / SHRINK);
  Object.assign(context, { lineCap: 'round', lineJoin: 'round', strokeStyle: '#8a5a33' });
  for (const { pen, erases, points } of strokes) {
    context.globalCompositeOperation = erases ? 'destination-out' : 'source-over';
    context.lineWidth = 2 * penRadius(pen);
    context.beginPath();
    // A line of no length is not drawn, so each begins just beside its first point.
    context.moveTo(points[0]!.x + 0.1, points[0]!.y);
    for (const { x, y } of points) context.lineTo(x, y);
    context.stroke();
  }
  Object.assign(context, {
    globalCompositeOperation: 'source-over',
    lineWidth: 2 * SHRINK,
    strokeStyle: '#14203f',
  });
  context.beginPath();
  context.arc(cursor.x, cursor.y, penRadius(pen), 0, 2 * Math.PI);
  context.stroke();
}

export function MapDrawer(props: {
  start: Stroke[];
  apply: (land: string) => Promise<void>;
  close: () => void;
}) {
  const [canvas, helpId] = [useRef<HTMLCanvasElement>(null), useId()];
  const strokes = useSignal(props.start);
  const earlier = useSignal<Stroke[][]>([]);
  const [tool, pen] = [useSignal<'draw' | 'erase'>('draw'), useSignal(20)];
  const [cursor, penIsDown] = [useSignal(onSheet(SHEET.width / 4, SHEET.height * 0.75)), useSignal(false)];
  useEffect(
    () => paint(canvas.current!, strokes.value, cursor.value, pen.value),
    [strokes.value, cursor.value, pen.value],
  );

  function replace(next: Stroke[]) {
    earlier.value = [...earlier.value, strokes.value];
    strokes.value = next;
  }
  function undo() {
    strokes.value = earlier.value.at(-1)!;
    earlier.value = earlier.value.slice(0, -1);
  }
  function lowerPen() {
    replace([...strokes.value, { pen: pen.value, erases: tool.value === 'erase', points: [cursor.value] }]);
    penIsDown.value = true;
  }
  const liftPen = () => void (penIsDown.value = false);
  function moveTo(point: Point) {
    cursor.value = point;
    const stroke = strokes.value.at(-1);
    if (!penIsDown.value || !stroke) return;
    // Points that lie close together add nothing to the look, and would soon reach the limit on land.
    const last = stroke.points.at(-1)!;
    if (
      Math.hypot(point.x - last.x, point.y - last.y) < Math.min(12 + penRadius(stroke.pen) / 3, KEY_STEP_PX)
    )
      return;
    strokes.value = strokes.value.with(-1, { ...stroke, points: [...stroke.points, point] });
  }
  function follow({ clientX, clientY }: PointerEvent) {
    const { left, top, width, height } = canvas.current!.getBoundingClientRect();
    moveTo(onSheet(((clientX - left) * SHEET.width) / width, ((clientY - top) * SHEET.height) / height));
  }
  function onPointerDown(event: PointerEvent) {
    if (!event.isPrimary || event.button !== 0) return;
    canvas.current!.setPointerCapture(event.pointerId);
    liftPen();
    follow(event);
    lowerPen();
  }
  function onKeyDown(event: KeyboardEvent) {
    const step = STEPS[event.key];
    if (step) moveTo(onSheet(cursor.value.x + step[0] * KEY_STEP_PX, cursor.value.y + step[1] * KEY_STEP_PX));
    else if (event.key !== ' ') return;
    else if (!event.repeat) (penIsDown.value ? liftPen : lowerPen)();
    event.preventDefault();
  }
  async function use() {
    if (strokes.value.every(({ erases }) => erases)) throw new Refusal('bad_request', 'draw some land first');
    await props.apply(landFromStrokes(strokes.value));
    props.close();
  }
  return (
    <Dialog title="Draw a map" look="wide" close={props.close}>
      <div class="row fields">
        <Tabs label="Tool" tabs={TOOLS} current={tool.value} choose={(value) => (tool.value = value)} />
        <label>
          Pen size
          <input
            type="range"
            min={0}
            max={MAX_PEN}
            value={pen.value}
            onInput={({ currentTarget }) => (pen.value = currentTarget.valueAsNumber)}
          />
        </label>
        <Button look="quiet" disabled={earlier.value.length === 0} action={undo}>
          Undo
        </Button>
        <Button look="quiet" disabled={strokes.value.length === 0} action={() => replace([])}>
          Clear
        </Button>
      </div>
      <canvas
        ref={canvas}
        class="sheet"
        width={SHEET.width / SHRINK}
        height={SHEET.height / SHRINK}
        tabIndex={0}
        aria-label="The sheet to draw on"
        aria-describedby={helpId}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => event.isPrimary && follow(event)}
        onLostPointerCapture={liftPen}
        onBlur={liftPen}
        onKeyDown={onKeyDown}
      />
      <p class="note" id={helpId}>
        Drag to draw. Or move the pen with the arrow keys, and {penIsDown.value ? 'lift' : 'lower'} it with
        Space.
      </p>
      <footer class="row">
        <Button look="primary" action={use}>
          Use this map
        </Button>
      </footer>
    </Dialog>
  );
}
