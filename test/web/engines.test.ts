import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { decodeReplay } from '../../src/match/replay.js';
import { describeWithBrowser, launchBrowser, openPage, until } from '../support/browser.js';
import { bundledSite } from '../support/bundled-site.js';
import { ROOT } from '../support/command-line.js';

const GOLDEN = path.join(ROOT, 'test/golden');
const replays = Object.fromEntries(
  fs
    .readdirSync(GOLDEN)
    .filter((name) => name.endsWith('.hogreplay'))
    .map((name) => [name, fs.readFileSync(path.join(GOLDEN, name))]),
);
const PAGE = {
  'index.html': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  'main.js': `
    import { decodeReplay, playReplay } from 'hogstep/client';
    window.hashOf = async (name) => playReplay(decodeReplay(new Uint8Array(await (await fetch(name)).arrayBuffer()))).hash();`,
};

test('some golden replays are scripted', () => {
  const scripted = (bytes) => decodeReplay(bytes).bundle.files.some((file) => file.path.endsWith('.lua'));
  expect(Object.values(replays).filter(scripted).length).toBeGreaterThan(1);
});

for (const [engine, bundler] of [
  ['chromium', 'vite'],
  ['firefox', 'esbuild'],
]) {
  describeWithBrowser(engine, `the SDK in ${engine}, bundled by ${bundler}`, () => {
    test('gives the golden replays the hashes that they have in Node', async () => {
      const url = await bundledSite(bundler, { ...PAGE, ...replays });
      const browser = await launchBrowser(engine);
      onTestFinished(() => browser.close());
      const page = await openPage(browser, url);
      await until(page, () => window.hashOf);
      for (const [name, bytes] of Object.entries(replays)) {
        // Playing checks each recorded hash on the way. The golden test does the same in Node.
        expect(await page.evaluate((name) => hashOf(name), name), name).toBe(
          decodeReplay(bytes).result.stateHash,
        );
      }
      expect(page.faults).toEqual([]);
    });
  });
}
