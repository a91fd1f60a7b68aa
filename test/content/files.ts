/** Makes content files, well formed or not, and folders to hold them. */
import { encode } from 'fast-png';
import { zipSync, zlibSync } from 'fflate';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { crc32 } from '../../src/encoding/inflate.js';

/** @param colorAt Gives 0xRRGGBBAA. */
export function png(width, height, colorAt) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0; at < width * height; at++)
    data.writeUInt32BE(colorAt(at % width, Math.floor(at / width)), at * 4);
  return encode({ width, height, data });
}

/** 1024 x 512, with ground from row 400 down. */
export const GROUND = png(1024, 512, (_, y) => (y >= 400 ? 0xffffffff : 0));

const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();

/** A PNG file from its filtered rows, with whatever header is asked for. */
export function rawPng({ width, height, depth, type, interlace = 0, chunks = {} }, rows) {
  const IHDR = [...uint32(width), ...uint32(height), depth, type, 0, 0, interlace];
  const all = Object.entries({ IHDR, ...chunks, IDAT: zlibSync(Uint8Array.from(rows)), IEND: [] });
  const parts = all.flatMap(([name, data]) => {
    const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
    return [uint32(data.length), body, uint32(crc32(body))];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

export function hwmap(points, declared = points.length * 5) {
  const records = Buffer.alloc(points.length * 5);
  points.forEach(([x, y, flags], index) => {
    records.writeInt16BE(x, index * 5);
    records.writeInt16BE(y, index * 5 + 2);
    records[index * 5 + 4] = flags;
  });
  return Buffer.concat([uint32(declared), zlibSync(records)]).toString('base64');
}

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])), {
      mtime: '2020-01-01',
    }),
  );

/** A scratch folder with some files, which goes when the test ends. */
export function folderWith(files) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, data] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), data);
  }
  return root;
}

export function countPixels(plane, x0 = 0, y0 = 0, x1 = plane.width - 1, y1 = plane.height - 1, step = 1) {
  let count = 0;
  for (let y = y0; y <= y1; y += step) for (let x = x0; x <= x1; x += step) count += Number(plane.get(x, y));
  return count;
}
