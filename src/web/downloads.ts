/** What the page gets over HTTP. Addresses are relative, so a proxy may serve it under any path. */
import { HogstepError } from '../client/index.js';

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
