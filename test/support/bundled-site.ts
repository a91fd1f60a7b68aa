import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from './command-line.js';

/** Each bundles a module with no plugins or shims, and fails on a warning, such as one about a Node module. */
const BUNDLERS = {
  async esbuild(entry) {
    const { outputFiles, warnings } = await esbuild.build({
      entryPoints: [entry],
      bundle: true,
      format: 'esm',
      splitting: true,
      outdir: '.',
      write: false,
    });
    if (warnings.length > 0) throw new Error(warnings[0].text);
    return Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.text]));
  },
  async vite(entry) {
    const warnings = [];
    const { output } = await vite.build({
      root: path.dirname(entry),
      configFile: false,
      customLogger: { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) },
      build: {
        write: false,
        chunkSizeWarningLimit: 5000,
        rollupOptions: {
          input: entry,
          checks: { pluginTimings: false },
          output: { entryFileNames: 'main.js' },
        },
      },
    });
    if (warnings.length > 0) throw new Error(warnings[0]);
    return Object.fromEntries(output.map(({ fileName, code }) => [fileName, code]));
  },
};

/** Bundles a project that has hogstep installed, serves it with its other files, and resolves to its address. */
export async function bundledSite(bundler, files) {
  const folder = scratchFolder({ 'main.js': files['main.js'] });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(folder, 'node_modules/hogstep'), 'junction');
  const served = { ...files, ...(await BUNDLERS[bundler](path.join(folder, 'main.js'))) };
  const server = http.createServer(({ url }, response) => {
    const name = url.slice(1).split('?')[0] || 'index.html';
    const type = name.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(name in served ? 200 : 404, { 'content-type': type }).end(served[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
