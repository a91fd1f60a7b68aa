import { setTimeout as sleep } from 'node:timers/promises';
import { dialWebSocket, socketUrl } from '../client/socket.js';
import { HogstepError } from '../encoding/errors.js';
import type { MatchSettings } from '../match/index.js';
import { Figures } from './figures.js';
import { serverFigures } from './server-figures.js';
import { Table } from './table.js';

const ROOMS_OPENED_AT_ONCE = 4;
/** Until the last room's first turn is under way. */
const WARM_UP_MS = 4000;

export interface LoadPlan {
  server: string;
  token: string | undefined;
  rooms: number;
  seconds: number;
  settings: MatchSettings;
  inputsPerSecond: number;
  spectators: number;
  /** In how many rooms a client simulates. */
  verifiedRooms: number;
}

export type LoadReport = Awaited<ReturnType<typeof runLoad>>;

const rounded = (value: number) => Math.round(value * 100) / 100;

/** Opens the rooms, and then measures. A room whose match ends is replaced, and one that fails is not. */
export async function runLoad(plan: LoadPlan, note: (text: string) => void) {
  const figures = new Figures();
  const common = { ...plan, dial: dialWebSocket(socketUrl(plan.server)) };
  const cache = new Map<string, Uint8Array>();
  const tables = new Set<Table>();
  let running = true;

  async function open(number: number): Promise<boolean> {
    const table = new Table(figures, {
      ...common,
      verifyWith: number < plan.verifiedRooms ? cache : undefined,
    });
    tables.add(table);
    void table.ended.then((finished) => tables.delete(table) && finished && running && open(number));
    return table.open();
  }

  try {
    const startMs = performance.now();
    if (!(await open(0))) throw new HogstepError(...[...figures.causes][0]!);
    let [next, roomsOpened] = [1, 1];
    const lane = async () => {
      while (next < plan.rooms) if (await open(next++)) roomsOpened++;
    };
    await Promise.all(Array.from({ length: ROOMS_OPENED_AT_ONCE }, lane));
    const openingSeconds = rounded((performance.now() - startMs) / 1000);
    note(
      `opened ${roomsOpened} of ${plan.rooms} rooms in ${openingSeconds} s; measuring for ${plan.seconds} s`,
    );
    await sleep(WARM_UP_MS);

    const before = await serverFigures(plan.server);
    const [fromMs, ownCpu] = [performance.now(), process.cpuUsage()];
    figures.measuring = true;
    await sleep(plan.seconds * 1000);
    figures.measuring = false;
    const seconds = (performance.now() - fromMs) / 1000;
    const { user, system } = process.cpuUsage(ownCpu);
    const after = await serverFigures(plan.server);
    for (const [code, message] of figures.causes) note(`${code}: ${message}`);
    return {
      rooms: roomsOpened,
      clients: roomsOpened * (2 + plan.spectators),
      seconds: rounded(seconds),
      openingSeconds,
      inputsPerSecond: rounded(figures.inputs / seconds),
      framesPerSecond: rounded(figures.frames / seconds),
      turns: figures.turns,
      matches: figures.matches,
      latencyMs: figures.latency.percentiles(),
      tickLagMs: figures.tickLag.percentiles(),
      lateInputs: figures.lateInputs,
      refusals: { ...figures.refusals },
      verifiedHashes: figures.verifiedHashes,
      desyncs: figures.desyncs,
      serverCores:
        before &&
        after &&
        rounded((1000 * (after.cpuSeconds - before.cpuSeconds)) / (after.atMs - before.atMs)),
      serverMebibytes: after && Math.round(after.residentBytes / 2 ** 20),
      ownCores: rounded((user + system) / 1e6 / seconds),
    };
  } finally {
    running = false;
    for (const table of tables) table.close();
  }
}
