/** Speech bubbles. They stay on the surface, and one that would cover another moves out of its way. */
import { YELLOW } from './art/palette.js';
import type { Pen } from './pen.js';
import { INK, oval, poly, WHITE } from './shapes.js';
import { clamp, lighter } from './surface.js';

const LINE_LETTERS = 30;
const MAX_LINES = 8;
const PIECES = new RegExp(`\\S.{0,${LINE_LETTERS}}(?=\\s|$)|\\S{${LINE_LETTERS}}`, 'gu');
const [TEXT_PX, LINE_PX, GAP_PX] = [14, 17, 6];
/** A bubble clears the name and the health of its hog. */
const LIFT_PX = 50;
/** The manners of `HogSay`. Any other is plain speech. */
export const [SAY, THINK, SHOUT] = [1, 2, 3];

/** What is said, and where its speaker's head is. */
export interface Speech {
  x: number;
  y: number;
  text: string;
  manner: number;
}

interface Bubble {
  speech: Speech;
  lines: string[];
  /** Its middle. */
  x: number;
  y: number;
  width: number;
  height: number;
}

const overlap = (a: Bubble, b: Bubble) =>
  Math.abs(a.x - b.x) < (a.width + b.width + GAP_PX) / 2 &&
  Math.abs(a.y - b.y) < (a.height + b.height + GAP_PX) / 2;

/** `pen` has its origin at the surface's corner. Earlier speeches keep their places. */
export function placeBubbles(pen: Pen, speeches: readonly Speech[]): Bubble[] {
  const [right, bottom] = [pen.surface.width / pen.scale, pen.surface.height / pen.scale];
  const placed: Bubble[] = [];
  for (const speech of speeches) {
    const lines = (speech.text.match(PIECES) ?? []).slice(0, MAX_LINES);
    const width = Math.max(...lines.map((each) => pen.textWidth(each, TEXT_PX)), 10) + 20;
    const height = lines.length * LINE_PX + 12;
    const [top, side] = [height / 2 + GAP_PX, Math.min(width / 2 + GAP_PX, right / 2)];
    const wanted = clamp(speech.y - LIFT_PX - height / 2, top, bottom - top);
    const bubble = { speech, lines, x: clamp(speech.x, side, right - side), y: wanted, width, height };
    const clear = (direction: number) => {
      bubble.y = wanted;
      for (let other; (other = placed.find((each) => overlap(each, bubble)));)
        bubble.y = other.y + direction * ((other.height + height) / 2 + GAP_PX);
    };
    clear(-1);
    if (bubble.y < top) clear(1);
    placed.push(bubble);
  }
  return placed;
}

const paperOf = ({ manner }: Speech) => (manner === SHOUT ? lighter(YELLOW, 0.4) : WHITE);

function drawTail(pen: Pen, { speech, x, y, width, height }: Bubble): void {
  const paper = paperOf(speech);
  const [rootX, rootY] = [clamp(speech.x, x - width / 2 + 12, x + width / 2 - 12), y + height / 2 - 2];
  const [tipX, tipY] = [clamp(speech.x, rootX - 20, rootX + 20), speech.y - LIFT_PX + 12];
  if (tipY < rootY || !pen.sees(speech.x, speech.y, 0)) return;
  if (speech.manner === THINK)
    pen.sprite([oval(paper, rootX + 5, rootY + 5, 4), oval(paper, tipX - 2, tipY, 2.2)]);
  else pen.sprite([poly(paper, rootX - 7, rootY, rootX + 7, rootY, tipX, tipY)]);
}

export function drawSpeeches(pen: Pen, speeches: readonly Speech[]): void {
  const bubbles = placeBubbles(pen, speeches);
  // A long tail passes behind the bubbles below it.
  for (const bubble of bubbles) drawTail(pen, bubble);
  for (const { speech, lines, x, y, width, height } of bubbles) {
    pen.plate(x, y, width + 3, height + 3, INK);
    pen.plate(x, y, width, height, paperOf(speech));
    lines.forEach((each, row) =>
      pen.text(each, x, y + (row - (lines.length - 1) / 2) * LINE_PX, TEXT_PX, INK),
    );
  }
}
