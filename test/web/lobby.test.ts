/** A room before its match, and the editors. */
import path from 'node:path';
import { encode } from 'fast-png';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { unpackLand } from '../../src/client/index.js';
import {
  actAsPhone,
  describeWithBrowser,
  enter,
  expectAccessible,
  launchBrowser,
  MARKUP,
  openPage,
  press,
  shows,
  tabTo,
  until,
} from '../support/browser.js';
import { scratchFolder } from '../support/command-line.js';
import { open } from '../support/real-server.js';

/** Sky above, and land below. */
function hillPng(width = 1024, height = 512) {
  const data = new Uint8Array(width * height * 4).fill(255, width * height * 3);
  return encode({ width, height, data });
}

const FILES = {
  'Ours.hwt': `[Team]\nName=${MARKUP}\nFlag=wales\n[Hedgehog0]\nName=Zoë\nHat=cap\n`,
  'Moon.hwg': 'lowgrav=true\nrandomorder=false\nturntime=20\n',
  'Few.hwa': [...'3000'].map((digit) => digit.repeat(57)).join(''),
  'Broken.hwmap': 'not a map',
  'hill.png': hillPng(),
};

const focused = (page) =>
  page.evaluate(() => document.activeElement.name || document.activeElement.textContent);
const eventually = (check) => vi.waitFor(check, { timeout: 40_000 });

