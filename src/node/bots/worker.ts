/** The thread in which a user's bot runs, next to a copy of the match for its what-ifs. */
import { Console } from 'node:console';
import fs from 'node:fs';
import { register } from 'node:module';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { choiceSchema } from '../../bots/choice.js';
import { Breakdown, describeThrown } from '../../bots/faults.js';
import { NOTICE_NAMES, Unpacker, type Call } from '../../bots/portable.js';
import type { Strategy } from '../../bots/strategy.js';
import { rulesFor } from '../../rules/index.js';
import type { Reply } from './messages.js';
import { startProgram } from './program.js';
import type { BotSource } from './source.js';

const port = parentPort!;
const reply = (message: Reply) => port.postMessage(message);
const failure = (thrown: unknown): Reply =>
  thrown instanceof Breakdown ? { breakdown: thrown.message } : { thrown: describeThrown(thrown) };

/** Written at once, since a worker's own streams lose what it logs just before it hangs. */
function write(chunk: Buffer, _encoding: string, done: () => void): void {
  try {
    fs.writeSync(2, chunk);
  } catch {
    // A full or closed pipe is not the bot's fault.
  }
  done();
}

/** The default export is a strategy, or a class or function that makes one. */
async function importStrategy(file: string): Promise<Strategy> {
  register('./import-hooks.js', import.meta.url);
  const module = (await import(pathToFileURL(file).href)) as { default?: unknown };
  const exported = module.default ?? module;
  const make = exported as (new () => unknown) & (() => unknown);
  const made: unknown =
    typeof exported !== 'function' ? exported : await (make.prototype ? new make() : make());
  if (typeof (made as Partial<Strategy> | undefined)?.choose === 'function') return made as Strategy;
  throw new Error('its default export has no choose method');
}

async function answer(strategy: Strategy, call: Call): Promise<void> {
  try {
    if ('saved' in call) {
      const { Unpacker } = rulesFor(call.saved.rulesVersion).engine;
      if (!(unpacker instanceof Unpacker)) unpacker = new Unpacker();
    }
    const value = await unpacker.deliver(strategy, call);
    // Parsing drops what can't be sent, such as the methods of a target. The match's side judges it.
    reply({ value: call.method === 'choose' ? (choiceSchema.safeParse(value).data ?? value) : null });
  } catch (thrown) {
    reply(failure(thrown));
  }
}

let unpacker = new Unpacker();
Math.random = () => unpacker.random();
globalThis.console = new Console(new Writable({ write }));
try {
  const source = workerData as BotSource;
  const strategy = await ('module' in source ? importStrategy(source.module) : startProgram(source.command));
  port.on('message', (call: Call) => void answer(strategy, call));
  reply({ notices: NOTICE_NAMES.filter((name) => typeof strategy[name] === 'function') });
} catch (thrown) {
  reply(failure(thrown));
}
