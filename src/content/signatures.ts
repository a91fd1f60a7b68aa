/* eslint-disable no-control-regex -- signatures are bytes */
/** How files begin that people save under the name of another format. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^$/, 'it is empty'],
  [/^\xff\xd8\xff/, 'it is a JPEG image'],
  [/^GIF8/, 'it is a GIF image'],
  [/^BM.{4}\0{4}/s, 'it is a BMP image'],
  [/^RIFF.{4}WEBP/s, 'it is a WebP image'],
  [/^(8BPS|gimp xcf)/, "it is an image editor's own file"],
  [/^Rar!/, 'it is a RAR archive'],
  [/^7z\xbc\xaf/, 'it is a 7z archive'],
  [/^\x1f\x8b/, 'it is a gzip archive'],
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer; run git lfs pull'],
  [/^\s*<(!doctype html|html)/i, 'it is a web page'],
  [/^\x89PNG(\r\r\n|\n|\r\n\x1a\r)|^(\xef\xbf\xbd|\xc2\x89)PNG/, 'it was saved or sent as text'],
];

/** What a file is instead of what its name says, as the end of a message. Empty if that isn't known. */
export function whatItIs(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const found = SIGNATURES.find(([pattern]) => pattern.test(start));
  return found ? `: ${found[1]}` : '';
}
