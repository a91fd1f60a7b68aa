import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filledHostingDoc, HOSTING_DOC } from '../scripts/hosting-tables.js';
import { configSchema } from '../src/match/config.js';
import { REFUSAL_CODES } from '../src/protocol/codes.js';
import { NOTICES } from '../src/protocol/notices.js';
import { REQUESTS } from '../src/protocol/requests.js';
import { inputSchema } from '../src/sim/input.js';
import { SCHEME } from '../src/sim/rules.js';
import { launch, ROOT } from './support/command-line.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const unmentioned = (file, names) =>
  names.filter((name) => !new RegExp(`[\`"]${name}\\??[\`"]`).test(read(file)));

test('the hosting tables are current; if not, run scripts/hosting-tables.js', async () => {
  expect(fs.readFileSync(HOSTING_DOC, 'utf8')).toBe(await filledHostingDoc());
});

test('the protocol page names every message, input and field', () => {
  const shapes = [
    ...Object.values(REQUESTS).map(({ fields }) => fields),
    ...Object.values(NOTICES),
    ...inputSchema.options,
  ];
  const fields = shapes.flatMap(({ shape }) => Object.keys(shape));
  const inputs = inputSchema.options.map(({ shape }) => shape.type.value);
  expect(
    unmentioned('docs/protocol.md', [...Object.keys({ ...REQUESTS, ...NOTICES }), ...inputs, ...fields]),
  ).toEqual([]);
});

test('the protocol page has the codes that the metrics count', () => {
  const [, table] = /## Codes\n([^]*?)(\n## |$)/.exec(read('docs/protocol.md'));
  expect(new Set(table.match(/(?<=`)\w+(?=`)/g))).toEqual(new Set(REFUSAL_CODES));
});

test('the events page names every match event', () => {
  const types = Array.from(read('src/sim/events.ts').matchAll(/\{ type: '(\w+)'/g), ([, type]) => type);
  expect([types.length > 20, unmentioned('docs/events.md', types)]).toEqual([true, []]);
});

test('the settings page names every match setting', () => {
  expect(unmentioned('docs/settings.md', Object.keys({ ...configSchema.shape, ...SCHEME }))).toEqual([]);
});

test.each([
  ['docs/architecture.md', /^true\n$/],
  ['docs/settings.md', /^6\n$/],
  ['docs/hosting.md', /^http:\/\/127\.0\.0\.1:\d+\n$/],
  ['docs/tokens.md', /^http:\/\/127\.0\.0\.1:\d+\n$/],
])('the example of %s runs', async (file, output) => {
  const [, code] = /```js\n([^]*?)```/.exec(read(file));
  const result = await launch(process.execPath, ['--input-type=module', '-e', code], { cwd: ROOT }).done;
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(output) });
});

test('links between pages lead somewhere, and those of the manual stay in the package', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs
      .readdirSync(path.join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g), ([, target]) =>
      path.join(path.dirname(page), target),
    ),
  );
  expect(links.filter((target) => !fs.existsSync(path.join(ROOT, target)))).toEqual([]);
  const shipped = JSON.parse(read('package.json')).files.map((entry) => entry.replace(/\*.*/, ''));
  expect(links.filter((target) => !shipped.some((entry) => target.startsWith(entry)))).toEqual([]);
});
