import fs from 'node:fs';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/client/index.js';
import { encodeReplay, Match, Recorder } from '../../src/index.js';
import { describeWithBrowser, launchBrowser, MARKUP, openPage, press, until } from '../support/browser.js';
import { bundledSite } from '../support/bundled-site.js';
import { ROOT, scratchFolder, serve } from '../support/command-line.js';
import { adminToken, open } from '../support/real-server.js';
import { slowProxy } from '../support/slow-proxy.js';

/** Level ground and endless turns, so that the outcome doesn't depend on how fast the machine is. */
const DUEL = `
  local hogs = {}
  function onGameInit()
    EnableGameFlags(gfDisableLandObjects, gfDisableGirders, gfDisableWind)
    MapGen, MapFeatureSize, MinesNum, Explosives, CaseFreq = mgDrawn, 12, 0, 0, 0
    TurnTime, Ready, GetAwayTime = 3000000, 0, 0
    AddPoint(200, 1800, 20)
    AddPoint(3900, 1800)
  end
  function onGearAdd(gear)
    if GetGearType(gear) == gtHedgehog then table.insert(hogs, gear) end
  end
  function onGameStart()
    ShowMission('${MARKUP}', 'A duel', '<b>One</b>|Two', 0, 3000000)
    local ground = 1500
    while not TestRectForObstacle(2000, ground, 2001, ground, true) do ground = ground + 1 end
    for n, hog in ipairs(hogs) do
      SetGearPosition(hog, 1900 + 100 * n, ground - 10)
      SetHealth(hog, 10)
      HogTurnLeft(hog, n > 1)
    end
  end
  function onGameTick20()
    if GameTime % 1000 == 0 then AddCaption('${MARKUP}') end
  end`;

const duelServer = (speed = 4) =>
  serve(['--speed', speed, '--workers', 1, '--data', scratchFolder({ 'Maps/Duel/map.lua': DUEL })], {
    cwd: scratchFolder(),
  });
async function textOf(page, selector) {
  await until(page, (selector) => document.querySelector(selector), selector);
  return page.$eval(selector, (node) => node.textContent);
}
const inOwnTurn = (page) =>
  until(page, () => hogstep.screen.plays && hogstep.screen.stage.view?.active?.hog.moving === false);
const holding = (page, weapon) =>
  until(page, (weapon) => hogstep.screen.stage.view.active?.hog.weapon === weapon, weapon);
const drawnX = (page) => page.evaluate(() => hogstep.screen.stage.view.active.hog.x);
const standing = (page) =>
  page.evaluate(() => ({ hash: hogstep.client.match.hash(), desyncs: hogstep.client.desyncs }));
const getJson = async (url) => (await fetch(url)).json();

function noteDownloads() {
  window.downloaded = false;
  const look = () => (downloaded ||= /Downloading Maps/.test(document.querySelector('.banner')?.textContent));
  new MutationObserver(look).observe(document, { childList: true, characterData: true, subtree: true });
}

function shortReplay() {
  const recorder = new Recorder(Match.create());
  recorder.step(5000);
  return encodeReplay(recorder.replay());
}

