/** Plays one match or demo on Hedgewars' engine, by acting as its frontend on a loopback socket. */
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { childCpuSeconds, EngineProcess } from './engine-process.js';
import { HEDGEWARS_DATA, HEDGEWARS_ENGINE } from './installation.js';
import { setUpMessages } from './match-setup.js';
import { framed, kindOf, unframed } from './messages.js';

/** After a game the engine sometimes hangs while it shuts down. */
const EXIT_GRACE_MS = 3000;
/** The kinds of message that are for the frontend alone, and no part of a demo. */
const UNRECORDED = '?CEqiQVvHWKmsb~';

/** The engine reads only its two Data folders, so a script from elsewhere is put into the user's. */
function stageScript({ script, source, data }, home) {
  if (script?.startsWith(data + path.sep)) return path.relative(data, script);
  if (script === undefined && source === undefined) return undefined;
  const name = `Scripts/External/${path.basename(script ?? 'script.lua')}`;
  fs.mkdirSync(path.join(home, 'Data', path.dirname(name)), { recursive: true });
  fs.writeFileSync(path.join(home, 'Data', name), source ?? fs.readFileSync(script));
  return name;
}

/** Gathers what the engine says about a match, on its socket and on its console. */
class Transcript {
  lines = [];
  errors = [];
  clanHealth = {};
  ticks = null;
  #luaLines = 0;
  #draw = false;
  /** After WINNERS, the engine prints a count and then that many names of teams. */
  #winnerLines;

  constructor(messages, onConsole) {
    this.messages = messages;
    this.onConsole = onConsole;
  }

  count(kind) {
    return this.messages.filter((message) => kindOf(message) === kind).length;
  }

