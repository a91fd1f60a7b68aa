/** The pages outside a room, used by keyboard at a phone's width. axe-core looks at each on the way. */
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newIdentity } from '../../src/client/index.js';
import {
  actAsPhone,
  describeWithBrowser,
  enter,
  expectAccessible,
  launchBrowser,
  MARKUP,
  openPage,
  openTab,
  press,
  shows,
  tabTo,
  until,
} from '../support/browser.js';
import { scratchFolder } from '../support/command-line.js';
import { adminToken, open } from '../support/real-server.js';

const HOME_BYTES = 150_000;
/** Turns that outlast any test, on land that is quick to make. */
const FLAT = `
  EnableGameFlags(gfDisableLandObjects, gfDisableGirders)
  MapGen, MinesNum, Explosives, CaseFreq, TurnTime, Ready = mgDrawn, 0, 0, 0, 3000000, 0
  AddPoint(200, 1800, 20)
  AddPoint(3900, 1800)`;
const missionThat = (saves) => `
  function onGameInit()
    ${FLAT}
    EnableGameFlags(gfOneClanMode)
    AddMissionTeam(-1)
    AddMissionHog(100)
  end
  function onUp() ${saves} end`;
const WINS = `SaveMissionVar('Won', 'true') EndGame()`;
const FILES = {
  'Maps/Flat/map.lua': `function onGameInit() ${FLAT} end`,
  'Missions/Challenge/Count.lua': missionThat(
    `SaveMissionVar('Highscore', (tonumber(GetMissionVar('Highscore')) or 0) + 10) ${WINS}`,
  ),
  'Missions/Campaign/Saga/campaign.ini':
    'MissionNum=2\n[Mission 1]\nName=Dawn\nScript=dawn.lua\n[Mission 2]\nName=Dusk\nScript=dusk.lua\n',
  'Missions/Campaign/Saga/dawn.lua': missionThat(`SaveCampaignVar('Progress', '1') ${WINS}`),
  'Missions/Campaign/Saga/dusk.lua': missionThat(`SaveCampaignVar('Checkpoint', '2')`),
  'queues.toml': '[duel]\nmaps = ["Flat"]\nhogs = 1\n[teams]\nmaps = ["Flat"]\nhogs = 1\nteamSize = 2\n',
};

function openServer() {
  const folder = scratchFolder(FILES);
  return open({
    adminToken,
    data: [folder],
    queues: path.join(folder, 'queues.toml'),
    speed: 4,
    threads: 1,
    workers: 1,
  });
}

const inMatch = (page) => until(page, () => hogstep.screen.stage.view.active);
const textOf = (page, selector) => page.$eval(selector, (node) => node.textContent);
const goTo = (page, fragment) => page.evaluate((fragment) => void (location.hash = fragment), fragment);

