/** 100 rooms on a scripted map, each replaced after 20 s, for 15 minutes. Prints the server's memory each minute. */
import { hogstep, serve } from './measure.js';

const MINUTES = Number(process.env.BENCH_MINUTES ?? 15);

export default async function () {
  const { url, stop } = await serve('--log-level', 'warn');
  const samples = { process_resident_memory_bytes: [], nodejs_heap_size_used_bytes: [] };
  const sampler = setInterval(async () => {
    const text = await (await fetch(`${url}/metrics`)).text();
    for (const [name, values] of Object.entries(samples))
      values.push(Math.round(new RegExp(`^${name} (\\S+)`, 'm').exec(text)[1] / 2 ** 20));
  }, 60_000);
  const load = ['--map', 'Summit', '--rooms', 100, '--max-ticks', 20_000, '--seconds', 60 * MINUTES];
  const { matches, desyncs, refusals } = await hogstep('loadtest', '--server', url, ...load);
  clearInterval(sampler);
  await stop();
  console.log(`Soak: ${matches} matches, ${desyncs} desyncs, refusals ${JSON.stringify(refusals)}`);
  for (const [name, values] of Object.entries(samples))
    console.log(`  ${name} by minute, in MiB: ${values.join(' ')}`);
}
