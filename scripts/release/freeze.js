import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { licences } from '../build/licences.js';

const ENGINE = 'dist/rules/engine.js';

/**
 * The rules of a built checkout as one module with no imports, so that no later upgrade of a package can
 * change them. It is CommonJS because Node 20 can load nothing else synchronously.
 */
export async function freeze(folder) {
  const entry = path.join(folder, ENGINE);
  if (!fs.existsSync(entry)) fs.cpSync(new URL('rules-1-engine.js', import.meta.url), entry);
  const { RULES_VERSION: version } = await import(pathToFileURL(entry));
  // The checkout's own bundler, so that the same commit always gives the same bytes.
  const { build } = createRequire(entry)('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    entryPoints: [ENGINE],
    bundle: true,
    format: 'cjs',
    target: 'es2023',
    minify: true,
    metafile: true,
    write: false,
    // A page's Content-Security-Policy may forbid `new Function`.
    alias: { msgpackr: 'msgpackr/index-no-eval' },
  });
  const inputs = Object.keys(metafile.inputs).map((input) => path.join(folder, input));
  const notices = licences(inputs).join('\n\n').replaceAll('*/', '* /').replaceAll('\r', '');
  const head = `// hogstep's rules version ${version}, written by scripts/freeze-rules.js. Never edit it. See NOTICE.md.`;
  const text = `${head}\n${outputFiles[0].text}/*\n${notices}*/\n`;
  return { version, text, sha256: createHash('sha256').update(text).digest('hex') };
}
