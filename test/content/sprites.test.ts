import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { arena, FLOOR, scripted } from '../support/arena.js';
import { countPixels, png } from './files.js';

/** 20 x 10, of which the left half is opaque. */
const files = { 'Graphics/custom1.png': png(20, 10, (x) => (x < 10 ? 255 : 0)) };

/** Runs Lua in the first turn, when only the bundle can be read. */
function after(code, more = '') {
  const lua = `function say(...) local t = {...} for i = 1, #t do t[i] = tostring(t[i]) end WriteLnToConsole(table.concat(t, " ")) end
    function onNewTurn() ${code} end ${more}`;
  const { match, lines } = arena({ lua, files });
  const count = (plane = 'solid') => countPixels(match.world.land.planes[plane], 1900, 400, 2100, 600);
  return { match, lines, count, errors: match.scriptErrors };
}

test('PlaceSprite makes land of the opaque pixels, mirrored if asked', () => {
  const { match, count } = after(
    'PlaceSprite(2000, 500, sprCustom1, 0, nil, nil, true, nil, lfIce, lfBouncy)',
  );
  expect([count(), count('ice'), count('bouncy'), count('indestructible')]).toEqual([100, 100, 100, 0]);
  expect(countPixels(match.world.land.solid, 2000, 495, 2009, 504)).toBe(100);
});

test('a flip mirrors the sheet of frames, which makes a short girder long, as in Hedgewars', () => {
  const pixels = (flip) => after(`PlaceSprite(2000, 500, sprAmGirder, 1, nil, nil, ${flip})`).count();
  expect(pixels(true) / pixels(false)).toBeCloseTo(2633 / 1322, 0);
});

test('it replaces land unless it goes behind, and fails beyond the edge', () => {
  const twice = (behind) =>
    after(
      `PlaceSprite(2000, 500, sprCustom1, 0) PlaceSprite(2005, 500, sprCustom1, 0, nil, ${behind}, nil, nil, lfIce)`,
    ).count('ice');
  expect([twice(false), twice(true)]).toEqual([100, 50]);
  expect(
    after('say(PlaceSprite(5, 500, sprCustom1, 0), PlaceSprite(2^31 - 1, -2^31, sprCustom1, 0))').lines,
  ).toEqual(['false false']);
});

test.each([
  ['', [0, 0]],
  [', true, false, false, false, lfIndestructible', [50, 0]],
  [', true, false, false, false, lfIce', [100, 50]],
  [', false, true, false, false, lfIndestructible', [100, 0]],
])('EraseSprite(x, y, sprite, frame%s)', (rest, expected) => {
  const { match } = after(`PlaceSprite(2000, 500, sprCustom1, 0)
    PlaceSprite(2005, 500, sprCustom1, 0, nil, nil, nil, nil, lfIndestructible) EraseSprite(2000, 500, sprCustom1, 0${rest})`);
  const { solid, indestructible } = match.world.land.planes;
  expect([solid, indestructible].map((plane) => countPixels(plane, 1990, 495, 1999, 504))).toEqual(expected);
});

test('a hog falls when the land under it is erased', () => {
  const lua = `function onGameTick() if GameTime == 6000 then EraseSprite(1400, ${FLOOR + 7}, sprAmGirder, 4) end end`;
  const { match } = arena({ lua });
  match.step(5000);
  expect(match.world.gears.hogs[1].y).toBeGreaterThan(FLOOR);
});

test('girders and rubbers need no data folder, and no land or hog in the way', () => {
  const { lines, count } = after(
    `say(PlaceRubber(2000, 500, 0), PlaceGirder(2000, 500, 2), PlaceGirder(1400, ${FLOOR - 12}, 0), PlaceGirder(500, 500, 1))`,
    'onSpritePlacement, onGirderPlacement, onRubberPlacement = say, say, say',
  );
  // The places that handlers hear of are those measured on Hedgewars, which fills their arguments up to four.
  expect(lines).toEqual([
    '178 2080 580 0',
    '0 2080 580 0',
    '41 660 660 0',
    '1 660 660 0',
    'true false false true',
  ]);
  expect(count('bouncy')).toBe(count());
  expect(count()).toBeGreaterThan(3500);
});

test('a missing image, and a sprite that is never land, are errors', () => {
  expect(after('PlaceSprite(2000, 500, sprTargetBee, 0)').errors[0]).toMatch(
    /Graphics\/TargetBee.png .* --data/,
  );
  expect(after('PlaceSprite(2000, 500, sprKamikaze, 0)').errors[0]).toMatch(
    'sprKamikaze cannot be made into land',
  );
});

test('a restored match places the same sprites', () => {
  const lua = 'function onGameTick20() PlaceSprite(100 + GetRandom(3000), 500, sprCustom1, 0) end';
  const { match } = arena({ lua, files });
  const restored = Match.restore(match.snapshot(), match.bundle);
  const before = match.hashes().land;
  for (const each of [match, restored]) each.step(500);
  expect(restored.hash()).toBe(match.hash());
  expect(match.hashes().land).not.toBe(before);
});

test('placing sprites without end runs out of fuel', () => {
  const { match } = after('while true do PlaceSprite(2000, 500, sprAmGirder, 5) end');
  expect(match.outcome.reason).toMatch('ran out of fuel');
});

test('ghost points go to the console, and LandDigest follows the land', () => {
  expect(after('StartGhostPoints(1) DumpPoint(3, 4)').lines).toEqual(['GHOST_POINTS', '1', '3', '4']);
  const digest = (seed) =>
    scripted('function onGameStart() WriteLnToConsole(LandDigest) end', { seed }).lines[0];
  expect(digest('a')).toMatch(/^-?\d+$/);
  expect(digest('a')).not.toBe(digest('b'));
});
