/** The Python package's own tests, which start real servers and environments. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { PYTHONS } from '../scripts/pythons.js';
import { launch, ROOT, start } from './support/command-line.js';
import { describeWithModules } from './support/python.js';

const CLIENT_NEEDS = ['pytest', 'msgpack', 'numpy', 'websockets'];

async function pytest(python, file, ...flags) {
  const args = ['-m', 'pytest', '--quiet', '-p', 'no:cacheprovider', `tests/${file}`, ...flags];
  const { status, stdout, stderr } = await launch(python, args, { cwd: path.join(ROOT, 'python') }).done;
  expect(status, stdout + stderr).toBe(0);
}

describeWithModules(PYTHONS.current, CLIENT_NEEDS)('the Python client', () => {
  test('passes its tests', () => pytest(PYTHONS.current, 'test_client.py'), 900_000);
});

describeWithModules(PYTHONS.debian, CLIENT_NEEDS)("the Python client on Debian's older libraries", () => {
  test('plays, and outlasts a restart', () =>
    pytest(PYTHONS.debian, 'test_client.py', '-k', 'spectator or killed or address or gymnasium'));
});

describeWithModules(PYTHONS.current, [...CLIENT_NEEDS, 'gymnasium', 'pip', 'setuptools'])(
  'the Gymnasium environment',
  () => test('passes its tests', () => pytest(PYTHONS.current, 'test_env.py'), 900_000),
);

test('hogstep environment answers each line, bad ones too, and exits when its input ends', async () => {
  const { child, done } = start(['environment'], { stdio: 'pipe' });
  const step = '{"type": "step", "choice": {"type": "skip"}}';
  const lines = ['nonsense', step, '', '{"type": "reset", "map": "Aqueduct"}', '{"type": "fly"}', step];
  child.stdin.end(`\ufeff${lines.join('\r\n')}`);
  const { status, stdout } = await done;
  expect(status).toBe(0);
  expect(stdout.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
    { error: { code: 'bad_message' } },
    { error: { code: 'wrong_phase' } },
    { team: 0, view: { turn: 1 }, summary: null },
    { error: { code: 'bad_message' } },
    { team: 0, changes: expect.arrayContaining([{ at: [], set: expect.objectContaining({ turn: 3 }) }]) },
  ]);
});
