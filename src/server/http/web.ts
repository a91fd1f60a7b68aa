/** Serves the browser client, and the images and sounds of the data folders that it uses. */
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { contentPath } from '../../content/file.js';
import { sha256 } from '../../encoding/digest.js';
import { HogstepError } from '../../encoding/errors.js';
import { DataFolders } from '../../node/folders/data-folders.js';
import type { Settings } from '../settings.js';

const BUILT = new URL('../../../dist/public/', import.meta.url);
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.map': 'application/json',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};
/** The bundler puts a hash of the content into the names of all but the first files. */
const HASHED = /-[A-Z0-9]{8}\.js$/;
const IMAGE =
  /^(Maps\/[^/]+\/(map|preview)|(Themes\/[^/]+|Forts|Graphics\/(Hats|Flags|Graves))\/[^/]+)\.png$/;
const SOUND = /^Sounds\/(voices\/[^/]+\/)?[^/]+\.ogg$/;

/** Scripts run in WebAssembly, which is all that the page may compile. */
const policyFor = (tokenUrl = '') =>
  [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self'",
    "img-src 'self'",
    `connect-src 'self'${URL.canParse(tokenUrl) ? ` ${new URL(tokenUrl).origin}` : ''}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');

interface Served {
  bytes: Uint8Array;
  hash: string;
}

async function readBuilt(name: string): Promise<Record<'plain' | 'packed', Served>> {
  const bytes = await readFile(new URL(name, BUILT));
  const hash = sha256(bytes);
  return { plain: { bytes, hash }, packed: { bytes: await promisify(gzip)(bytes), hash: `${hash}-gzip` } };
}

function send(
  { headers }: FastifyRequest,
  reply: FastifyReply,
  { bytes, hash }: Served,
  type: string,
  lasts = false,
) {
  const etag = `"${hash}"`;
  reply.headers({
    etag,
    'cache-control': lasts ? 'public, max-age=31536000, immutable' : 'no-cache',
    'referrer-policy': 'no-referrer',
  });
  // A proxy that compresses marks the tag as weak.
  return headers['if-none-match']?.includes(etag) ? reply.code(304).send() : reply.type(type).send(bytes);
}

/** `charge` counts a request against its address, or throws. */
export function serveWeb(
  app: FastifyInstance,
  { data, tokenUrl }: Settings,
  charge: (request: FastifyRequest) => void,
): void {
  const policy = policyFor(tokenUrl);
  const admit = (request: FastifyRequest, reply: FastifyReply) => {
    charge(request);
    reply.header('content-security-policy', policy);
  };
  app.get('/page.json', (request, reply) => {
    admit(request, reply);
    return { tokenUrl };
  });
  const files = new Map<string, ReturnType<typeof readBuilt>>();
  app.get<{ Params: { name: string } }>('/:name', async (request, reply) => {
    admit(request, reply);
    const name = request.params.name || 'index.html';
    const type = MEDIA_TYPES[extname(name)];
    if (!files.has(name)) {
      if (!type || !(await readdir(BUILT).catch((): string[] => [])).includes(name))
        return reply.callNotFound();
      files.set(name, readBuilt(name));
    }
    const { plain, packed } = await files.get(name)!;
    const unpacks = /\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(request.headers['accept-encoding'] ?? '');
    reply.headers({ vary: 'origin, accept-encoding', ...(unpacks && { 'content-encoding': 'gzip' }) });
    return send(request, reply, unpacks ? packed : plain, `${type}; charset=utf-8`, HASHED.test(name));
  });
  const folders = new DataFolders(data, { skipDamaged: true });
  const stemsIn = (folder: string, extension: string) =>
    [...new Set(folders.list(folder))]
      .sort()
      .flatMap((name) => (name.endsWith(extension) ? name.slice(0, -extension.length) : []));
  app.get('/art.json', (request, reply) => {
    admit(request, reply);
    const [hats, flags, graves] = ['Hats', 'Flags', 'Graves'].map((kind) =>
      stemsIn(`Graphics/${kind}`, '.png'),
    );
    return { hats, flags, graves, sounds: stemsIn('Sounds', '.ogg') };
  });
  app.get<{ Params: { '*': string } }>('/art/*', (request, reply) => {
    admit(request, reply);
    const path = request.params['*'];
    if (!(IMAGE.test(path) || SOUND.test(path)) || contentPath(path) !== path) {
      throw new HogstepError(
        'not_found',
        'that is neither a sound nor the image of a map, theme, fort, hat, flag or grave',
      );
    }
    const file = folders.read(path) ?? folders.read(path.replace(/^(Maps\/.*)preview\.png$/, '$1map.png'));
    // Most images are optional, and browsers log a 404 as an error.
    return file
      ? send(request, reply, file, SOUND.test(path) ? 'audio/ogg' : 'image/png')
      : reply.code(204).send();
  });
}
