import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { connect, newIdentity } from '../../src/client/index.js';
import {
  describeWithBrowser,
  expectAccessible,
  launchBrowser,
  MARKUP,
  openPage,
  press,
  until,
} from '../support/browser.js';
import { scratchFolder, serve } from '../support/command-line.js';

const UPRIGHT = { width: 390, height: 844, hasTouch: true, isMobile: true };
/** Level ground and endless turns, so that nothing depends on how fast the machine is. */
const FIELD = `
  function onGameInit()
    EnableGameFlags(gfDisableLandObjects, gfDisableGirders, gfDisableWind)
    MapGen, MapFeatureSize, MinesNum, Explosives, CaseFreq = mgDrawn, 12, 0, 0, 0
    TurnTime, Ready, GetAwayTime = 3000000, 0, 0
    AddPoint(200, 1800, 20)
    AddPoint(3900, 1800)
  end
  local hogs = {}
  function onGearAdd(gear)
    if GetGearType(gear) == gtHedgehog then table.insert(hogs, gear) end
  end
  function onGameStart()
    for n, hog in ipairs(hogs) do SetGearPosition(hog, 1000 + 700 * n, 1685) end
    ShowMission('Field', '', 'Pause: [P]|Attack: [Space]', 0, 3000000)
  end`;
const SETTINGS = { map: 'Field', seed: 'field', teams: [{ hogs: 1 }, { hogs: 1 }] };

const fieldServer = (speed) =>
  serve(['--speed', speed, '--workers', 1, '--data', scratchFolder({ 'Maps/Field/map.lua': FIELD })], {
    cwd: scratchFolder(),
  });

/** Waits until a condition holds for the drawn view. */
const untilView = (page, condition, ...values) =>
  until(page, `(...values) => (${condition})(hogstep.screen.stage.view, ...values)`, ...values);
const activeOn = (page) => page.evaluate(() => hogstep.screen.stage.view.active);
const showing = (page, selector, text) =>
  until(
    page,
    (selector, text) => document.querySelector(selector).textContent.includes(text),
    selector,
    text,
  );
const inOwnTurn = (page) =>
  until(page, () => hogstep.screen.plays && hogstep.screen.stage.view.active.hog.moving === false);

async function holdUntil(page, key, condition, ...values) {
  await page.keyboard.down(key);
  await untilView(page, condition, ...values);
  await page.keyboard.up(key);
}

