import { performance } from 'node:perf_hooks';

const WINDOW_MS = 1000;

/** Makes a function that gives the event loop's utilisation between its last two calls that were a second apart. */
export function loadMeter(): () => number {
  let last = performance.eventLoopUtilization();
  let load = 0;
  return () => {
    const now = performance.eventLoopUtilization();
    const { idle, active, utilization } = performance.eventLoopUtilization(now, last);
    if (idle + active >= WINDOW_MS) [last, load] = [now, utilization];
    return load;
  };
}
