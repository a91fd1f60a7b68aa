import fs from 'node:fs';
import path from 'node:path';
import { decode, encode } from 'fast-png';
import { expect, test } from 'vitest';
import { sha256 } from '../../src/encoding/digest.js';
import { Bundle, ContentFile, DataFolders, encodeReplay, Match, Recorder } from '../../src/index.js';
import { ReplayCursor, rulesFor, sceneryOf } from '../../src/rules/index.js';
import { emblemOf } from '../../src/picture/art/emblems.js';
import { WEAPON_ART } from '../../src/picture/art/weapons.js';
import { Effects } from '../../src/picture/effects.js';
import { drawGear } from '../../src/picture/gears.js';
import { Pen } from '../../src/picture/pen.js';
import { Raster } from '../../src/picture/raster.js';
import { Scene } from '../../src/picture/scene.js';
import { placeBubbles } from '../../src/picture/speech.js';
import { scatter } from '../../src/picture/surface.js';
import { Wardrobe } from '../../src/picture/wardrobe.js';
import { GEAR_NAMES, WEAPON_NAMES } from '../../src/sim/names.js';
import { ScriptReport, standingsOf } from '../../src/web/play/standings.js';
import { hogstep, scratchFolder } from '../support/command-line.js';

function look(draw) {
  const raster = new Raster(120, 200);
  draw(new Pen(raster).at(60, 100));
  return sha256(raster.png());
}

/** The first hog blows a hole under itself, and time passes. */
function recorded(ticks, settings) {
  const recorder = new Recorder(Match.create({ seed: 'picture', ...settings }, new DataFolders()));
  const { match } = recorder;
  while (match.activeTeam === null) recorder.step(100);
  const { x, y } = match.view().active.hog;
  recorder.input(match.activeTeam, { type: 'weapon', weapon: 'dynamite' });
  recorder.input(match.activeTeam, { type: 'press', key: 'attack' });
  recorder.step(ticks - match.tick);
  return { recorder, x, y };
}
const DYNAMITE = { ammo: { dynamite: { count: 1 } } };

test('each weapon has an icon of its own', () => {
  const icons = WEAPON_NAMES.map((name) => look((pen) => pen.sprite(WEAPON_ART[name])));
  expect(new Set(icons).size).toBe(WEAPON_NAMES.length);
});

test('each gear that has a body can be seen, and only bullets and muzzle flashes look alike', () => {
  const view = { tick: 100, hogs: [{ id: 9, x: 30, y: 40 }], active: null };
  const details = { hog: 9, points: [{ x: 0, y: 0 }] };
  const gear = { id: 1, x: 0, y: 0, dx: 1, dy: 0, radius: 30, timerTicks: 0, details };
  const groups = new Map([[look(() => {}), []]]);
  for (const kind of GEAR_NAMES) {
    const seen = look((pen) => drawGear(pen, { ...gear, kind }, view, 1));
    groups.set(seen, [...(groups.get(seen) ?? []), kind]);
  }
  expect([...groups.values()].filter((kinds) => kinds.length > 1)).toEqual([
    ['hedgehog', 'atstartgame', 'atfinishgame', 'waterup', 'addammo', 'genericfaller'],
    ['shotgunshot', 'deagleshot', 'sniperrifleshot', 'minigunbullet'],
    ['ballgun', 'flamethrower', 'minigun'],
  ]);
});

test("a rope reaches its hog, but doesn't cross the face", () => {
  const view = { tick: 100, hogs: [{ id: 9, x: 0, y: 80 }], active: null };
  const rope = { kind: 'rope', id: 1, x: 0, y: 0, details: { hog: 9, points: [{ x: 0, y: 0 }] } };
  const isDrawnAt = (y) => {
    const spot = new Raster(2, 2);
    drawGear(new Pen(spot).at(1, 1 - y), rope, view, 1);
    return sha256(spot.png()) !== sha256(new Raster(2, 2).png());
  };
  expect([40, 68, 77].map(isDrawnAt)).toEqual([true, true, false]);
});

