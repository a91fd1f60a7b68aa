import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, scratchFolder } from '../support/command-line.js';
import { describeWithModules } from '../support/python.js';
import { open } from '../support/real-server.js';
import { ISLET } from '../support/virtual-server.js';

/** Debian's, which has its python3-websockets. */
const PYTHON = '/usr/bin/python3';
/** A turn waits for its player however long that takes, and the first shot ends the match. */
const ONE_SHOT = `${ISLET.replace('4000, 0, 1, 60', '9000000, 0, 1, 60')}
  function onEndTurn() EndGame() end`;

describeWithModules(PYTHON, ['websockets'])("the protocol page's client", () => {
  test('plays a match and draws it', async () => {
    const server = await open({ data: [scratchFolder({ 'Maps/Islet/map.lua': ONE_SHOT })] });
    const page = fs.readFileSync(path.join(ROOT, 'docs/protocol.md'), 'utf8');
    const code = Array.from(page.matchAll(/```python\n([^]*?)```/g), ([, listing]) => listing).join('\n');
    const [cwd, url] = [scratchFolder({}), `${server.url.replace('http', 'ws')}/ws`];
    const result = await launch(PYTHON, ['-c', code, url, 'Islet'], { cwd }).done;
    expect(result).toMatchObject({ status: 0, stdout: 'The match is finished\n', stderr: '' });

    const image = fs.readFileSync(path.join(cwd, 'match.ppm'));
    const header = 'P6 1024 512 255\n';
    const colorAt = (x, y) => image.readUIntBE(header.length + 3 * (1024 * y + x), 3);
    expect(image).toHaveLength(header.length + 3 * 1024 * 512);
    expect([colorAt(500, 25), colorAt(500, 462)]).toEqual([0x9ccff0, 0x7a5230]);
  });
});
