import { WEAPON_ART } from '../../picture/art/weapons.js';
import { THINGS } from '../../picture/art/things.js';
import { CLOUD } from '../../picture/backdrop.js';
import { hogSprite } from '../../picture/art/hog.js';
import { Pen } from '../../picture/pen.js';
import { line, oval, poly, WHITE } from '../../picture/shapes.js';
import { CanvasSurface } from '../canvas-surface.js';
import { el } from '../dom.js';

const [WIDTH_PX, HEIGHT_PX] = [2400, 420];

const skyline = (heightAt: (x: number) => number) =>
  Array.from({ length: WIDTH_PX / 20 + 1 }, (_, step) => [step * 20, heightAt(step * 20)]).flat();
const hill = (color: number, crest: number[]) => poly(color, ...crest, WIDTH_PX, HEIGHT_PX, 0, HEIGHT_PX);
const groundAt = (x: number) => 352 + 34 * Math.cos((x - 1200) / 135);
const flightAt = (x: number) => 34 + ((x - 1230) / 25) ** 2;

function titlePicture(): HTMLCanvasElement {
  const canvas = el('canvas', { width: WIDTH_PX, height: HEIGHT_PX });
  const pen = new Pen(new CanvasSurface(canvas));
  pen.surface.gradient(0, HEIGHT_PX, 0x3f86d8, 0xd5ecf3, 1);
  for (let cloud = 0; cloud < 9; cloud++) {
    const pose = { scale: 0.8 + (cloud % 3) * 0.3, alpha: 0.55, flipX: cloud % 2 === 0 };
    pen.at(90 + cloud * 285, 90 + ((cloud * 67) % 110), pose).flat({ points: CLOUD, color: WHITE });
  }
  pen.flat(
    hill(
      0x9cc3dc,
      skyline((x) => 270 + 40 * Math.sin(x / 170) + 14 * Math.sin(x / 53)),
    ),
  );
  pen.flat(
    hill(
      0x6fae9f,
      skyline((x) => 320 + 26 * Math.sin(x / 110 + 2)),
    ),
  );
  const crest = skyline(groundAt);
  pen.flat(hill(0x182036, crest), line(0x3c7f22, 20, ...crest), line(0x6cc63a, 12, ...crest));
  const shooter = pen.at(790, groundAt(790) - 44, { scale: 3.8 });
  shooter.at(13, -8, { angle: -0.85 }).sprite(WEAPON_ART.bazooka);
  shooter.sprite(hogSprite(0xf0403a));
  for (let x = 870; x < 1470; x += 22)
    pen.faded((x - 760) / 900).flat(oval(WHITE, x, flightAt(x), (1700 - x) / 75));
  pen.at(1490, flightAt(1490), { scale: 2.6, angle: 0.7 }).sprite(THINGS.shell);
  pen.at(1610, groundAt(1610) - 44, { scale: 3.8, flipX: true }).sprite(hogSprite(0x4980e1));
  pen.at(1730, groundAt(1730) - 44, { scale: 2.4, angle: 0.15 }).sprite(THINGS.barrel);
  pen.at(660, groundAt(660) - 38, { scale: 2, angle: -0.2 }).sprite(THINGS.weaponCrate);
  return canvas;
}

export const titleBanner = (): HTMLElement =>
  el(
    'header.title',
    {},
    titlePicture(),
    el('h1', {}, 'hogstep'),
    el('p', {}, 'Take turns. Take aim. Take cover.'),
  );
