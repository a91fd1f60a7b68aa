/** The picture at the top of the home page. */
import { hogSprite } from '../../picture/art/hog.js';
import { THINGS } from '../../picture/art/things.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { line, oval, poly, WHITE } from '../../picture/shapes.js';
import { Figure, Flat } from '../ui/art.js';

const [WIDTH_PX, HEIGHT_PX] = [2400, 420];
const CLOUD = 'M-78 0a26 24 0 0 1 32-23a32 32 0 0 1 60-8a26 24 0 0 1 41 17a20 15 0 0 1 25 14z';

const skyline = (heightAt: (x: number) => number) =>
  Array.from({ length: WIDTH_PX / 20 + 1 }, (_, step) => [step * 20, heightAt(step * 20)]).flat();
const hill = (color: number, crest: number[]) =>
  poly(color, ...crest, WIDTH_PX, HEIGHT_PX + 2, 0, HEIGHT_PX + 2);
const groundAt = (x: number) => 352 + 34 * Math.cos((x - 1200) / 135);
const flightAt = (x: number) => 34 + ((x - 1230) / 25) ** 2;
const at = (x: number, y: number, scale: number, degrees = 0) =>
  `translate(${x} ${y}) scale(${scale}) rotate(${degrees})`;

const CREST = skyline(groundAt);
const LAND = [
  hill(
    0x9cc3dc,
    skyline((x) => 270 + 40 * Math.sin(x / 170) + 14 * Math.sin(x / 53)),
  ),
  hill(
    0x6fae9f,
    skyline((x) => 320 + 26 * Math.sin(x / 110 + 2)),
  ),
  hill(0x182036, CREST),
  line(0x3c7f22, 20, ...CREST),
  line(0x6cc63a, 12, ...CREST),
];
const SHOOTER = at(790, groundAt(790) - 44, 3.8);

/** It never changes, and Preact skips an element that it has seen before. */
const PICTURE = (
  <svg viewBox={`0 0 ${WIDTH_PX} ${HEIGHT_PX}`} preserveAspectRatio="xMidYMax slice" aria-hidden="true">
    {Array.from({ length: 9 }, (_, n) => (
      <path
        d={CLOUD}
        fill="#fff"
        opacity="0.55"
        transform={at(90 + n * 285, 130 + ((n * 67) % 90), 0.8 + (n % 3) * 0.3)}
      />
    ))}
    {LAND.map((shape) => (
      <Flat shape={shape} />
    ))}
    <g class="wide-only">
      <Figure sprite={WEAPON_ART.bazooka} transform={`${SHOOTER} ${at(13, -8, 1, -49)}`} />
      <Figure sprite={hogSprite(0xf0403a)} transform={SHOOTER} />
      {Array.from({ length: 28 }, (_, n) => 870 + n * 22).map((x) => (
        <g opacity={(x - 760) / 900}>
          <Flat shape={oval(WHITE, x, flightAt(x), (1700 - x) / 75)} />
        </g>
      ))}
      <Figure sprite={THINGS.shell} transform={at(1490, flightAt(1490), 2.6, 40)} />
      <Figure sprite={hogSprite(0x4980e1)} transform={`${at(1610, groundAt(1610) - 44, 3.8)} scale(-1 1)`} />
      <Figure sprite={THINGS.barrel} transform={at(1730, groundAt(1730) - 44, 2.4, 9)} />
      <Figure sprite={THINGS.weaponCrate} transform={at(660, groundAt(660) - 38, 2, -11)} />
    </g>
    <g class="narrow-only">
      <Figure
        sprite={WEAPON_ART.bazooka}
        transform={`${at(960, groundAt(960) - 40, 3.4)} ${at(13, -8, 1, -30)}`}
      />
      <Figure sprite={hogSprite(0xf0403a)} transform={at(960, groundAt(960) - 40, 3.4)} />
      <Figure sprite={hogSprite(0x4980e1)} transform={`${at(1440, groundAt(1440) - 40, 3.4)} scale(-1 1)`} />
    </g>
  </svg>
);

export const Title = () => (
  <div class="title">
    {PICTURE}
    <h1>hogstep</h1>
    <p>Take turns. Take aim. Take cover.</p>
  </div>
);
