import { describeWeapon, type ActiveView, type HogView, type MatchView } from '../client/index.js';
import { emblemOf } from './art/emblems.js';
import { hogSprite } from './art/hog.js';
import { FROST, RED, YELLOW } from './art/palette.js';
import { WEAPON_ART } from './art/weapons.js';
import type { Pen } from './pen.js';
import { arc, box, INK, line, oval, poly, ring, WHITE, type Sprite } from './shapes.js';
import { lighter, mix } from './surface.js';
import type { Wardrobe } from './wardrobe.js';

const CROSSHAIR_PX = 80;
const MAX_NAME_PX = 400;
const LASER_PX = 4000;
/** Names stay legible however far out the camera is. */
const MIN_LABEL_SCALE = 0.85;

/** Gears that show their weapon in use, in place of the one in the hog's hand. */
const WIELDED = ['rope', 'shover', 'blowtorch', 'kamikaze', 'rcplane'];

const HOG_AREA = { left: -21, top: -23, width: 40, height: 36 };
const CROWN: Sprite = [poly(YELLOW, -5, -13, -7, -23, -2, -18, 1, -25, 4, -18, 9, -23, 7, -13)];

/** In radians, clockwise from level, for a hog that faces right. */
const aimOf = (hog: HogView) => ((hog.angle - 1024) * Math.PI) / 2048;

/** A pen whose x runs from a hog along its aim. */
export const aimPen = (pen: Pen, hog: HogView): Pen =>
  pen.at(hog.x, hog.y, { flipX: hog.facingLeft }).at(0, 0, { angle: aimOf(hog) });

/** How far it is along a hog's aim to the land. */
export function reachOf(hog: HogView, { land }: MatchView): number {
  const [dx, dy] = [Math.cos(aimOf(hog)) * (hog.facingLeft ? -1 : 1), Math.sin(aimOf(hog))];
  let reach = 16;
  while (reach < LASER_PX && !land.isSolid(hog.x + dx * reach, hog.y + dy * reach)) reach += 2;
  return reach;
}

export function drawHog(pen: Pen, hog: HogView, view: MatchView, wardrobe?: Wardrobe): void {
  if (!pen.sees(hog.x, hog.y, 60)) return;
  const active = view.active?.hog.id === hog.id ? view.active : undefined;
  const walks = active?.steering === null && active.heldKeys.some((key) => key === 'left' || key === 'right');
  const tumbles = hog.moving && !active && Math.abs(hog.dx) + Math.abs(hog.dy) > 0.12;
  const stride = walks ? Math.round(Math.sin(view.tick / 55) * 2) / 2 : 0;
  const angle = tumbles ? (view.tick / 90) * Math.sign(hog.dx) : 0;
  const body = pen.at(hog.x, hog.y - Math.abs(stride), { flipX: hog.facingLeft, angle });
  const blinks = (view.tick + hog.id * 977) % 3800 < 130 || hog.pendingDamage > 0;
  const { color } = view.teams[hog.team]!;
  body.kept(`hog ${color} ${stride} ${blinks} ${hog.poisoned}`, HOG_AREA, (own) =>
    own.sprite(hogSprite(color, { stride, blinks, sick: hog.poisoned })),
  );
  if (hog.king) body.keptSprite(CROWN);
  else if (hog.hat !== 'NoHat') wardrobe?.draw(body.at(1, -9), 'Hats', hog.hat, color);
  const aimed = describeWeapon(hog.weapon)?.aimed;
  const drawsItself = view.gears.some(({ id, kind }) => id === active?.steering && WIELDED.includes(kind));
  if (
    active &&
    !active.retreating &&
    !active.placing &&
    (active.steering === null || (aimed && !drawsItself))
  ) {
    const hand = body.at(5, 5, { angle: aimed ? aimOf(hog) : 0 }).at(7, 1, { scale: aimed ? 0.85 : 0.7 });
    hand.keptSprite(WEAPON_ART[hog.weapon]);
  }
  if (hog.frozen) body.faded(0.6).flat(box(FROST, -17, -20, 34, 31), line(WHITE, 2, -12, -6, -3, -16));
  if (hog.invulnerable) body.faded(0.6).flat(ring(YELLOW, 2, 0, -3, 21));
}

