/** A checkout has the development packages too, so no other test notices when the build needs one of them. */
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { launch, ROOT, scratchFolder } from '../support/command-line.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const manifest = JSON.parse(read('package.json'));

/** The packages that some files import, other than Node's own, hogstep and its dependencies. */
function strangersIn(texts) {
  const names = texts
    .flatMap((text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName))
    .filter((name) => !/^[.#]/.test(name) && !isBuiltin(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  expect(names).toContain('zod');
  return [...new Set(names)].filter((name) => name !== manifest.name && !(name in manifest.dependencies));
}

test('the shipped code imports only dependencies', () => {
  const files = fs
    .readdirSync(`${ROOT}/dist`, { recursive: true })
    .filter((file) => file.endsWith('.js') && !/^(public|vendor|web)\b/.test(file));
  expect(strangersIn(files.map((file) => read(`dist/${file}`)))).toEqual([]);
});

test('the public declarations are sound, and import only dependencies', () => {
  const entries = Object.values(manifest.exports)
    .filter((file) => file.endsWith('.js'))
    .map((file) => `${ROOT}/${file.replace(/\.js$/, '.d.ts')}`);
  const program = ts.createProgram(entries, { strict: true, module: ts.ModuleKind.NodeNext });
  const own = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const problems = own.flatMap((file) =>
    program
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  );
  expect(problems).toEqual([]);
  expect(strangersIn(own.map(({ text }) => text))).toEqual([]);
});

test('a server on a platform without an SQLite driver says so', async () => {
  const cwd = scratchFolder({
    'platform.cjs': "Object.defineProperty(process, 'platform', { value: 'aix' });",
  });
  const args = ['--require', './platform.cjs', `${ROOT}/bin/hogstep.js`, 'serve', '--port', '0'];
  const { status, stderr } = await launch(process.execPath, args, { cwd }).done;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*SQLite driver for aix.*--redis\n$/)]);
});