/** The parts of the display that stick out of the window, or that cover each other. */
function misplacedParts() {
  const parts = [
    ...document.querySelectorAll('.clock, .wind, .teams, .weapon, .tools, .mission, .thumb button'),
  ];
  const boxes = parts.map((part) => [part.className || part.name, part.getBoundingClientRect()]);
  return boxes.flatMap(([name, a], index) => [
    ...(a.left < 0 || a.top < 0 || a.right > innerWidth || a.bottom > innerHeight ? [name] : []),
    ...boxes
      .slice(0, index)
      .filter(([, b]) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
      .map(([other]) => `${name} over ${other}`),
  ]);
}

describeWithBrowser('chromium', 'a match in the browser', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser('chromium')));
  afterAll(() => browser?.close());

  /** The page plays the first team, and a program the second. */
  async function duel(speed, viewport) {
    const { url } = await fieldServer(speed);
    const host = await connect(url, { name: MARKUP, identity: newIdentity() });
    onTestFinished(() => host.close());
    const { id } = await host.createRoom({ settings: SETTINGS });
    await host.sit(1);
    const page = await openPage(browser, 'about:blank');
    if (viewport) await page.setViewport(viewport);
    await page.goto(`${url}/#room=${id}`);
    await press(page, 'Join');
    await press(page, 'Ready');
    await page.waitForSelector('::-p-text(Not ready)');
    await host.ready();
    await host.start();
    await inOwnTurn(page);
    return { url, host, page };
  }

  test('a newcomer finishes the tutorial with the keyboard, after a pause and a restart', async () => {
    const page = await openPage(browser, (await fieldServer(4)).url);
    const lessonOf = ({ display: { mission } }) => (mission?.visible ? mission.title : '');
    const inLesson = (title) => showing(page, '.mission h2', title);
    const holdThrough = (key, title) =>
      holdUntil(page, key, `(view, title) => (${lessonOf})(view) !== title`, title);
    await press(page, 'Tutorial');
    await inLesson('Walking');
    await page.keyboard.press('KeyP');
    await showing(page, '.pause', 'Paused');
    await expectAccessible(page);
    await page.keyboard.press('KeyP');
    await until(page, () => !hogstep.client.isPaused);
    const firstMatch = await page.evaluate(() => hogstep.client.room.matchId);
    await page.keyboard.press('Escape');
    await press(page, 'Restart');
    await until(
      page,
      (id) => ![id, null].includes(hogstep.client.room.matchId) && hogstep.screen.plays,
      firstMatch,
    );
    await inLesson('Walking');
    await holdThrough('ArrowRight', 'Walking');
    await inLesson('Jumping');
    await page.keyboard.press('Enter');
    await inLesson('Weapons');
    await page.keyboard.press('KeyW');
    await page.waitForSelector('.armoury :focus');
    await page.keyboard.press('Enter');

    /** Tries again and again, as a newcomer would. The tutorial lets them go on after five misses. */
    async function persist(title, attempt) {
      await inLesson(title);
      const isOver = `(view, title) => (${lessonOf})(view) !== title`;
      for (;;) {
        await untilView(
          page,
          (view) => !view.active || (view.calm && view.active.canAttack) || !view.display.mission.visible,
        );
        if (await page.evaluate(`(${isOver})(hogstep.screen.stage.view, "${title}")`)) return;
        await attempt();
      }
    }
    await page.evaluate(() => {
      window.shots = 0;
      hogstep.screen.playhead.on('event', ({ type }) => type === 'attack' && shots++);
    });
    async function shoot() {
      await page.keyboard.press('ArrowUp');
      const before = await page.evaluate(() => shots);
      await holdUntil(
        page,
        'Space',
        ({ active }, before) => active?.chargeTicks > 300 || shots > before,
        before,
      );
      await until(page, (before) => shots > before, before);
    }
    await persist('Aiming', shoot);
    await persist('Wind', shoot);
    await inLesson('Fuses');
    await untilView(page, ({ active }) => active.hog.weapon === 'grenade');
    await page.keyboard.press('Digit5');
    await persist('Grenades', shoot);
    await inLesson('The rope');
    await holdUntil(page, 'ArrowUp', ({ active }) => active.hog.angle < 600);
    await holdUntil(page, 'Space', ({ gears }) => gears.some(({ details }) => details?.attached));
    await page.keyboard.down('ArrowRight');
    const { tick } = await page.evaluate(() => ({ tick: hogstep.screen.stage.view.tick }));
    await holdUntil(page, 'ArrowUp', (view, tick) => view.tick > tick + 500, tick);
    await untilView(page, (view, tick) => view.hogs[0].x > 3400 || view.tick > tick + 8000, tick);
    await page.keyboard.press('Space');
    // A hog that has crossed walks on into the ring. One that has not falls into the pit until the lesson lets it go.
    await showing(page, '.results h1', 'Mission accomplished!');
    await expectAccessible(page);
    expect(page.faults).toEqual([]);
  });

  test('a turn is played by touch at 390 x 844, and the display fits both ways up', async () => {
    const { page, host } = await duel(1, UPRIGHT);
    const touch = async (name, condition, ...values) => {
      const { x, y, width, height } = await (await page.waitForSelector(`[name=${name}]`)).boundingBox();
      const finger = await page.touchscreen.touchStart(x + width / 2, y + height / 2);
      await untilView(page, condition, ...values);
      await finger.end();
    };
    await showing(page, '.mission', 'Attack: Fire');
    expect(await page.evaluate(misplacedParts)).toEqual([]);
    await expectAccessible(page);
    const { hog } = await activeOn(page);
    await touch('right', ({ active }, x) => active.hog.x > x + 3, hog.x);
    await touch('up', ({ active }, angle) => active.hog.angle < angle - 50, hog.angle);

    const camera = () => page.evaluate(() => ({ ...hogstep.screen.stage.camera }));
    const before = await camera();
    const fingers = [
      await page.touchscreen.touchStart(170, 450),
      await page.touchscreen.touchStart(220, 450),
    ];
    await fingers[1].move(320, 450);
    await until(page, (zoom) => hogstep.screen.stage.camera.zoom > 2 * zoom, before.zoom);
    await fingers[1].end();
    const pinched = await camera();
    await fingers[0].move(70, 450);
    await until(page, (x) => hogstep.screen.stage.camera.x > x + 20, pinched.x);
    await fingers[0].end();

    await page.setViewport({ ...UPRIGHT, width: 844, height: 390 });
    expect(await page.evaluate(misplacedParts)).toEqual([]);
    await page.setViewport(UPRIGHT);
    await page.tap('.weapon');
    await (await page.waitForSelector('.armoury [name=grenade]')).tap();
    await untilView(page, ({ active }) => active.hog.weapon === 'grenade');
    await page.tap('[name=fuse]');
    await showing(page, '.weapon', '4 s fuse');
    await touch('attack', ({ active }) => !active || active.chargeTicks > 200 || !active.canAttack);
    await untilView(page, ({ turn }) => turn === 2);
    await expect.poll(() => host.match.turnResults[0]?.weapons, { timeout: 40_000 }).toEqual(['grenade']);
    expect(page.faults).toEqual([]);
  });

  test('weapons keep their places, keys can be changed, and a gamepad plays', async () => {
    const { page } = await duel(1);
    await showing(page, '.weapon', 'Bazooka');
    await page.keyboard.press('KeyW');
    const icons = await page.waitForSelector('.armoury').then(() => page.$$('.armoury button'));
    const place = await icons[0].boundingBox();
    for (const icon of icons.filter((_, index) => index % 6 === 0)) {
      await icon.hover();
      expect(await icons[0].boundingBox()).toEqual(place);
    }
    await page.evaluate(() => hogstep.screen.stage.captions.say('A caption in the darkest colour', 0));
    await showing(page, '.captions', 'darkest');
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await page.keyboard.press('?');
    await (await page.waitForSelector('[name="key attack"]')).focus();
    await page.keyboard.press('Enter');
    await showing(page, '[name="key attack"]', 'Press a key');
    await page.keyboard.press('KeyW');
    await showing(page, '[name="key weapons"]', 'Space');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await page.reload();
    await inOwnTurn(page);
    await showing(page, '.mission', 'Attack: W');

    await page.evaluate(() => {
      window.pad = { axes: [0, 0, 0, 0], buttons: Array.from({ length: 16 }, () => ({ pressed: false })) };
      navigator.getGamepads = () => [null, pad];
    });
    const { hog } = await activeOn(page);
    await page.evaluate(() => void (pad.axes[0] = -1));
    await untilView(page, ({ active }, x) => active.hog.x < x - 3, hog.x);
    await page.evaluate(() => void ((pad.axes[0] = 0), (pad.buttons[2].pressed = true)));
    await page.waitForSelector('[name=bazooka]:focus');
    await page.evaluate(() => void (pad.buttons[15].pressed = true));
    await page.waitForSelector('[name=grenade]:focus');
    await page.evaluate(() => void (pad.buttons[0].pressed = true));
    await untilView(page, ({ active }) => active.hog.weapon === 'grenade' && active.heldKeys.length === 0);
    await holdUntil(page, 'KeyW', ({ active }) => !active || active.chargeTicks > 0 || !active.canAttack);
    expect(page.faults).toEqual([]);
  });

  test('players vote, hear of a lost connection and see who watches, and a replay is reviewed', async () => {
    const { url, page, host } = await duel(4);
    const watcher = await connect(url, { name: 'Cat', identity: newIdentity() });
    onTestFinished(() => watcher.close());
    await watcher.joinRoom(host.room.id);
    await press(page, '1 watching');
    await showing(page, 'dialog', 'Cat');
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await host.vote('pause');
    await showing(page, '.room-notes', `${MARKUP} asks for a pause`);
    await page.keyboard.press('KeyY');
    await showing(page, '.pause', 'Paused');
    await host.unpause();
    await until(page, () => !document.querySelector('.pause'));
    // The first press fires the bazooka that the hog is shown with.
    await holdUntil(
      page,
      'Space',
      ({ active }) => !active?.canAttack || active.chargeTicks > 0 || active.hog.team === 1,
    );
    await untilView(page, ({ turn }) => turn === 2);
    const { ticket } = host;
    host.close();
    await showing(page, '.dropped', `${MARKUP} has lost the connection. The seat is kept for `);
    const back = await connect(url, { name: MARKUP });
    onTestFinished(() => back.close());
    await back.resume(ticket);
    await until(page, () => !document.querySelector('.dropped'));
    await back.vote('draw');
    await page.keyboard.press('Escape');
    await page.locator('dialog .room-note .primary').click();
    await showing(page, '.results h1', 'A draw');

    await press(page, 'Watch the replay');
    await showing(page, '.replay .teams', MARKUP);
    await press(page, 'Review');
    await showing(page, 'dialog [role=status]', 'The expert bot has played');
    await showing(page, '[aria-label="All turns"] li', 'Bazooka');
    await expectAccessible(page);
    await press(page, 'Better turn');
    await showing(page, '.better', 'The better turn');
    await untilView(page, ({ hogs }) => hogs.length < 2 || hogs.some(({ health }) => health < 100));
    await expectAccessible(page);
    expect([await page.$$('img[src=x]'), page.faults]).toEqual([[], []]);
  });
});