/** The crosshair, the power that has built up, the laser sight and the target. */
export function drawAim(pen: Pen, active: ActiveView, view: MatchView): void {
  const { hog, target } = active;
  const weapon = describeWeapon(hog.weapon);
  const color = lighter(view.teams[hog.team]!.color, 0.2);
  if (target) drawMarker(pen.at(target.x, target.y, { angle: Math.PI / 4 }), color);
  if (!weapon?.aimed || active.retreating) return;
  const aim = aimPen(pen, hog);
  if (active.laserSight) aim.faded(0.7).flat(line(RED, 1, 16, 0, reachOf(hog, view), 0));
  const power = weapon.fullChargeTicks ? Math.min(active.chargeTicks / weapon.fullChargeTicks, 1) : 0;
  for (let share = 0; share < power; share += 0.03) {
    aim.flat(oval(mix(YELLOW, RED, share), 22 + share * 88, 0, 2.5 + share * 10));
  }
  drawMarker(aim.at(CROSSHAIR_PX, 0), color);
}

export function drawMarker(pen: Pen, color: number): void {
  pen.kept(`marker ${color}`, { left: -15, top: -15, width: 30, height: 30 }, (own) => {
    const ticks = [0, 1, 2, 3].map((quarter) => {
      const [x, y] = arc(0, 0, 1, 1, quarter / 4, quarter / 4 + 0.1) as [number, number];
      return line(WHITE, 1.6, x * 5, y * 5, x * 12, y * 12);
    });
    own.sprite([ring(color, 2.2, 0, 0, 8.5), ...ticks]);
  });
}

/** A pen for text that belongs to a place on the land. `pixelRatio` is the surface's pixels to one of the eye's. */
export const labelPen = (pen: Pen, x: number, y: number, pixelRatio: number): Pen =>
  pen.at(x, y, { scale: Math.max((MIN_LABEL_SCALE * pixelRatio) / pen.scale, 1) });

export function drawNameTag(pen: Pen, hog: HogView, view: MatchView, pixelRatio: number): void {
  const color = lighter(view.teams[hog.team]!.color, 0.45);
  const label = labelPen(pen, hog.x, hog.y - (hog.king || hog.hat !== 'NoHat' ? 28 : 22), pixelRatio);
  if (!label.sees(0, 0, 200)) return;
  const active = view.active?.hog.id === hog.id ? view.active : undefined;
  const busy = active && (active.chargeTicks > 0 || active.steering !== null);
  const [health, width] = [String(hog.health), Math.min(label.textWidth(hog.name, 12), MAX_NAME_PX) + 90];
  const area = { left: -width / 2, top: -35, width, height: 37 };
  label.faded(busy ? 0.35 : 1).kept(`tag ${color} ${hog.clan} ${health} ${hog.name}`, area, (tags) => {
    const digitsPx = tags.textWidth(health, 12);
    tags.faded(0.88).plate(0, -8, digitsPx + 23, 16.2, INK);
    tags.at(-digitsPx / 2 - 2, -8, { scale: 0.9 }).flat({ color, points: emblemOf(hog.clan).points });
    tags.text(health, 6.5, -8, 12, WHITE);
    tags.tag(hog.name, 0, -25, 12, color);
  });
  const idles = hog.weapon === 'nothing' && active?.heldKeys.length === 0 && !active.retreating;
  if (active && (view.readyTicks > 0 || idles)) {
    const arrow = label.at(0, -44 - Math.abs(Math.sin(view.tick / 220)) * 10);
    arrow.sprite([poly(color, 0, 4, -11, -9, -4, -9, -4, -19, 4, -19, 4, -9, 11, -9)]);
  }
}

/** A pianist waits out of sight at 0, 0, which stands for no place. */
export const hogsInSight = ({ hogs }: MatchView): HogView[] =>
  hogs.filter(({ x, y, invisible }) => !invisible && (x !== 0 || y !== 0));