describeWithBrowser('chromium', "the browser client's lobby", () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser('chromium')));
  afterAll(() => browser?.close());

  async function setUp(fragment = '') {
    const [server, folder] = [await open({ speed: 1, threads: 1, workers: 1 }), scratchFolder(FILES)];
    const page = await openPage(browser, `${server.url}/${fragment}`);
    await actAsPhone(page);
    const openFile = async (name) =>
      (await page.waitForSelector(`[accept*="${path.extname(name)}"]`)).uploadFile(path.join(folder, name));
    async function createRoom() {
      await enter(page, 'Create a room');
      await until(page, () => hogstep.client.team === 0);
      const guest = await server.client({ name: 'Bob' });
      await guest.joinRoom(await page.evaluate(() => hogstep.client.room.id));
      return guest;
    }
    return { server, page, openFile, createRoom };
  }

  test('two against two with a hot seat and a team from Hedgewars, while the focus stays put', async () => {
    const { server, page, openFile, createRoom } = await setUp('#teams');
    await openFile('Ours.hwt');
    await enter(page, 'Green');
    await expectAccessible(page);
    await enter(page, 'Controls');
    await shows(page, 'Volume');
    await expectAccessible(page);
    await enter(page, 'hogstep');
    const guest = await createRoom();

    await tabTo(page, 'Sides');
    await page.keyboard.press('ArrowDown');
    await shows(page, 'Squalls');
    expect(await focused(page)).toBe('Sides');
    await tabTo(page, 'Room name');
    await page.keyboard.type('Half a na');
    await guest.sit(2);
    await guest.ready();
    await shows(page, '✓ ready');
    await page.keyboard.type('me\n');
    await eventually(() => expect(guest.room.name).toBe('Half a name'));

    await enter(page, 'Hot seat: play Snouts too, at this screen');
    await until(page, () => hogstep.client.teams.length === 2 && document.activeElement.name === 'seat 1');
    await page.select('[name="A bot for Squalls"]', 'idle');
    const watcher = await server.client({ name: 'Cat' });
    await watcher.joinRoom(guest.room.id);
    await until(page, () => document.querySelector('.watchers').textContent.includes('Cat'));
    const emblems = await page.$$eval('.seats .emblem', (all) => all.map(({ ariaLabel }) => ariaLabel));
    expect(emblems).toEqual(['circle', 'circle', 'triangle', 'triangle']);
    const heard = { Bob: [], Cat: [] };
    guest.on('chat', ({ text }) => heard.Bob.push(text));
    watcher.on('chat', ({ text }) => heard.Cat.push(text));
    await enter(page, 'To all');
    await page.keyboard.type('psst\n');
    await shows(page, 'psst');
    await enter(page, 'To my side');
    await page.keyboard.type('hello\n');
    await eventually(() => expect(heard).toEqual({ Bob: ['psst', 'hello'], Cat: ['hello'] }));
    await expectAccessible(page);

    await enter(page, 'Edit my team');
    await enter(page, 'Hog 2', 'Yuri');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await eventually(() => expect(guest.room.seats[0].lineup.hogs[1]).toBe('Yuri'));
    await enter(page, 'Start the match');
    await eventually(() => expect(guest.match).toBeDefined());
    const { teams, hogs } = guest.match.view();
    expect(teams.map(({ clan }) => clan)).toEqual([0, 1, 0, 1]);
    expect(teams[0]).toMatchObject({ name: MARKUP, color: 0x20bf00, flag: 'wales' });
    expect(hogs.slice(0, 2)).toMatchObject([{ name: 'Zoë', hat: 'cap' }, { name: 'Yuri' }]);
    expect([await page.$$('img[src=x]'), page.faults]).toEqual([[], []]);
  });

  test('the host searches for a map, draws one, opens files, and keeps presets', async () => {
    const { page, openFile, createRoom } = await setUp();
    const guest = await createRoom();
    const hasConfig = (config) => eventually(() => expect(guest.room.config).toMatchObject(config));
    const closes = () => until(page, () => !document.querySelector('dialog'));

    await enter(page, 'Choose a map');
    await tabTo(page, 'map Tidewater');
    await expectAccessible(page);
    await enter(page, 'Search', 'TIDE');
    await hasConfig({ map: 'Tidewater' });
    await closes();
    expect(await focused(page)).toBe('Choose a map');

    await page.select('[name="Hogs each"]', '1');
    await enter(page, 'Draw');
    await tabTo(page, 'The sheet to draw on');
    for (const key of ['Space', ...Array(12).fill('ArrowRight'), 'Space']) await page.keyboard.press(key);
    await expectAccessible(page);
    await enter(page, 'Use this map');
    await closes();
    await page.select('[name=Theme]', 'Glacier');
    await hasConfig({ map: null, theme: 'Glacier' });
    const { points } = unpackLand(guest.room.config.land);
    expect([points[0], points.at(-1)]).toMatchObject([
      { x: 1024, y: 1536 },
      { x: 1792, y: 1536 },
    ]);
    await openFile('Broken.hwmap');
    await until(page, () => /Broken\.hwmap/.test(document.querySelector('.toast').textContent));
    await openFile('hill.png');
    await eventually(() =>
      expect(unpackLand(guest.room.config.land)).toMatchObject({ kind: 'pixels', width: 1024 }),
    );

    await enter(page, 'Edit the rules');
    await openFile('Moon.hwg');
    await until(page, () => document.querySelector('[name="Low gravity"]').checked);
    await enter(page, 'Save preset');
    await enter(page, 'Health crates (%)', '250');
    await shows(page, 'Health crates (%) must be from 0 to 100');
    await expectAccessible(page);
    await press(page, 'Use these rules');
    await hasConfig({ flags: ['lowgravity'], scheme: { turnTicks: 20_000, healthCratePercent: 100 } });
    await closes();

    await enter(page, 'Edit the weapons');
    await openFile('Few.hwa');
    await until(page, () => document.querySelector('[name=Bazooka]').value === '3');
    await enter(page, 'Bazooka', '7');
    await expectAccessible(page);
    await press(page, 'Use these weapons');
    await hasConfig({ ammo: { bazooka: { count: 7 }, grenade: { count: 3 } } });

    await page.reload();
    await page.waitForSelector('[name=Rules]');
    await page.select('[name=Rules]', 'saved Moon');
    await hasConfig({ flags: ['lowgravity'], scheme: { turnTicks: 20_000, healthCratePercent: 35 } });
    await until(page, () => document.querySelector('[name=Rules]').value === 'saved Moon');
    await page.select('[name=Rules]', 'Pro Mode');
    await hasConfig({ schemeName: 'Pro Mode', flags: [], ammo: { bazooka: { count: 7 } } });
    await until(page, () => document.querySelector('[name="Turn time"]').value === '15 s');
    expect(page.faults).toEqual([]);
  });
});
