import { Command } from 'commander';
import type { Percentiles } from '../../loadtest/figures.js';
import type { LoadReport } from '../../loadtest/run.js';
import { jsonOption, wholeNumber } from '../options.js';
import { note, print, printJson } from '../terminal.js';

interface LoadFlags {
  server: string;
  rooms: number;
  seconds: number;
  map?: string;
  maxTicks?: number;
  rate: number;
  spectators: number;
  verify?: number;
  json?: boolean;
}

/** A load test that is this busy measures itself as much as the server. */
const BUSY_CORES = 0.85;

const spread = (times: Percentiles | null) =>
  times ? `p50 ${times.p50}, p90 ${times.p90}, p99 ${times.p99}, max ${times.max} ms` : 'none measured';

function show(report: LoadReport): void {
  const refusals = Object.entries(report.refusals).map(([code, count]) => `${count} ${code}`);
  print(`${report.rooms} rooms and ${report.clients} clients, for ${report.seconds} s`);
  print(`Traffic:         ${report.inputsPerSecond} inputs and ${report.framesPerSecond} frames a second`);
  print(`Play:            ${report.turns} turns and ${report.matches} matches ended`);
  print(`Input to frame:  ${spread(report.latencyMs)}`);
  print(`Tick lag:        ${spread(report.tickLagMs)}`);
  print(`Refusals:        ${refusals.join(', ') || 'none'}`);
  print(`Desyncs:         ${report.desyncs}, in ${report.verifiedHashes} hashes`);
  if (report.serverCores !== null)
    print(`Server:          ${report.serverCores} cores, ${report.serverMebibytes} MiB`);
}

async function loadtest({ map, maxTicks, rate, verify, json, ...flags }: LoadFlags): Promise<void> {
  const { runLoad } = await import('../../loadtest/run.js');
  const plan = {
    ...flags,
    token: process.env.HOGSTEP_TOKEN,
    settings: { map, maxTicks },
    inputsPerSecond: rate,
    verifiedRooms: verify ?? Math.ceil(flags.rooms / 50),
  };
  const report = await runLoad(plan, note);
  if (report.ownCores > BUSY_CORES)
    note('warning: the load test itself was busy; spread it over several processes');
  if (json) printJson(report);
  else show(report);
  if (report.desyncs > 0 || Object.keys(report.refusals).length > 0) process.exitCode = 1;
}

export const loadtestCommand = () =>
  new Command('loadtest')
    .description('play many matches on a server of yours, and measure it')
    .requiredOption('--server <url>', "the server's http:// URL")
    .requiredOption('--rooms <n>', 'rooms of two players', wholeNumber(1, 20_000))
    .requiredOption(
      '--seconds <n>',
      'for how long to measure, once all rooms are open',
      wholeNumber(1, 86_400),
    )
    .option('--map <name>', "one of the server's maps for two teams; without one, land is generated")
    .option('--max-ticks <n>', 'end each match here, after which a new room opens', wholeNumber(1000, 2e9))
    .option('--rate <n>', 'inputs a second in each room', wholeNumber(4, 100), 5)
    .option('--spectators <n>', 'in each room', wholeNumber(0, 10_000), 0)
    .option('--verify <n>', 'rooms in which a client simulates (default: one in 50)', wholeNumber(0, 20_000))
    .addOption(jsonOption())
    .action(loadtest);
