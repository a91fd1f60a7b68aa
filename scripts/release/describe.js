// How replays, help texts and HTTP replies are written down in a release's fixtures. The tests describe today's
// in the same way, and compare.
import { decodeReplay, playReplay, summarise } from 'hogstep';

export const ADMIN_TOKEN = 'admin-token-of-the-fixtures';

/** What a replay holds, and what simulating it gives. */
export function describeReplay(bytes) {
  const replay = decodeReplay(bytes);
  const match = playReplay(replay);
  return {
    config: replay.config,
    files: replay.bundle.manifest(),
    inputCount: replay.inputs.length,
    turnResults: match.turnResults,
    summary: summarise(match),
  };
}

/** Flags as `--json`, `--map <>` or `--sprt []`, by whether they take a value. */
export function flagsIn(help) {
  return [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)(?: ([<[]))?/gm)].flatMap(([, short, long, bracket]) =>
    [short, long].filter(Boolean).map((flag) => flag + ({ '<': ' <>', '[': ' []' }[bracket] ?? '')),
  );
}

const kindOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** Every key of a plain value with its kind, such as `[].players[].name: string`. */
export function keysOf(value, where = '') {
  const inner = Array.isArray(value)
    ? value.flatMap((item) => keysOf(item, `${where}[]`))
    : kindOf(value) === 'object'
      ? Object.entries(value).flatMap(([key, item]) => keysOf(item, where ? `${where}.${key}` : key))
      : [];
  return [...new Set([...(where ? [`${where}: ${kindOf(value)}`] : []), ...inner])];
}

export const request = (url, route, { method = 'GET', anonymous = false } = {}) =>
  fetch(url + route, { method, headers: anonymous ? {} : { authorization: `Bearer ${ADMIN_TOKEN}` } });

/** The `keys` of a reply are those of its JSON, or else the names of its metrics. */
export async function describeReply(url, route) {
  const reply = await request(url, route.example, route);
  const type = reply.headers.get('content-type')?.split(';')[0];
  const text = await reply.text();
  const metrics = [...text.matchAll(/^# TYPE (hogstep_.*)$/gm)].map(([, metric]) => metric);
  const keys = type === 'application/json' ? keysOf(JSON.parse(text)) : metrics;
  return { status: reply.status, type, paged: reply.headers.has('link'), keys };
}
