import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { redisName } from '../../node/redis-url.js';
import { commaList, redisOption, wholeNumber } from '../options.js';
import { note, print } from '../terminal.js';

async function work({ redis, workers, bots = [] }: { redis: string; workers?: number; bots?: string[] }) {
  const { sourceOf } = await import('../../node/bots/source.js');
  const { BOT_NAMES } = await import('../../rules/bots.js');
  const { startWorker } = await import('../../tournament/queue/worker.js');
  for (const bot of bots) if (!BOT_NAMES.includes(bot)) sourceOf(bot);
  const stopped = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  const { denied, stop } = await startWorker(redis, {
    threads: workers ?? availableParallelism(),
    bots,
    note,
  });
  print(`hogstep is waiting for games on ${redisName(redis)}`);
  await Promise.race([stopped, denied]).finally(stop);
}

export const workerCommand = () =>
  new Command('worker')
    .description('play the games of `hogstep tournament --redis`')
    .addOption(redisOption("the tournaments' Redis").env('HOGSTEP_REDIS').makeOptionMandatory())
    .option('--workers <n>', 'games at a time (default: one for each core)', wholeNumber(1, 1024))
    .option('--bots <a,b,...>', 'your own bots that it may run, named as in the tournament', commaList)
    .action(work);
