import { socketUrl } from '../client/socket.js';

export interface ServerFigures {
  atMs: number;
  cpuSeconds: number;
  residentBytes: number;
}

/** From /metrics. Null if they can't be had, as behind a proxy that hides them. */
export async function serverFigures(server: string): Promise<ServerFigures | null> {
  const url = socketUrl(server).replace(/^ws/, 'http').replace(/ws$/, 'metrics');
  const text = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(10_000) })
    .then((response) => response.text())
    .catch(() => '');
  const value = (name: string) => Number(new RegExp(`^${name} (\\S+)$`, 'm').exec(text)?.[1]);
  const [cpuSeconds, residentBytes] = [
    value('process_cpu_seconds_total'),
    value('process_resident_memory_bytes'),
  ];
  return Number.isNaN(cpuSeconds + residentBytes)
    ? null
    : { atMs: performance.now(), cpuSeconds, residentBytes };
}
