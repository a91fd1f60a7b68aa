// Bundles the browser client, as it has been compiled, into dist/public.
import fs from 'node:fs';
import { build } from 'esbuild';
import { licences } from './licences.js';

export async function bundlePage() {
  fs.rmSync('dist/public', { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: [
      { in: 'dist/web/main.js', out: 'app' },
      { in: 'src/web/page/app.css', out: 'app' },
      { in: 'dist/web/play/review-worker.js', out: 'review-worker' },
    ],
    outdir: 'dist/public',
    bundle: true,
    // The SDK is fetched when the player first does something, and released rules when a match needs them.
    splitting: true,
    format: 'esm',
    target: 'es2023',
    minify: true,
    sourcemap: true,
    metafile: true,
    // Otherwise both libraries try `new Function`, which the page's Content-Security-Policy reports.
    alias: { msgpackr: 'msgpackr/index-no-eval' },
    banner: { js: '/* See licenses.txt */globalThis.__zod_globalConfig={jitless:true};' },
  });
  for (const name of ['index.html', 'icon.svg'])
    fs.copyFileSync(`src/web/page/${name}`, `dist/public/${name}`);
  const own = ['NOTICE.md', 'LICENSE'].map((file) => fs.readFileSync(file, 'utf8'));
  fs.writeFileSync(
    'dist/public/licenses.txt',
    [...own, ...licences(Object.keys(metafile.inputs))].join('\n\n'),
  );
}
