import { expect, test } from 'vitest';
import { hogstep, serve } from './support/command-line.js';

test('a load test plays real matches, verifies a sample, and counts what is refused', async () => {
  const { url } = await serve(['--max-rooms', 3, '--speed', 4]);
  const args = ['--server', url, '--map', 'Summit', '--seconds', 3, '--rate', 50, '--spectators', 1];
  const { status, json, stderr } = await hogstep('loadtest', ...args, '--rooms', 4, '--json');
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
