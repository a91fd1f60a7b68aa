/** A real server in the test's own process, on loopback. */
import { connect } from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './command-line.js';
import { ISLET } from './virtual-server.js';

export const adminToken = 'an admin token for tests';
export const asAdmin = { headers: { authorization: `Bearer ${adminToken}` } };

/** It lasts as long as the test, and so do the clients that `client` gives. */
export async function open(options = {}) {
  const data = [scratchFolder({ 'Maps/Islet/map.lua': ISLET })];
  const server = await createServer({
    port: 0,
    logLevel: 'silent',
    speed: 20,
    data,
    maxBusyPercent: 100,
    ...options,
  });
  onTestFinished(() => server.close());
  const get = (path, init) => fetch(server.url + path, init);
  const json = async (path, init) => (await get(path, init)).json();
  const admin = (method, route, body) => {
    const headers = { ...asAdmin.headers, ...(body && { 'content-type': 'application/json' }) };
    return json(`/api/admin/${route}`, { method, headers, body: JSON.stringify(body) });
  };
  const client = async (clientOptions) => {
    const made = await connect(server.url, { reconnectForMs: 0, ...clientOptions });
    onTestFinished(() => made.close());
    return made;
  };
  return { ...server, get, json, admin, client };
}

/** Queues on the island, as a file for `queues`. */
export const ISLET_QUEUES_FILE = `[duel]\nmaps = ["Islet"]\nhogs = 1\n[bots]\nmaps = ["Islet"]\nhogs = 1\nbots = true\n`;

/** Resolves to their room, once the clients' match in `duel` has started. */
export async function ratedDuel(...clients) {
  const starts = clients.map((client) => {
    const stop = client.on('matchFound', () => client.ready().catch(() => {}));
    return new Promise((resolve) => client.on('match', resolve)).finally(stop);
  });
  for (const client of clients) await client.ladder.join('duel');
  await Promise.all(starts);
  return clients[0].room;
}
