import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { summarySchema } from '../match/schemas.js';
import { REFUSAL_CODES } from '../protocol/codes.js';
import { phaseSchema } from '../protocol/shapes.js';
import type { Gateway } from './gateway/gateway.js';
import type { SendBudget } from './gateway/send-budget.js';
import type { HostThread } from './host/host-thread.js';

/** Refusals that no message of the protocol carries. */
const TRANSPORT_CODES = ['bad_request', 'not_found', 'bad_origin', 'too_large'];

/**
 * A registry of its own for each server, since several can share a process. Every series starts at 0, since
 * Prometheus sees no increase in a counter that first appears as 1.
 */
export class Metrics {
  readonly registry = new Registry();
  readonly desyncs = this.counter('hogstep_desyncs_total', 'Wrong hashes from clients');
  readonly refusals = this.counter('hogstep_refusals_total', 'Refused messages, inputs and connections', [
    'code',
  ]);
  readonly matches = this.counter('hogstep_matches_total', 'Matches that ended', ['status']);
  readonly tickLag = new Histogram({
    name: 'hogstep_tick_lag_seconds',
    help: 'How long after their time frames are ready',
    buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5],
    registers: [this.registry],
  });
  readonly botWait = new Histogram({
    name: 'hogstep_bot_wait_seconds',
    help: 'How long bots wait for a thread to think on',
    buckets: [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5],
    registers: [this.registry],
  });
  readonly botFallbacks = this.counter(
    'hogstep_bot_fallbacks_total',
    'Choices of bots that were late or failed',
  );

  constructor() {
    for (const code of [...REFUSAL_CODES, ...TRANSPORT_CODES]) this.refusals.inc({ code }, 0);
    for (const status of summarySchema.shape.status.options) this.matches.inc({ status }, 0);
  }

  watch(
    { registry, directory, connections, services: { settings, hosts, archive } }: Gateway,
    budget: SendBudget,
  ): void {
    const registers = [this.registry];
    const rooms = () => [...registry.rooms.values()];
    new Gauge({
      name: 'hogstep_rooms',
      help: 'Open rooms',
      labelNames: ['phase'],
      registers,
      collect() {
        for (const phase of phaseSchema.options)
          this.set({ phase }, rooms().filter(({ record }) => record.phase === phase).length);
      },
    });
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge('hogstep_clients', 'Open connections', () => connections.total);
    gauge(
      'hogstep_stalled_rooms',
      'Rooms that wait for the store',
      () => rooms().filter(({ outbox }) => outbox.stalled).length,
    );
    gauge(
      'hogstep_throttled_rooms',
      'Rooms whose match is slowed, as it wants more than its share',
      () => rooms().filter(({ play }) => play && !play.isOver && play.pace.value !== null).length,
    );
    gauge('hogstep_max_rooms', 'How many rooms the node may have', () => settings.maxRooms);
    gauge('hogstep_draining', '1 while the node drains', () => Number(registry.draining));
    gauge('hogstep_cut_off', '1 while the node is out of touch with Redis', () => Number(directory.isCutOff));
    gauge('hogstep_buffered_bytes', 'What waits for slow readers', () => budget.bytes);
    gauge('hogstep_archive_backlog', 'Results that wait for the database', () => archive.backlog);
    gauge('hogstep_threads', 'Threads that run matches', () => hosts.threads.length);
    const byThread = (name: string, help: string, read: (thread: HostThread) => number) =>
      new Gauge({
        name,
        help,
        labelNames: ['thread', 'lane'],
        registers,
        collect() {
          this.reset();
          // Threads start as they are needed.
          if (hosts.threads.length === 0) this.set({ thread: 0, lane: 'shared' }, 0);
          hosts.threads.forEach((each, thread) => this.set({ thread, lane: each.lane }, read(each)));
        },
      });
    byThread('hogstep_thread_matches', 'Matches on each thread', ({ placements }) => placements.size);
    byThread('hogstep_thread_busy_ratio', 'How much of its time each thread works', ({ share }) => share);
    gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss());
    gauge(
      'nodejs_heap_size_used_bytes',
      'The heap in use on the main thread',
      () => process.memoryUsage().heapUsed,
    );
    const total = (name: string, help: string, read: () => number) =>
      new Counter({
        name,
        help,
        registers,
        collect() {
          this.reset();
          this.inc(read());
        },
      });
    total('hogstep_thread_deaths_total', 'Threads that died and were replaced', () => hosts.deaths);
    total('process_cpu_seconds_total', 'User and system CPU time', () => {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    });
  }

  private counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }
}
