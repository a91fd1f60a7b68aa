import { Piscina } from 'piscina';
import type { AnyContent, GameJob, GameOutcome, GameRunner } from './game.js';

/** Plays games on this machine. */
export function threadRunner(threads: number): GameRunner<AnyContent> {
  const pool = new Piscina<GameJob<AnyContent>, GameOutcome>({
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
    execArgv: [],
    // An idle thread has to go on hearing from its bots' processes, to reap them.
    atomics: 'disabled',
    // A thread's death also rejects its game, which is where it is handled.
  }).on('error', () => {});
  return { capacity: threads, play: (job) => pool.run(job), close: () => pool.destroy() };
}
