/** The admin routes, and the shapes that /openapi.json gives for their answers. */
import { getJson } from '../downloads.js';
import { adminToken } from '../player.js';

export interface Speaker {
  player: string;
  name: string;
  address: string;
}

export interface Report {
  id: string;
  createdAt: string;
  reporter: Speaker;
  accused: Speaker;
  reason: string;
  match: string | null;
  tick: number | null;
  chat: { player: string; name: string; at: string; to: string; text: string }[];
  closedBy: string | null;
}

export interface Sanction {
  id: string;
  kind: 'ban' | 'mute';
  player: string | null;
  address: string | null;
  reason: string;
  author: string;
  createdAt: string;
  endsAt: string | null;
}

export const REFRESH_MS = 5000;

export function call<T>(path: string, method = 'GET', body?: object, token = adminToken.value): Promise<T> {
  const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) };
  return getJson<T>(`api/admin/${path}`, {
    method,
    headers,
    body: body && JSON.stringify(body),
    cache: 'no-store',
  }).catch((error: unknown) => {
    // Each try with a token that no longer holds would count as a guess, and soon lock the address out.
    if ((error as { code?: string }).code === 'unauthorized' && !/^(drain|announcement)/.test(path))
      adminToken.value = undefined;
    throw error;
  });
}
