/** The node's load over time. The server keeps no history, so this samples /metrics while the page is open. */
import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { download } from '../downloads.js';
import { Chart } from '../ui/chart.js';
import { Empty, Panel } from '../ui/parts.js';
import { REFRESH_MS } from './api.js';

/** An hour's worth. */
const MAX_SAMPLES = 720;

interface Sample {
  atMs: number;
  clients: number;
  rooms: number;
  cpuSeconds: number;
  mebibytes: number;
}

const samples = signal<Sample[]>([]);

async function sample(): Promise<void> {
  const text = await (await download('metrics')).text();
  /** A metric's sum over all its labels. */
  const total = (name: string) =>
    [...text.matchAll(new RegExp(`^${name}(?:\\{.*\\})? (\\S+)`, 'gm'))].reduce(
      (sum, [, value]) => sum + Number(value),
      0,
    );
  const next = {
    atMs: Date.now(),
    clients: total('hogstep_clients'),
    rooms: total('hogstep_rooms'),
    cpuSeconds: total('process_cpu_seconds_total'),
    mebibytes: total('process_resident_memory_bytes') / 2 ** 20,
  };
  samples.value = [...samples.value, next].slice(-MAX_SAMPLES);
}

/** Takes samples for as long as its component is shown. A server that doesn't answer leaves a gap. */
export function useSampling(): void {
  useEffect(() => {
    const take = () => void sample().catch(() => undefined);
    const timer = setInterval(take, REFRESH_MS);
    take();
    return () => clearInterval(timer);
  }, []);
}

export function Load() {
  const all = samples.value;
  if (all.length === 0) return <Empty>Measuring the load…</Empty>;
  const time = ({ atMs }: Sample) => new Date(atMs).toLocaleTimeString();
  const charts = {
    Connections: all.map(({ clients }) => clients),
    Rooms: all.map(({ rooms }) => rooms),
    // The count starts again when the server does.
    'CPU, % of a core': all
      .slice(1)
      .map((now, at) =>
        Math.max((100_000 * (now.cpuSeconds - all[at]!.cpuSeconds)) / (now.atMs - all[at]!.atMs), 0),
      ),
    'Memory, MiB': all.map(({ mebibytes }) => mebibytes),
  };
  return (
    <Panel title="Load of this node" tools={<small>Since this page was opened, for up to an hour</small>}>
      <div class="charts">
        {Object.entries(charts).map(([title, values]) => (
          <Chart
            key={title}
            title={title}
            values={values}
            ends={[time(all[0]!), time(all.at(-1)!)]}
            fromZero
          />
        ))}
      </div>
    </Panel>
  );
}
