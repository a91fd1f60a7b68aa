/** Fetches the art of the server's data folders. It is never a reason not to play, so a failure counts as no file. */
import { ContentFile, sceneryOf, type ContentSource, type Match } from '../../client/index.js';
import { artPaths, Scene } from '../../picture/scene.js';
import { artUrl, download } from '../downloads.js';

/** The names that `/art.json` lists. */
export type ArtIndex = Record<'hats' | 'flags' | 'graves' | 'sounds', string[]>;

export async function fetchBytes(path: string): Promise<ArrayBuffer | undefined> {
  try {
    const response = await download(artUrl(path));
    return response.status === 200 ? await response.arrayBuffer() : undefined;
  } catch {
    return undefined;
  }
}

async function fetchImage(path: string): Promise<ContentFile | undefined> {
  const bytes = await fetchBytes(path);
  return bytes && new ContentFile(path, new Uint8Array(bytes));
}

export const fetchArtIndex = (): Promise<ArtIndex> =>
  download('art.json')
    .then((response) => response.json() as Promise<ArtIndex>)
    .catch(() => ({ hats: [], flags: [], graves: [], sounds: [] }));

/** Hats and graves, each fetched when it is first read. Until it has come, it is missing. */
export function outfitsOf({ hats, graves }: ArtIndex): ContentSource {
  const unfetched = new Set([
    ...hats.map((name) => `Graphics/Hats/${name}.png`),
    ...graves.map((name) => `Graphics/Graves/${name}.png`),
  ]);
  const files = new Map<string, ContentFile | undefined>();
  return {
    read(path) {
      if (unfetched.delete(path)) void fetchImage(path).then((file) => files.set(path, file));
      return files.get(path);
    },
  };
}

/** A scene with the server's images for the match's map and theme. */
export async function loadScene(match: Match): Promise<Scene> {
  const [scenery, { theme }] = [sceneryOf(match), match.view()];
  const missing = artPaths(scenery, theme).filter((path) => !match.bundle.read(path));
  const files = await Promise.all(missing.map(fetchImage));
  const read = (path: string) => match.bundle.read(path) ?? files.find((file) => file?.path === path);
  return new Scene(scenery, theme, { read });
}