describeWithBrowser('chromium', 'the browser client', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser('chromium')));
  afterAll(() => browser?.close());

  async function invited(link, name) {
    const page = await openPage(browser, link);
    await page.evaluate(noteDownloads);
    await page.locator('[name=name]').fill(name);
    await press(page, 'Join');
    return page;
  }

  test('two play to a win with the keyboard, while one reloads and a third comes late to watch', async () => {
    const { url } = await duelServer();
    const ann = await openPage(browser, url);
    await ann.locator('[name=name]').fill('Ann');
    await press(ann, 'Create a room');
    await press(ann, 'Choose a map');
    await ann.locator('[name="map Duel"]').click();
    await until(ann, () => hogstep.client.room.config.map === 'Duel');
    await ann.select('[name="Hogs each"]', '1');
    await until(ann, () => hogstep.client.room.config.teams[0].hogs.length === 1);
    await ann.waitForSelector('.preview.drawn');
    const link = await ann.$eval('[name=invitation]', (field) => field.value);

    const bob = await invited(link, MARKUP);
    await bob.locator('.chat input').fill(MARKUP);
    await bob.keyboard.press('Enter');
    expect(await textOf(ann, '.log p')).toBe(`${MARKUP} ${MARKUP}`);
    await press(bob, 'Ready');
    await until(ann, () => hogstep.client.room.members[1].ready);
    expect(await textOf(ann, '.seats')).toContain(MARKUP);
    await press(ann, 'Start the match');

    await inOwnTurn(ann);
    expect(await textOf(ann, '.mission')).toBe(`${MARKUP}A duel<b>One</b>Two`);
    await until(ann, (text) => document.querySelector('.captions').textContent.includes(text), MARKUP);
    expect([await ann.title(), await bob.title()]).toEqual([
      'Your turn! · hogstep',
      expect.not.stringContaining('Your turn'),
    ]);
    expect(await textOf(ann, '.first-keys:not([hidden])')).toContain('Hold Space fire');
    const startX = await drawnX(ann);
    await ann.keyboard.down('ArrowLeft');
    await until(ann, (x) => hogstep.client.match.view().active.hog.x < x - 3, startX);
    await ann.evaluateOnNewDocument(noteDownloads);
    // The key is still down, so it is the server that has to let it go.
    await ann.reload();
    await ann.keyboard.up('ArrowLeft');
    await inOwnTurn(ann);
    await until(ann, () => hogstep.screen.stage.view.active.heldKeys.length === 0);
    expect(await drawnX(ann)).toBeLessThan(startX - 3);
    await ann.keyboard.press('F4');
    await holding(ann, 'firepunch');
    await ann.keyboard.down('Space');

    await inOwnTurn(bob);
    await ann.keyboard.up('Space');
    const cat = await invited(link, 'Cat');
    await until(cat, () => hogstep.screen.stage?.view?.turn === 2);
    // Ann's files came from her cache when she reloaded.
    expect(await Promise.all([ann, cat].map((page) => page.evaluate(() => downloaded)))).toEqual([
      false,
      true,
    ]);
    await bob.keyboard.press('KeyW');
    await bob.locator('.armoury [name=shotgun]').click();
    await holding(cat, 'shotgun');
    await bob.keyboard.down('Space');
    await until(bob, () => hogstep.client.match.view().active?.shotsFired !== 0);
    await bob.keyboard.up('Space');

    for (const page of [ann, bob, cat])
      expect(await textOf(page, '.results h1')).toBe(`Victory for ${MARKUP}!`);
    const [stored] = await getJson(`${url}/api/matches`);
    expect(stored).toMatchObject({ status: 'finished', winner: 1, turns: 2, scriptErrors: [] });
    for (const page of [ann, bob, cat]) {
      expect(await standing(page)).toEqual({ hash: stored.stateHash, desyncs: 0 });
      expect(await page.$$('img[src=x]')).toEqual([]);
    }

    await press(cat, 'Leave');
    expect(await textOf(cat, '.replays li b')).toBe(`Ann v ${MARKUP}`);
    await press(cat, 'Replay');
    await until(cat, () => hogstep.screen.stage?.view?.tick > 0);
    await press(cat, 'Pause');
    for (const turn of [2, 1, 2]) {
      await cat.select('[name=Turn]', `${turn}`);
      await until(cat, (turn) => hogstep.screen.stage.view.turn === turn, turn);
    }
    await cat.select('[name=Speed]', '16');
    await press(cat, 'Play');
    expect(await textOf(cat, '.results h1')).toBe(`Victory for ${MARKUP}!`);

    await press(ann, 'Play again');
    await bob.waitForSelector('.room');
    expect([ann, bob, cat].flatMap((page) => page.faults)).toEqual([]);
  });

  test('behind 150 ms of delay and jitter, a key moves the hog in the next frame, and the hashes agree', async () => {
    const { url, port } = await duelServer(1);
    const proxy = await slowProxy(port, { delayMs: 150, jitterMs: 40 });
    const host = await connect(url, { name: 'Host' });
    onTestFinished(() => host.close());
    const { id } = await host.createRoom({
      settings: { map: 'Duel', seed: 'far', teams: [{ hogs: 1 }, { hogs: 1 }] },
    });
    await host.sit(1);
    const page = await invited(`${proxy.url}/#room=${id}`, 'Far');
    await press(page, 'Ready');
    await page.waitForSelector('::-p-text(Not ready)');
    await host.ready();
    await host.start();
    await inOwnTurn(page);
    await page.evaluate(async () => {
      // By the time of the spaced-out frame that is asked for here, the page's own last one has been drawn.
      const spacedOut = new Promise((resolve) => requestAnimationFrame(resolve));
      window.fullRate = true;
      await spacedOut;
      const drawn = () => hogstep.screen.stage.view.active.hog.x;
      // The page asked for its next frame earlier, so this one runs just after that is drawn.
      addEventListener('keydown', () => {
        const before = drawn();
        window.atKey = hogstep.client.match.view().active.heldKeys;
        requestAnimationFrame(() => (window.moved = drawn() - before));
      });
    });
    for (let presses = 0; presses < 3; presses++) {
      await page.evaluate(() => delete window.moved);
      await page.keyboard.down('ArrowRight');
      await until(page, () => 'moved' in window);
      await page.keyboard.up('ArrowRight');
      expect(await page.evaluate(() => [Math.sign(moved), atKey])).toEqual([1, []]);
      const tick = await page.evaluate(() => hogstep.screen.playhead.match.tick);
      await until(
        page,
        (tick) =>
          hogstep.client.match.tick > tick + 200 && hogstep.client.match.view().active.heldKeys.length === 0,
        tick,
      );
    }

    await page.evaluate(() => {
      window.fullRate = false;
      window.banners = [];
      const note = () => banners.push(document.querySelector('.banner')?.textContent ?? '');
      // The banner is drawn just after the event.
      hogstep.client.on('status', () => setTimeout(note));
    });
    proxy.cut();
    await until(page, () => banners.length >= 2);
    expect(await page.evaluate(() => banners[0])).toBe('The connection was lost. Reconnecting…');
    await until(page, () => !document.querySelector('.banner')?.textContent);
    void host.surrender();
    expect(await textOf(page, '.results h1')).toBe('Victory for Far!');
    const { stateHash } = await host.finished();
    expect(await standing(page)).toEqual({ hash: stateHash, desyncs: 0 });
    expect(await page.evaluate(() => hogstep.screen.playhead.match.hash())).toBe(stateHash);
    expect([host.desyncs, page.faults]).toEqual([0, []]);
  });

  test('one click starts a match with bots, and refusals and bad files are explained', async () => {
    const { url } = await duelServer(1);
    const page = await openPage(browser, `${url}/#room=nowhere`);
    page.on('dialog', (dialog) => dialog.accept());
    expect(await textOf(page, '.door .why')).toMatch(/^There is no room/);
    await press(page, 'Back');
    await (await page.waitForSelector('[type=file]')).uploadFile(path.join(ROOT, 'README.md'));
    await page.waitForSelector('.toast::-p-text(replay)');
    await (
      await page.waitForSelector('[type=file]')
    ).uploadFile(path.join(scratchFolder({ 'a.hogreplay': shortReplay() }), 'a.hogreplay'));
    await until(page, () => hogstep.screen.stage?.view?.hogs.length > 0);
    for (const [label, team] of [
      ['Watch bots', null],
      ['Play against a bot', 0],
    ]) {
      await press(page, 'Leave');
      await press(page, label);
      await until(page, () => hogstep.screen.stage?.view?.active);
      expect(await page.evaluate(() => hogstep.client.team)).toBe(team);
    }
    await page.mouse.move(320, 200);
    await page.mouse.down();
    // Until it is dragged, the camera may be on its way to a hog, which stands wherever the server's seed put it.
    await page.mouse.move(350, 200);
    await until(page, () => !hogstep.screen.stage.camera.follows);
    const { x, zoom } = await page.evaluate(() => hogstep.screen.stage.camera);
    await page.mouse.move(420, 200);
    await page.mouse.up();
    await page.mouse.wheel({ deltaY: -200 });
    await until(
      page,
      (x, zoom) => hogstep.screen.stage.camera.x < x && hogstep.screen.stage.camera.zoom > zoom,
      x,
      zoom,
    );
    expect(page.faults.filter((fault) => !fault.includes('404'))).toEqual([]);
  });

  test('renews its token to stay in its room, and shows an announcement with its countdown', async () => {
    let valid = 'first';
    const site = http.createServer(({ headers }, response) => {
      response.setHeader('access-control-allow-origin', headers.origin);
      response.setHeader('access-control-allow-credentials', 'true');
      response.setHeader('connection', 'close');
      response.end(JSON.stringify({ access_token: 'second' }));
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void site.close());
    const options = {
      adminToken,
      store: scratchFolder(),
      tokenUrl: `http://127.0.0.1:${site.address().port}/token`,
      authenticate: ({ token }) => (token === valid ? { userId: 'u1' } : null),
    };
    let server = await open(options);
    const page = await openPage(browser, `${server.url}/#token=first`);
    await press(page, 'Create a room');
    await until(page, () => hogstep.client.room);
    const restartFor = async (token) => {
      await server.close();
      valid = token;
      server = await open({ ...options, port: server.port });
      await server.admin('POST', 'announcement', { text: `${MARKUP} ${token}`, seconds: 3600 });
    };
    const announces = (token) =>
      until(
        page,
        (text) => document.querySelector('.announcement:not([hidden])').textContent.startsWith(text),
        `${MARKUP} ${token} 59:`,
      );
    await restartFor('second');
    await announces('second');

    // The site gives no token that works, and then one comes in the address.
    await restartFor('third');
    await until(page, () => /Disconnected/.test(document.querySelector('.banner').textContent));
    await page.evaluate(() => void (location.hash = 'token=third'));
    await announces('third');
    await page.locator('.chat input').fill('back');
    await page.keyboard.press('Enter');
    expect(await textOf(page, '.log p')).toBe('Guest back');
    expect(page.faults.filter((fault) => !fault.includes('WebSocket'))).toEqual([]);
  });

  test('the example of docs/client.md plays', async () => {
    const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
    const files = {
      'index.html': read('examples/client/index.html'),
      'main.js': read('examples/client/main.js'),
    };
    expect(read('docs/client.md')).toContain(files['main.js']);
    // At this speed a turn is longer than the patience for any step.
    const { url } = await duelServer(1);
    const page = await openPage(browser, `${await bundledSite('esbuild', files)}/?server=${url}`);
    await page.waitForSelector('::-p-text(Your turn)');
    await page.keyboard.press('Digit1');
    await page.keyboard.down('Space');
    await page.waitForSelector('::-p-text(Fired: bazooka)');
    expect(page.faults).toEqual([]);
  });
});
