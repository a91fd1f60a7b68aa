/** What the page gets over HTTP. Addresses are relative, so a proxy may serve it under any path. */
import { ContentFile, HogstepError, sceneryOf, type Match } from '../client/index.js';
import { artPaths, Scene } from '../picture/scene.js';

export async function download(path: string): Promise<Response> {
  const response = await fetch(path).catch(() => {
    throw new HogstepError('unreachable', 'the server does not answer');
  });
  if (response.ok) return response;
  const { code = 'internal', message = `the server answered with status ${response.status}` } =
    (await response.json().catch(() => ({}))) as Partial<HogstepError>;
  throw new HogstepError(code, message);
}

export const artUrl = (path: string): string => `art/${path.split('/').map(encodeURIComponent).join('/')}`;
export const replayUrl = (id: string): string => `api/matches/${encodeURIComponent(id)}/replay`;

/** Art is never a reason not to play, so a failure counts as no image. */
async function fetchArt(path: string): Promise<ContentFile | undefined> {
  try {
    const response = await download(artUrl(path));
    return response.status === 200
      ? new ContentFile(path, new Uint8Array(await response.arrayBuffer()))
      : undefined;
  } catch {
    return undefined;
  }
}

/** A scene with the server's images for the match's map and theme. */
export async function loadScene(match: Match): Promise<Scene> {
  const [scenery, { theme }] = [sceneryOf(match), match.view()];
  const missing = artPaths(scenery, theme).filter((path) => !match.bundle.read(path));
  const files = await Promise.all(missing.map(fetchArt));
  const read = (path: string) => match.bundle.read(path) ?? files.find((file) => file?.path === path);
  return new Scene(scenery, theme, { read });
}
