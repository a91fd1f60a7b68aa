/** The work of a frame in Chromium, with its CPU throttled four times, while the page watches two bots live. */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { connect } from '../dist/client/index.js';
import { HEDGEWARS_DATA, serve } from './measure.js';

const THROTTLE = 4;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 30);
const DESKTOP = { width: 1280, height: 720 };
const PHONE = { width: 390, height: 844, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
const CASES = [
  ['desktop, Summit', DESKTOP, { map: 'Summit' }],
  ['phone, generated land', PHONE, {}],
  ['desktop, Mushrooms', DESKTOP, { map: 'Mushrooms' }, 'stock'],
  ['phone, Space Invasion', PHONE, { scripts: ['Scripts/Multiplayer/Space_Invasion.lua'] }, 'stock'],
];
/** Without a graphics card, this is where the page's thread fills the canvas's pixels. */
const RASTER = /^Commit$/;

/** For each frame, the CPU time of the page's thread from its start to the next one's, and the share of filling pixels. */
function framesIn(events) {
  const starts = events.filter(({ name }) => name === 'FireAnimationFrame').sort((a, b) => a.ts - b.ts);
  const own = events.filter(({ pid, tid, tdur }) => pid === starts[0].pid && tid === starts[0].tid && tdur);
  const frames = starts.map(() => ({ allMs: 0, rasterMs: 0 }));
  for (const [field, pattern] of Object.entries({ allMs: /^RunTask$/, rasterMs: RASTER })) {
    let [frame, countedTo] = [-1, 0];
    const matching = own
      .filter(({ name }) => pattern.test(name))
      .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
    for (const { ts, dur, tdur } of matching) {
      // One that lies within another has been counted.
      if (ts < countedTo) continue;
      countedTo = ts + dur;
      while (starts[frame + 1]?.ts < countedTo) frame++;
      if (frame >= 0) frames[frame][field] += tdur / 1000;
    }
  }
  return frames.slice(0, -1);
}

async function watch(browser, url, viewport, settings) {
  const host = await connect(url);
  const page = await browser.newPage();
  try {
    const { id } = await host.createRoom({ settings: { ...settings, seed: 'frames' } });
    while (host.room.openSeats > 0) await host.addBot('level2');
    await host.start();
    await page.setViewport(viewport);
    await page.goto(`${url}/#room=${id}`);
    await page.locator('::-p-xpath(//button[.="Join" or .="Watch"])').click();
    await page.waitForFunction('hogstep.screen?.stage?.view?.turn > 0', { polling: 200 });
    await page.emulateCPUThrottling(THROTTLE);
    const categories = ['devtools.timeline', 'disabled-by-default-devtools.timeline'];
    await page.tracing.start({ categories: ['-*', ...categories] });
    await sleep(SECONDS * 1000);
    return framesIn(JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents);
  } finally {
    host.close();
    await page.close();
  }
}

function percentiles(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return [0.5, 0.95].map((share) => sorted[Math.floor(sorted.length * share)].toFixed(1)).join(' / ');
}

export default async function () {
  const hasStock = fs.existsSync(HEDGEWARS_DATA);
  const server = await serve(...(hasStock ? ['--data', HEDGEWARS_DATA] : []));
  const args = [
    '--mute-audio',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  const browser = await puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: [
      ...args,
      '--disable-gpu',
      '--disable-software-rasterizer',
      ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  try {
    for (const [name, viewport, settings, stock] of CASES) {
      if (stock && !hasStock) continue;
      const frames = await watch(browser, server.url, viewport, settings);
      const work = percentiles(frames.map(({ allMs, rasterMs }) => allMs - rasterMs));
      const all = percentiles(frames.map(({ allMs }) => allMs));
      console.log(
        `frame, ${name}`.padEnd(32),
        `p50 / p95 ${work} ms; with software raster ${all} ms; ${frames.length} frames`,
      );
    }
  } finally {
    await browser.close();
    await server.stop();
  }
}
