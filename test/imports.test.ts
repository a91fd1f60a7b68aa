import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/command-line.js';

function importsOf(file) {
  const names = [...fs.readFileSync(file, 'utf8').matchAll(/ from '(\.[^']+)\.js';/g)];
  return names
    .map(([, name]) => path.join(path.dirname(file), `${name}.ts`))
    .map((source) => (fs.existsSync(source) ? source : `${source}x`));
}

/** A chain of imports within a folder that comes back to where it began, if there is one. */
function circleIn(folder) {
  const done = new Set();
  function visit(file, chain) {
    if (chain.includes(file)) return [...chain.slice(chain.indexOf(file)), file];
    if (done.has(file) || !file.startsWith(folder)) return undefined;
    done.add(file);
    return importsOf(file).reduce((found, next) => found ?? visit(next, [...chain, file]), undefined);
  }
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return files.reduce((found, name) => found ?? visit(path.join(folder, name), []), undefined);
}

test.each(['server', 'web', 'content', 'node', 'client'])(
  'src/%s has no import circle, not even of types',
  (name) => {
    expect(circleIn(path.join(ROOT, 'src', name, path.sep))).toBeUndefined();
  },
);