test('hits in quick succession show as their sum', () => {
  const view = { tick: 100, hogs: [{ id: 9, x: 0, y: 40 }], gears: [] };
  const shown = (...amounts) => {
    const effects = new Effects();
    for (const amount of amounts) effects.hear({ type: 'damage', hog: 9, amount });
    effects.update(view);
    return look((pen) => effects.draw(pen, view, 1));
  };
  expect(shown(20, 3)).toBe(shown(23));
  expect(shown(20, 3)).not.toBe(shown(3));
});

test('saying, thinking and shouting each have a bubble of their own', () => {
  const view = { tick: 100, hogs: [{ id: 9, x: 0, y: 40 }], gears: [] };
  const [say, think, shout, unknown] = [1, 2, 3, 9].map((manner) => {
    const effects = new Effects();
    effects.hear({ type: 'speech', gear: 9, text: 'Hm', manner });
    effects.update(view);
    return look((pen) => effects.draw(pen, view, 1));
  });
  expect(new Set([say, think, shout]).size).toBe(3);
  expect(unknown).toBe(say);
});

test('speech bubbles stay on a narrow surface, and never cover each other', () => {
  const pen = new Pen(new Raster(390, 844));
  for (let crowd = 0; crowd < 50; crowd++) {
    const speeches = [0, 1, 2, 3].map((n) => ({
      ...{ x: scatter(crowd, n) * 500 - 50, y: scatter(crowd) * 800 + scatter(crowd, n + 9) * 40, manner: 1 },
      text: 'many words '.repeat(1 + scatter(crowd, n + 5) * 8),
    }));
    const boxes = placeBubbles(pen, speeches).map(({ x, y, width, height }) => ({
      ...{ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 },
    }));
    for (const [index, a] of boxes.entries()) {
      expect(a.left >= 0 && a.right <= 390 && a.top >= 0 && a.bottom <= 844).toBe(true);
      const covers = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      expect(boxes.slice(0, index).filter(covers)).toEqual([]);
    }
  }
});

test('eight clans differ in shape alone', () => {
  const shapes = [0, 1, 2, 3, 4, 5, 6, 7].map((clan) =>
    look((pen) => pen.flat({ ...emblemOf(clan), color: 0xffffff })),
  );
  expect(new Set(shapes).size).toBe(8);
});

test("a hat's second layer takes the clan's colour, and a missing, damaged or misnamed hat is left off", () => {
  const data = new Uint8Array(64 * 32 * 4).map((_, at) => (Math.floor(at / 4) % 64 >= 32 ? 255 : 0));
  const wardrobe = new Wardrobe(
    new Bundle([
      new ContentFile('Graphics/Hats/cap.png', encode({ width: 64, height: 32, data })),
      new ContentFile('Graphics/Hats/torn.png', 'no image'),
    ]),
  );
  const worn = (name) => {
    const raster = new Raster(1, 1);
    return wardrobe.draw(new Pen(raster), 'Hats', name, 0x204080) && [...raster.data];
  };
  expect(['cap', 'torn', 'absent', '../..\0'].map(worn)).toEqual([[0x20, 0x40, 0x80], false, false, false]);
});

test.each([1, 2])("under rules %i, a team that gives up is nobody's damage or kills", (version) => {
  const match = rulesFor(version).create({ seed: 'surrender' }, new DataFolders());
  while (match.activeTeam === null) match.step(100);
  const forfeit = { tick: match.tick, team: 1, input: { type: 'forfeit' } };
  match.input(1, forfeit.input);
  while (!match.outcome) match.step(1000);
  expect(standingsOf(match, match.outcome, new ScriptReport(), [forfeit])).toMatchObject([
    { team: 0, won: true, damage: 0, bestTurn: 0, kills: 0 },
    { team: 1, won: false, health: 0 },
  ]);
});

