/** The names that programs rely on. Later releases may add to them, but take none away. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test, vi } from 'vitest';
import { describeReply, flagsIn } from '../../scripts/release/describe.js';
import { launch, ROOT } from '../support/command-line.js';
import { getJson, RELEASES, serveFixtures, succeed } from '../support/releases.js';

const missing = (wanted, had) => wanted.filter((item) => !had.includes(item));

/** TypeScript that compiles only if every type and member is still declared. */
function usesOfTypes(entries) {
  const uses = Object.entries(entries).flatMap(([entry, { types, statics }]) => {
    const membersOf = (prefix, owners) =>
      Object.entries(owners).flatMap(([name, members]) => {
        const type = `${prefix}import('${entry}').${name}`;
        return [type, ...members.map((member) => `(${type})['${member}']`)];
      });
    return [...membersOf('', types), ...membersOf('typeof ', statics)];
  });
  return `export type Uses = [\n${uses.join(',\n')}\n];\n`;
}

describe.each(RELEASES)('from release $version', (release) => {
  const entries = release.json('surface/exports.json');

  test.each(Object.entries(entries))('%s keeps its exports', async (entry, { values }) => {
    const exported = Object.entries(await import(createRequire(import.meta.url).resolve(entry)));
    expect(Object.fromEntries(exported.map(([name, value]) => [name, typeof value]))).toMatchObject(values);
  });

  test('the types keep their members', async () => {
    const cwd = release.project();
    fs.writeFileSync(`${cwd}/uses.mts`, usesOfTypes(entries));
    const tsc = [
      `${ROOT}/node_modules/typescript/bin/tsc`,
      '--noEmit',
      '--skipLibCheck',
      '--module',
      'nodenext',
    ];
    const result = await launch(process.execPath, [...tsc, 'uses.mts'], { cwd }).done;
    expect(result).toMatchObject({ status: 0, stdout: '' });
  });

  test.each(Object.entries(release.json('surface/flags.json')))(
    '%s keeps its flags',
    async (command, flags) => {
      const { stdout } = await succeed(ROOT, ...command.split(' ').slice(1), '--help');
      expect(missing(flags, flagsIn(stdout))).toEqual([]);
    },
  );

  test('the routes answer as they did', async () => {
    const cwd = release.project('stores/sqlite', 'packs/hosted');
    const { url } = await serveFixtures(
      cwd,
      '--store',
      'stores/sqlite',
      '--data',
      'packs/hosted',
      '--speed',
      0.01,
    );
    // A server listens before its rooms are back.
    await vi.waitUntil(async () => (await getJson(url, '/api/admin/rooms')).length >= 2, {
      timeout: 100_000,
    });
    for (const route of release.json('surface/routes.json')) {
      const reply = await describeReply(url, route);
      const lacking = missing(route.reply.keys, reply.keys);
      expect.soft({ ...reply, keys: lacking }, route.name).toEqual({ ...route.reply, keys: [] });
    }
  });
});
