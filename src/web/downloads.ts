/** What the page gets over HTTP. Addresses are relative, so a proxy may serve it under any path. */
import { Refusal } from './refusal.js';

export async function download(path: string, request?: RequestInit): Promise<Response> {
  const response = await fetch(path, request).catch(() => {
    throw new Refusal('unreachable', 'the server does not answer');
  });
  if (response.ok) return response;
  const { code = 'internal', message = `the server answered with status ${response.status}` } =
    (await response.json().catch(() => ({}))) as Partial<Refusal>;
  throw new Refusal(code, message);
}

export async function getJson<T>(path: string, request?: RequestInit): Promise<T> {
  const response = await download(path, request);
  return response.json().catch(() => {
    throw new Refusal('unreachable', "the server's answer could not be read");
  }) as Promise<T>;
}

export const artUrl = (path: string): string => `art/${path.split('/').map(encodeURIComponent).join('/')}`;
export const replayUrl = (id: string): string => `api/matches/${encodeURIComponent(id)}/replay`;
