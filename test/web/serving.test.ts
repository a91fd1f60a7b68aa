import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createServer } from '../../src/server/index.js';
import { ROOT, scratchFolder } from '../support/command-line.js';

async function started(options) {
  const server = await createServer({ port: 0, logLevel: 'silent', ...options });
  onTestFinished(() => server.close());
  return (route, headers) => fetch(`${server.url}${route}`, { headers });
}

test('the page has a strict Content-Security-Policy, and its files can be cached', async () => {
  const get = await started();
  const page = await get('/');
  const policy = page.headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  expect(policy).not.toMatch(/'unsafe-|\*|data:|https?:/);
  const files = Array.from((await page.text()).matchAll(/(?:href|src)="(.*?)"/g), ([, name]) => name);
  expect(files).toEqual(['icon.svg', 'app.css', 'app.js']);
  for (const name of files) {
    const [packed, plain] = [await get(`/${name}`), await get(`/${name}`, { 'accept-encoding': 'identity' })];
    expect([packed, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
    expect(await packed.text()).toBe(await plain.text());
    expect((await get(`/${name}`, { 'if-none-match': packed.headers.get('etag') })).status).toBe(304);
  }
  expect(await (await get('/licenses.txt')).text()).toMatch(/Lua 5\.1[^]*\nzod \d/);
});

test('it serves the images of maps and themes, and no other content', async () => {
  const get = await started({
    data: [scratchFolder({ 'Maps/A b/map.lua': '', 'Maps/A b/preview.png': 'own', 'Graphics/a.png': '' })],
  });
  expect(await (await get('/art/Maps/A%20b/preview.png')).text()).toBe('own');
  const standIn = Buffer.from(await (await get('/art/Maps/Summit/preview.png')).arrayBuffer());
  expect(standIn.equals(fs.readFileSync(path.join(ROOT, 'maps/Summit/map.png')))).toBe(true);
  expect((await get('/art/Themes/Meadow/Sky.png')).status).toBe(204);
  for (const name of [
    'Maps/A%20b/map.lua',
    'Graphics/a.png',
    'Themes/..%2FGraphics/a.png',
    'Themes/..%5CGraphics/a.png',
    '',
  ]) {
    expect((await get(`/art/${name}`)).status, name).toBe(404);
  }
});

test('apiOnly turns all of it off', async () => {
  const get = await started({ apiOnly: true });
  const routes = ['/', '/app.js', '/art/Maps/Summit/map.png', '/healthz'];
  expect(await Promise.all(routes.map(async (route) => (await get(route)).status))).toEqual([
    404, 404, 404, 200,
  ]);
});