describeWithBrowser('chromium', 'the pages of the browser client', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser('chromium')));
  afterAll(() => browser?.close());

  async function visit(url, name) {
    const page = await openPage(browser, url);
    await actAsPhone(page);
    page.on('dialog', (dialog) => dialog.accept());
    if (name === undefined) return page;
    await tabTo(page, 'name');
    await page.keyboard.type(name);
    return page;
  }

  test('the home page is small, lists what goes on, and makes no connection', async () => {
    const server = await openServer();
    const host = await server.client({ name: MARKUP });
    await host.createRoom({ name: MARKUP, settings: { map: 'Summit' } });
    await host.lobbyChat(MARKUP);
    const page = await visit(server.url);
    await shows(page, '2 of 2 seats open');
    await until(page, (text) => document.querySelector('.log').textContent === text, `${MARKUP} ${MARKUP}`);
    const entries = await page.$$eval('.tile :is(a, button)', (all) => all.map((each) => each.textContent));
    expect(entries).toEqual(['Tutorial', 'Missions', 'Find a match', 'Leaderboard']);
    const sent = await page.evaluate(() =>
      performance
        .getEntries()
        // The pictures of rooms' maps come after the page has shown.
        .filter(({ transferSize, name }) => transferSize && !name.includes('/art/'))
        .reduce((sum, { transferSize }) => sum + transferSize, 0),
    );
    expect(sent).toBeGreaterThan(10_000);
    expect(sent).toBeLessThan(HOME_BYTES);
    expect((await server.json('/healthz')).clients).toBe(1);
    await expectAccessible(page);
    expect([await page.$$('img[src=x]'), page.faults]).toEqual([[], []]);
  });

  test('two people meet through "Find a match", and see their ratings change', async () => {
    const server = await openServer();
    const [ann, bob] = [await visit(server.url, 'Ann'), await visit(server.url, MARKUP)];
    await enter(ann, 'Find a match');
    await tabTo(ann, 'Play duel');
    await expectAccessible(ann);
    await enter(ann, 'Play duel');
    await shows(ann, 'with a rating of 1500');
    await expectAccessible(ann);
    await enter(bob, 'Find a match');
    await enter(bob, 'Play duel');
    for (const page of [ann, bob]) await enter(page, 'Ready');
    await inMatch(ann);
    await inMatch(bob);
    await press(bob, 'Menu');
    await press(bob, 'Surrender');

    for (const page of [ann, bob]) await shows(page, 'Your rating');
    const [winner, loser] = await server.json('/api/leaderboard?queue=duel');
    expect([winner.name, loser.name, winner.rating > 1500, loser.rating < 1500]).toEqual([
      'Ann',
      MARKUP,
      true,
      true,
    ]);
    expect(await textOf(ann, '.rating.own')).toBe(`Your rating: ${winner.rating} (+${winner.rating - 1500})`);
    expect(await textOf(bob, '.rating.own')).toBe(`Your rating: ${loser.rating} (−${1500 - loser.rating})`);

    await press(ann, 'Leave');
    await enter(ann, 'Leaderboard');
    await shows(ann, MARKUP);
    expect(await textOf(ann, 'tr.own')).toBe(`1Annyou${winner.rating}?11`);
    await expectAccessible(ann);
    await enter(ann, MARKUP);
    await ann.waitForSelector(`svg[aria-label^="Rating: from 1500 to ${loser.rating}"]`);
    await expectAccessible(ann);

    await goTo(bob, 'profile');
    await enter(bob, 'Erase my identity');
    await expectAccessible(bob);
    await enter(bob, 'Erase it for good');
    await shows(bob, 'No rated matches yet');
    expect(await server.json('/api/leaderboard?queue=duel')).toMatchObject([{ name: 'Ann' }]);
    expect(await bob.evaluate(() => hogstep.client.player)).not.toBe(loser.id);
    await expectAccessible(bob);
    expect([ann, bob].flatMap((page) => page.faults)).toEqual([]);
  });

  test("a friend's link puts both on one side, and one who declines leaves the others waiting", async () => {
    const server = await openServer();
    const ann = await visit(`${server.url}/#find`, 'Ann');
    await enter(ann, 'Team up with a friend');
    await shows(ann, 'Send this to your friend');
    const link = new URL(await ann.$eval('[name=link]', (field) => field.value));
    const [cat, dan] = await Promise.all(
      ['Cat', 'Dan'].map((name) => server.client({ name, identity: newIdentity() })),
    );
    for (const stranger of [cat, dan]) await stranger.ladder.join('teams');
    const bob = await visit(link.href, 'Bob');
    await enter(bob, 'Join my friend');
    await shows(ann, 'Match found!');
    const clanOf = (name) =>
      cat.room.seats.find(({ member }) => member === cat.room.members.find((each) => each.name === name).id)
        .clan;
    await expect.poll(() => cat.room, { timeout: 40_000 }).toBeDefined();
    expect([clanOf('Bob'), clanOf('Cat')]).toEqual([clanOf('Ann'), 1 - clanOf('Ann')]);
    await expectAccessible(ann);
    await enter(bob, 'Decline');
    await shows(ann, 'Looking for a match');
    await shows(bob, 'Rated matches');
    expect([ann, bob].flatMap((page) => page.faults)).toEqual([]);
  });

  test('a player closes the tab, follows the link again, and has the seat back', async () => {
    const server = await openServer();
    const host = await server.client({ name: 'Host' });
    const { id } = await host.createRoom({
      name: 'Our den',
      password: 'sesame',
      graceMs: 600_000,
      settings: { map: 'Flat', seed: 'back' },
    });
    await host.sit(1);
    await host.ready();
    const link = `${server.url}/#room=${id}`;
    const first = await visit(link, 'Ann');
    await shows(first, 'Our den');
    await expectAccessible(first);
    await enter(first, 'password', 'sesame');
    await enter(first, 'Ready');
    await shows(first, 'Not ready');
    await host.start();
    await inMatch(first);

    // While the first tab is open, a second one doesn't take its seat unasked.
    const second = await openTab(first.browserContext(), link);
    await shows(second, 'You are in this room in another tab');
    await goTo(second, '');
    const dropped = new Promise((resolve) => host.on('dropped', resolve));
    await first.close();
    expect(await dropped).toMatchObject({ name: 'Ann' });
    await enter(second, 'Go back there');
    await until(second, () => hogstep.screen.plays && hogstep.screen.stage.view.active);
    const { x } = host.match.view().hogs.find(({ team }) => team === 0);
    await second.keyboard.down('ArrowRight');
    await until(second, (x) => hogstep.client.match.view().active.hog.x !== x, x);
    await second.keyboard.up('ArrowRight');
    expect(host.room.members.map(({ name, connected }) => [name, connected])).toEqual([
      ['Host', true],
      ['Ann', true],
    ]);
    expect(second.faults).toEqual([]);
  });

  test("missions keep their records and a campaign's progress", async () => {
    const server = await openServer();
    const page = await visit(server.url, 'Ann');
    const pressUp = async () => {
      await until(page, () => hogstep.screen.plays && hogstep.screen.stage.view.active.hog.moving === false);
      await page.keyboard.down('ArrowUp');
      await until(page, () => Object.keys(hogstep.client.match.scriptResults).length > 0);
    };
    const finish = async (words) => {
      await pressUp();
      await shows(page, words);
      await page.keyboard.up('ArrowUp');
    };
    const restart = async () => {
      const before = await page.evaluate(() => hogstep.client.room.id);
      await press(page, 'Restart');
      await until(page, (before) => hogstep.client.room.id !== before && hogstep.screen.stage.view, before);
    };
    await enter(page, 'Missions');
    await enter(page, 'Challenges');
    await enter(page, 'Play Count');
    await finish('Best score: 10');
    await restart();
    await finish('Best score: 20');
    await press(page, 'Leave');
    await shows(page, '1 of 1 won');
    await page.reload();
    await shows(page, 'Best score: 20');
    await expectAccessible(page);
    await enter(page, 'Scores of Count');
    await until(page, () => document.querySelector('dialog tr.own').textContent === '1Ann20Replay');
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await enter(page, 'Campaigns');
    await shows(page, 'Locked');
    await expectAccessible(page);
    await enter(page, 'Play Dawn');
    await finish('Next: Dusk');
    await press(page, 'Next: Dusk');
    await until(page, () => hogstep.client.room.name === 'Dusk' && hogstep.screen.stage.view);
    await pressUp();
    await until(page, () => hogstep.client.match.scriptResults.campaignVariables.Checkpoint);
    await page.keyboard.up('ArrowUp');
    // What a mission has saved counts even if it is left unfinished.
    await press(page, 'Menu');
    await press(page, 'Leave the match');
    await enter(page, 'Play Dusk');
    await inMatch(page);
    expect(await page.evaluate(() => hogstep.client.room.config.campaignVariables)).toEqual({
      Progress: '1',
      Checkpoint: '2',
    });
    expect(page.faults).toEqual([]);
  });

  test('an operator bans a reported player, announces, and drains', async () => {
    const server = await openServer();
    const identity = newIdentity();
    const rude = await server.client({ name: MARKUP, identity });
    await rude.createRoom({ name: 'Den' });
    await rude.lobbyChat('you all stink');
    const page = await visit(server.url, 'Ann');
    await shows(page, 'you all stink');
    await enter(page, 'Chat', 'please stop');
    await shows(page, 'Ann please stop');
    await enter(page, 'People');
    await enter(page, 'Ignore');
    await until(page, () => !document.querySelector('.log').textContent.includes('stink'));
    await expectAccessible(page);
    await enter(page, 'Report');
    await enter(page, 'reason', 'Insults');
    await shows(page, 'The moderators have your report');

    await goTo(page, 'admin');
    await tabTo(page, 'token');
    await expectAccessible(page);
    await enter(page, 'token', adminToken);
    for (const [tab, words] of [
      ['Players', rude.player],
      ['Rooms', 'Den'],
      ['Reports', `Ann reports ${MARKUP}`],
    ]) {
      await enter(page, tab);
      await shows(page, words);
      await expectAccessible(page);
    }
    expect(await textOf(page, '.evidence .accused')).toContain('you all stink');
    await enter(page, 'Ban');
    await expectAccessible(page);
    await enter(page, 'reason', 'Be kind');
    await shows(page, 'There are no reports');
    await expect(server.client({ identity })).rejects.toMatchObject({
      code: 'banned',
      message: expect.stringContaining('Be kind'),
    });
    await enter(page, 'Log');
    await shows(page, 'POST /api/admin/bans');
    await enter(page, 'Bans');
    await shows(page, 'Be kind');
    await expectAccessible(page);
    await enter(page, 'Lift');
    await shows(page, 'No ban is in force');
    expect((await server.client({ identity })).player).toBe(rude.player);

    await enter(page, 'Server');
    await enter(page, 'announcement', 'Back soon');
    await until(page, () => document.querySelector('.announcement').textContent === 'Back soon');
    await enter(page, 'Drain');
    await shows(page, 'Draining');
    expect((await server.get('/readyz')).status).toBe(503);
    await until(page, () => /Memory, MiB [1-9]/.test(document.querySelector('.charts').textContent));
    await expectAccessible(page);
    expect([await page.$$('img[src=x]'), page.faults]).toEqual([[], []]);
  });
});
