import { expect, test } from 'vitest';
import { hogstep, serve } from './support/command-line.js';

/** A load test measures for a stretch of real time, so one in which nothing happened is run again for longer. */
async function measure(seconds) {
  const { url, child } = await serve(['--max-rooms', 3, '--speed', 4]);
  const args = ['--server', url, '--map', 'Summit', '--seconds', seconds, '--rate', 50, '--spectators', 1];
  const result = await hogstep('loadtest', ...args, '--rooms', 4, '--json');
  const wasTooShort = result.json?.inputsPerSecond === 0 || result.json?.verifiedHashes === 0;
  if (!wasTooShort || seconds > 20) return { ...result, url };
  child.kill();
  return measure(3 * seconds);
}

test('a load test plays real matches, verifies a sample, and counts what is refused', async () => {
  const { url, status, json, stderr } = await measure(3);
  expect({ status, json }).toMatchObject({ status: 1, json: { rooms: 3, clients: 9, desyncs: 0 } });
  expect(json.refusals).toEqual({ server_full: 1 });
  expect(stderr).toContain('the server has its 3 rooms');
  for (const count of [json.inputsPerSecond, json.verifiedHashes, json.latencyMs.p50, json.serverMebibytes])
    expect(count).toBeGreaterThan(0);
  const metrics = await (await fetch(`${url}/metrics`)).text();
  expect(metrics).toMatch(/^hogstep_desyncs_total 0$/m);
});

test('a load test that can open no room says why', async () => {
  const { url } = await serve();
  const ended = await hogstep('loadtest', '--server', url, '--map', 'Nowhere', '--rooms', 9, '--seconds', 9);
  expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining('Nowhere') });
});
