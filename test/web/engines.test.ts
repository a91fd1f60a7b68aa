import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { decodeReplay, playReplay } from '../../src/client/index.js';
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
    window.hashesOf = async (name) => playReplay(decodeReplay(new Uint8Array(await (await fetch(name)).arrayBuffer()))).hashes();`,
};
const inNode = new Map();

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
      await until(page, () => window.hashesOf);
      for (const [name, bytes] of Object.entries(replays)) {
        // Playing a replay also checks it against each of its recorded hashes.
        if (!inNode.has(name)) inNode.set(name, playReplay(decodeReplay(bytes)).hashes());
        expect(await page.evaluate((name) => hashesOf(name), name), name).toEqual(inNode.get(name));
      }
      expect(page.faults).toEqual([]);
    });
  });
}
