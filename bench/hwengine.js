/** Replays demos on Hedgewars 1.0's engine without a display, acting as its frontend. */
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { childCpuSeconds, HEDGEWARS_DATA, launch, scratchFolder } from './measure.js';

const ENGINE = process.env.HEDGEWARS_ENGINE ?? '/usr/lib/hedgewars/bin/hwengine';
const LONGEST_MS = 120_000;
/** After a game the engine sometimes hangs while it shuts down. */
const EXIT_GRACE_MS = 3000;

/** Both the socket and demos carry messages of a length byte and that many bytes. */
const framed = (messages) =>
  Buffer.concat(messages.flatMap((each) => [Buffer.of(each.length), Buffer.from(each)]));

function unframed(bytes) {
  const messages = [];
  let at = 0;
  for (; at + bytes[at] < bytes.length; at += bytes[at] + 1)
    messages.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  return { messages, rest: bytes.subarray(at) };
}

const kindOf = (message) => String.fromCharCode(message[0]);

/** Each is a list of messages. They are matches of level-1 bots, two teams of four, on Bamboo. */
export function demosOf(name) {
  const folder = new URL('demos/', import.meta.url);
  const files = fs.readdirSync(folder).filter((file) => file.startsWith(`${name}-`));
  return files.map((file) => unframed(fs.readFileSync(new URL(file, folder))).messages);
}

/** A demo that ends where play would begin. */
export const setUpOf = (demo) =>
  demo.slice(
    0,
    demo.findIndex((message) => !'Te'.includes(kindOf(message))),
  );

export const onGeneratedLand = (demo, seed) =>
  demo
    .flatMap((message) => {
      const [command] = String(message).split(' ');
      return { emap: [], etheme: ['etheme Nature'], eseed: [`eseed ${seed}`] }[command] ?? [message];
    })
    .map((message) => Buffer.from(message));

export async function replayOnEngine(demo) {
  if (!fs.existsSync(ENGINE))
    throw new Error(`there is no ${ENGINE}: install hedgewars, or set HEDGEWARS_ENGINE`);
  const result = { ticks: 0, peakMebibytes: 0 };
  const server = net.createServer((socket) => {
    let pending = Buffer.alloc(0);
    socket.setNoDelay(true).on('error', () => {});
    socket.on('data', (chunk) => {
      const { messages, rest } = unframed(Buffer.concat([pending, chunk]));
      pending = rest;
      for (const message of messages) {
        const kind = kindOf(message);
        if (kind === '?') socket.write(framed(['!']));
        if (kind === 'C') socket.write(framed(demo));
        if (kind !== 'q') continue;
        // A message ends with the low 16 bits of the game's clock, and each '#' marks an overflow.
        const overflows = demo.filter((each) => kindOf(each) === '#').length;
        result.ticks = overflows * 0x10000 + message.readUInt16BE(message.length - 2);
        setTimeout(engine.stop, EXIT_GRACE_MS).unref();
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const [home, before] = [scratchFolder(), childCpuSeconds()];
  const places = ['--port', server.address().port, '--prefix', HEDGEWARS_DATA, '--user-prefix', home];
  const engine = launch(
    ENGINE,
    ['--internal', ...places, '--stats-only', '--nosound', '--nomusic', '--no-holiday-silliness'],
    {
      cwd: home,
      env: { HOME: home, SDL_VIDEODRIVER: 'dummy', SDL_AUDIODRIVER: 'dummy' },
    },
  );
  const deadline = setTimeout(engine.stop, LONGEST_MS);
  const sampler = setInterval(() => {
    const status = fs.promises.readFile(`/proc/${engine.child.pid}/status`, 'utf8').catch(() => '');
    void status.then(
      (text) => (result.peakMebibytes = /VmHWM:\s+(\d+)/.exec(text)?.[1] / 1024 || result.peakMebibytes),
    );
  }, 20);
  await engine.done;
  clearTimeout(deadline);
  clearInterval(sampler);
  await once(server.close(), 'close');
  return { ...result, cpuSeconds: childCpuSeconds() - before };
}
