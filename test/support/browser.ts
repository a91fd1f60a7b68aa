import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

/** A user's text that a page must show as text. */
export const MARKUP = '<img src=x onerror=alert(1)>';

/** For any one step. */
const PATIENCE_MS = 40_000;
const FRAME_GAP_MS = 120;
const BROWSERS = {
  chromium: {
    variable: 'CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    options: {
      args: [
        ...[
          '--disable-gpu',
          '--disable-software-rasterizer',
          '--disable-quic',
          '--no-first-run',
          '--disable-background-networking',
        ],
        ...['--disable-component-update', '--disable-sync', '--mute-audio', '--no-proxy-server'],
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
        ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ],
    },
  },
  firefox: {
    variable: 'FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    options: {
      browser: 'firefox',
      extraPrefsFirefox: { 'network.dns.disabled': true, 'network.proxy.type': 0 },
    },
  },
};

function findBrowser(name) {
  const { variable, commands } = BROWSERS[name];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const places = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env[variable] ?? places.find((place) => fs.existsSync(place));
}

/** Tests that need a browser. Without it they are skipped, or fail when CI=true. */
export function describeWithBrowser(browser, name, define) {
  if (findBrowser(browser)) return describe(name, define);
  const reason = `${browser} is not on PATH, and ${BROWSERS[browser].variable} is not set`;
  if (process.env.CI === 'true') {
    return test(name, () => {
      throw new Error(reason);
    });
  }
  process.stderr.write(`Skipped "${name}": ${reason}\n`);
  return test.skip(`${name} (${reason})`, () => {});
}

export const launchBrowser = (name) =>
  puppeteer.launch({ executablePath: findBrowser(name), timeout: PATIENCE_MS, ...BROWSERS[name].options });

/**
 * A window with storage of its own, which lasts as long as the test. `page.faults` has its errors.
 * Without a graphics card, drawing takes most of a core, so frames are spaced out unless `window.fullRate` is set.
 */
export async function openPage(browser, url) {
  const context = await browser.createBrowserContext();
  onTestFinished(() => context.close());
  return openTab(context, url);
}

/** Another tab, which shares the storage of `page.browserContext()`. */
export async function openTab(context, url) {
  const page = await context.newPage();
  page.faults = [];
  page.on('console', (message) => message.type() === 'error' && page.faults.push(message.text()));
  page.on('pageerror', (error) => page.faults.push(error.stack));
  page.setDefaultTimeout(PATIENCE_MS);
  await page.evaluateOnNewDocument(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`${event.violatedDirective}: ${event.sample}`),
    ),
  );
  await page.evaluateOnNewDocument((gapMs) => {
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (draw) =>
      window.fullRate ? request(draw) : setTimeout(() => request(draw), gapMs);
  }, FRAME_GAP_MS);
  await page.setViewport({ width: 640, height: 420 });
  await page.goto(url);
  return page;
}

export const press = (page, label) =>
  page.locator(`::-p-xpath(//*[self::button or self::a][.="${label}"])`).click();

/** Waits for a condition in the page. One that throws is not met yet. */
export async function until(page, condition, ...values) {
  let thrown = '';
  const isMet = () =>
    page
      .evaluate(`Boolean((${condition})(...${JSON.stringify(values)}))`)
      .catch((error) => void (thrown = error.message));
  await vi.waitUntil(isMet, { timeout: PATIENCE_MS, interval: 100 }).catch(async () => {
    const text = await Promise.race([page.evaluate(() => document.body.innerText), sleep(5000, 'nothing')]);
    const lines = [
      `still waiting for ${condition} ${values}`,
      thrown,
      `The page says: ${text}`,
      ...page.faults,
    ];
    throw new Error(lines.filter(Boolean).join('\n'));
  });
}

/** As narrow as a phone. It is low and holds still, since painting is most of what a test costs. */
export async function actAsPhone(page) {
  await page.setViewport({ width: 390, height: 420 });
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
}

export const shows = (page, text) => until(page, (text) => document.body.innerText.includes(text), text);

/** Runs in the page. Each key costs a frame, so it goes straight to the stop before the wanted one. */
function focusBefore(name) {
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const stops = [...scope.querySelectorAll('a, button, input, select, [tabindex="0"]')].filter(
    (node) => !node.disabled && node.checkVisibility(),
  );
  const at = stops.findIndex((node) => [node.textContent, node.ariaLabel, node.name].includes(name));
  window.wanted = stops[at];
  window.comesFirst = at === 0;
  stops[at === 0 ? 1 : at - 1]?.focus();
  return at >= 0;
}

/** Reaches the control that has that text, label or name with the Tab key. */
export async function tabTo(page, name) {
  async function reaches() {
    await until(page, focusBefore, name);
    const backwards = await page.evaluate(() => window.comesFirst);
    if (backwards) await page.keyboard.down('Shift');
    await page.keyboard.press('Tab');
    if (backwards) await page.keyboard.up('Shift');
    return page.evaluate(() => document.activeElement === window.wanted);
  }
  // A page that is still loading may put another control in between, just before the key comes.
  expect((await reaches()) || (await reaches()) || (await reaches()), `Tab reaches "${name}"`).toBe(true);
}

/** Uses a control by keyboard alone: types `text` over what it has, if any is given, and presses Enter. */
export async function enter(page, name, text) {
  await tabTo(page, name);
  if (text !== undefined) await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Fails if axe-core finds something serious in what the page shows, or if that is wider than the window. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(
      fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'),
    );
  const findings = await page.evaluate(async () => {
    // Otherwise it fetches the style sheet in a way that the page's policy forbids.
    const { violations } = await axe.run({ resultTypes: ['violations'], preload: false });
    const tooWide = [document.documentElement, ...document.querySelectorAll('dialog')].filter(
      ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
    );
    return [
      ...violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`),
      ...tooWide.map(({ tagName }) => `${tagName} is too wide`),
    ];
  });
  expect(findings, page.url()).toEqual([]);
}