  get winner() {
    if (!this.#winnerLines) return this.#draw ? 'draw' : null;
    return this.#winnerLines.slice(1, 1 + Number(this.#winnerLines[0])).join(', ');
  }

  hear(message) {
    const kind = kindOf(message);
    if (kind === 'E') this.errors.push(String(message.subarray(1, -2)).trim());
    // A message ends with the low 16 bits of the game's clock, and each '#' marks an overflow.
    if (kind === 'q') this.ticks = this.count('#') * 0x10000 + message.readUInt16BE(message.length - 2);
    const [, colour, health] = (kind === 'i' && /^iH(\S+) (\S+)/.exec(String(message))) || [];
    if (colour)
      (this.clanHealth[`#${(colour & 0xffffff).toString(16).padStart(6, '0')}`] ??= []).push(Number(health));
  }

  read(line) {
    if (line.startsWith('Lua: ')) {
      this.#luaLines++;
      if (/\.lua loaded$/.test(line)) return;
      this.lines.push(line.slice('Lua: '.length));
      this.onConsole?.(this.lines.at(-1));
    } else if (/^Lua.*error/i.test(line)) this.errors.push(line);
    else if (line === 'WINNERS') this.#winnerLines = [];
    else if (line === 'DRAW') this.#draw = true;
    else this.#winnerLines?.push(line);
  }

  /** Reads all lines again, but for those of the script that it has had. */
  catchUp(lines) {
    let known = this.#luaLines;
    for (const line of lines) if (!line.startsWith('Lua: ') || known-- <= 0) this.read(line);
  }
}

async function play(options, home) {
  const { demo, realTime = false, timeoutSeconds = 60 } = options;
  const script = stageScript(options, home);
  const setUp = demo ? [] : setUpMessages({ ...options, script });
  const orders = framed(demo ?? ['TL', ...setUp]);
  const transcript = new Transcript(demo ?? [], options.onConsole);
  let [socketClosed, timedOut] = [undefined, false];

  function answer(message, socket) {
    const kind = kindOf(message);
    transcript.hear(message);
    if (kind === '?') socket.write(framed(['!']));
    if (kind === 'C') socket.write(orders);
    // The saved variables of missions and campaigns are all empty.
    if ('Vv'.includes(kind) && kindOf(message.subarray(1)) === '?') socket.write(framed([`${kind}.`]));
    if (kind === 'q') {
      engine.sample();
      setTimeout(engine.kill, EXIT_GRACE_MS).unref();
    }
    if (demo || UNRECORDED.includes(kind)) return;
    transcript.messages.push(message);
    // "eproto" comes once the teams exist. Calling the game a demo from then on lifts the limit on its
    // speed, while the teams stay under local control.
    if (!realTime && String(message).startsWith('eproto')) socket.write(framed(['TD']));
  }

  const server = net.createServer((socket) => {
    let pending = Buffer.alloc(0);
    socketClosed = new Promise((resolve) => socket.on('close', resolve));
    // A reset only means that the engine has exited.
    socket.setNoDelay(true).on('error', () => {});
    socket.on('data', (chunk) => {
      const { messages, rest } = unframed(Buffer.concat([pending, chunk]));
      pending = rest;
      for (const message of messages) answer(message, socket);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const [cpuBefore, startMs] = [childCpuSeconds(), performance.now()];
  const onLine = (line) => {
    options.onOutput?.(line);
    transcript.read(line);
  };
  const engine = new EngineProcess({ ...options, home, port: server.address().port, onLine });
  const deadline = setTimeout(() => {
    timedOut = true;
    engine.kill();
  }, timeoutSeconds * 1000);
  const failure = await engine.ended;
  clearTimeout(deadline);
  await socketClosed;
  server.close();
  if (engine.killed) transcript.catchUp(engine.loggedLines());

  const { ticks, winner, clanHealth, lines } = transcript;
  const errors = [...new Set([...transcript.errors, ...(failure ? [failure] : [])])];
  const ending = ticks === null ? 'unfinished' : 'finished';
  return {
    status: timedOut ? 'timeout' : errors.length > 0 ? 'error' : ending,
    winner,
    ticks,
    // There is an 'N' for each turn, and one at the end.
    turns: transcript.count('N') - (ticks === null ? 0 : 1),
    errors,
    cpuSeconds: Math.round((childCpuSeconds() - cpuBefore) * 100) / 100,
    mainThreadCpuSeconds: engine.mainThreadCpuSeconds,
    wallSeconds: Math.round(performance.now() - startMs) / 1000,
    peakMebibytes: engine.peakMebibytes,
    clanHealth,
    lines,
    demo: demo ?? ['TD', ...setUp, ...transcript.messages],
  };
}

/**
 * Resolves to the match's `status` (finished, unfinished, error or timeout), the `lines` that its script
 * logged, its `errors`, its `demo` and some figures.
 *
 * Beside the settings of `setUpMessages`, the options are: `script`, an absolute path, or `source`, its
 * text; `demo`, messages to replay; `realTime`; `timeoutSeconds`; `engine` and `data`; and `onConsole` and
 * `onOutput`, which get each line of the script and of the engine as it comes.
 */
export async function playOnHedgewars({ engine = HEDGEWARS_ENGINE, data = HEDGEWARS_DATA, ...options }) {
  if (!fs.existsSync(engine))
    throw new Error(`there is no ${engine}: install hedgewars, or set HEDGEWARS_ENGINE`);
  if (!fs.existsSync(data))
    throw new Error(`there is no ${data}: install hedgewars-data, or set HEDGEWARS_DATA`);
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'hwengine-'));
  const tidy = () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  process.on('exit', tidy);
  try {
    return await play({ ...options, engine, data }, home);
  } finally {
    process.off('exit', tidy);
    tidy();
  }
}

/** The lines that a script logs in a match that has to finish without an error. */
export async function consoleOnHedgewars(options) {
  const { status, errors, lines } = await playOnHedgewars(options);
  if (status !== 'finished') throw new Error(`Hedgewars: ${[status, ...errors].join(': ')}`);
  return lines;
}
