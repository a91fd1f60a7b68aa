/** Released rules are loaded only when a match needs them: in Node, in bundles of the SDK, and in the page. */
import fs from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as sdk from '../../src/client/index.js';
import { describeWithBrowser, launchBrowser, openPage, press, until } from '../support/browser.js';
import { bundledSite } from '../support/bundled-site.js';
import { launch, ROOT, scratchFolder } from '../support/command-line.js';
import { connectWith, RELEASES, serveFixtures } from '../support/releases.js';

const REPLAY = 'golden/generated.hogreplay';
const resultOf = (file) => sdk.decodeReplay(fs.readFileSync(file)).result;

test('Node loads them when a replay is played, and not before', async () => {
  const program = `
    import fs from 'node:fs';
    import { createRequire } from 'node:module';
    import { decodeReplay, Match, playReplay } from 'hogstep';
    import 'hogstep/bots';
    import 'hogstep/client';
    const loaded = () => Object.keys(createRequire(import.meta.url).cache).flatMap((file) => /rules.(\\d+)\\.cjs/.exec(file)?.[1] ?? []);
    const replay = decodeReplay(fs.readFileSync(process.argv[1]));
    Match.create().step(1000);
    const before = loaded();
    playReplay(replay, { toTick: 1000 });
    console.log(JSON.stringify({ before, after: loaded() }));`;
  const args = ['--input-type=module', '-e', program, RELEASES[0].place(REPLAY)];
  const { json, stderr } = await launch(process.execPath, args, { cwd: ROOT }).done;
  expect(json, stderr).toEqual({ before: [], after: ['1'] });
});

/** How much JavaScript a page fetches while `act` runs, in units of the smallest frozen module. */
async function modulesFetched(page, act) {
  const fetched = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .reduce((sum, { name, decodedBodySize }) => sum + (name.endsWith('.js') ? decodedBodySize : 0), 0),
    );
  const before = await fetched();
  await act();
  return ((await fetched()) - before) / fs.statSync(`${ROOT}/rules/1.cjs`).size;
}

describeWithBrowser('chromium', 'in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser('chromium')));
  afterAll(() => browser?.close());

  test.each(['vite', 'esbuild'])(
    'the SDK, bundled by %s, fetches them when it opens a replay',
    async (bundler) => {
      const url = await bundledSite(bundler, {
        'index.html':
          '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
        'main.js': `
        import { decodeReplay, openReplay, playReplay } from 'hogstep/client';
        const bytes = async () => new Uint8Array(await (await fetch('replay')).arrayBuffer());
        window.playAtOnce = () => bytes().then(decodeReplay).then(playReplay).catch((error) => error.code);
        window.openAndPlay = async () => playReplay(await openReplay(await bytes())).hash();`,
        replay: RELEASES[0].read(REPLAY),
      });
      const page = await openPage(browser, url);
      await until(page, () => window.openAndPlay);
      expect(await page.evaluate('playAtOnce()')).toBe('rules_not_loaded');
      const { stateHash } = resultOf(RELEASES[0].place(REPLAY));
      const play = async () => expect(await page.evaluate('openAndPlay()')).toBe(stateHash);
      expect(await modulesFetched(page, play)).toBeGreaterThan(0.8);
      expect(page.faults).toEqual([]);
    },
  );

  test('the page plays a replay of each version to its end, and fetches only older rules', async () => {
    const page = await openPage(browser, (await serveFixtures(scratchFolder())).url);
    const watch = (file) => async () => {
      await (await page.waitForSelector('[type=file]')).uploadFile(file);
      await until(page, () => hogstep.screen.stage?.view?.tick > 0);
      await page.$eval('[type=range]', (slider) => {
        slider.value = slider.max;
        slider.dispatchEvent(new Event('input'));
      });
      await page.waitForSelector('.results h1');
      expect(await page.evaluate(() => hogstep.screen.cursor.match.hash())).toBe(resultOf(file).stateHash);
      await press(page, 'Leave');
    };
    // This fetches the SDK. Had older rules come with it, there would be nothing left to fetch below.
    await watch(`${ROOT}/test/${REPLAY}`)();
    for (const release of RELEASES)
      expect(await modulesFetched(page, watch(release.place(REPLAY)))).toBeGreaterThan(0.8);
    expect(page.faults).toEqual([]);
  });

  test("the page follows an invitation from release 1's client, and plays with it", async () => {
    const { url } = await serveFixtures(scratchFolder(), '--speed', 4);
    const host = await connectWith(await RELEASES[0].sdk(), url, 'Old');
    const { id } = await host.createRoom({ settings: { map: 'Summit', seed: 'invited' } });
    await host.sit();
    await host.ready();
    const page = await openPage(browser, `${url}/#room=${id}`);
    await press(page, 'Join');
    await page.waitForSelector('.preview.drawn');
    await press(page, 'Ready');
    await page.waitForSelector('::-p-text(Not ready)');
    await host.start();
    await until(page, () => hogstep.screen.stage?.view?.active);
    await host.surrender();
    const { stateHash } = await host.finished();
    await page.waitForSelector('.results h1');
    const standing = () => [
      hogstep.screen.stage.view.rulesVersion,
      hogstep.client.match.hash(),
      hogstep.client.desyncs,
    ];
    expect(await page.evaluate(standing)).toEqual([1, stateHash, 0]);
    expect(page.faults).toEqual([]);
  });
});