test("a script's own ranking orders the results, in its own units", () => {
  const report = new ScriptReport();
  const match = Match.create({ teams: [{ name: 'A' }, { name: 'B' }, { name: 'C' }] });
  for (const [unit, team, value] of [
    ['!TIME1', 'C', '12340'],
    ['!POINTS', 'A', '7'],
  ]) {
    report.hear({ type: 'statistic', kind: 'pointtype', value: unit, team: null });
    report.hear({ type: 'statistic', kind: 'playerkills', value, team });
  }
  const rows = standingsOf(match, { winner: null }, report, []);
  expect(rows.map(({ team, score }) => [team, score])).toEqual([
    [2, '12.3 s'],
    [0, '7 points'],
    [1, ''],
  ]);
});

test.each([{}, { map: 'Aqueduct' }])(
  'a scene that has drawn the land before shows its crater (%o)',
  (settings) => {
    const { recorder, x, y } = recorded(12_000, { ...DYNAMITE, ...settings });
    const start = Match.create(recorder.match.config, recorder.match.bundle);
    const scene = () => new Scene(sceneryOf(start), start.view().theme, new DataFolders());
    const picture = (of, { land }) =>
      look(({ surface }) => of.draw(surface, { ...start.view(), land }, { x, y, zoom: 1 }));
    const used = scene();
    const before = picture(used, start.view());
    const after = picture(used, recorder.match.view());
    expect(after).not.toBe(before);
    expect(after).toBe(picture(scene(), recorder.match.view()));
  },
);

test('a film sketches land that comes into sight, and soon shows it as a still does', () => {
  const { recorder, x, y } = recorded(12_000, DYNAMITE);
  const view = recorder.match.view();
  const scene = () => new Scene(sceneryOf(recorder.match), view.theme, new DataFolders());
  const picture = (of, at, isFilm) =>
    look(({ surface }) => of.draw(surface, view, { ...at, zoom: 1 }, { isFilm }));
  const [film, still] = [scene(), picture(scene(), { x, y })];
  picture(film, { x: x + 5000, y }, true);
  const frames = Array.from({ length: 12 }, () => picture(film, { x, y }, true));
  expect([frames[0] === still, frames.at(-1) === still]).toEqual([false, true]);
});

test('a cursor reaches any tick from any other, and notices a replay that strays', () => {
  const replay = recorded(150_000, DYNAMITE).recorder.replay();
  const cursor = new ReplayCursor(replay, { seekable: true });
  for (const tick of [130_000, 70_001, 2000, 125_000, 0, 150_000]) {
    cursor.windFor(tick);
    cursor.playTo(tick);
    const straight = new ReplayCursor(replay);
    straight.playTo(tick);
    expect([cursor.match.tick, cursor.match.hash()]).toEqual([tick, straight.match.hash()]);
  }
  expect([cursor.ended, cursor.match.hash()]).toEqual([true, replay.result.stateHash]);
  expect(() => new ReplayCursor({ ...replay, inputs: [] }).playTo(20_000)).toThrow(/differs .* tick 10000/);
});

test('replay --png draws the tick that --to names, and refuses what it cannot do', async () => {
  const folder = scratchFolder({ 'a.hogreplay': encodeReplay(recorded(12_000, DYNAMITE).recorder.replay()) });
  const [file, png] = ['a.hogreplay', 'a.png'].map((name) => path.join(folder, name));
  const pictures = [];
  for (const tick of [0, 11_000]) {
    expect(await hogstep('replay', file, '--to', tick, '--png', png, '--json')).toMatchObject({
      status: 0,
      json: { ticks: tick },
    });
    const { width, height, data } = decode(fs.readFileSync(png));
    expect([width, height, new Set(data).size > 200]).toEqual([1920, 1080, true]);
    pictures.push(sha256(data));
  }
  expect(pictures[0]).not.toBe(pictures[1]);
  expect(await hogstep('replay', file, file, '--png', png)).toMatchObject({ status: 2 });
  expect(await hogstep('replay', file, '--png', folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('it is a folder'),
  });
});
