import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { phaseSchema } from '../protocol/shapes.js';
import type { Hub } from './hub.js';

/** A registry of its own for each server, since several can share a process. */
export class Metrics {
  readonly registry = new Registry();
  readonly desyncs = this.counter('hogstep_desyncs_total', 'Wrong hashes from clients');
  readonly refusals = this.counter('hogstep_refusals_total', 'Refused messages, inputs and connections', [
    'code',
  ]);
  readonly matches = this.counter('hogstep_matches_total', 'Matches that ended', ['status']);
  readonly tickLag = new Histogram({
    name: 'hogstep_tick_lag_seconds',
    help: 'How late rooms are stepped',
    buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5],
    registers: [this.registry],
  });

  watch(hub: Hub): void {
    const registers = [this.registry];
    const rooms = () => [...hub.rooms.values()];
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
    gauge('hogstep_clients', 'Open connections', () => hub.connections.total);
    gauge(
      'hogstep_stalled_rooms',
      'Rooms that wait for the store',
      () => rooms().filter(({ outbox }) => outbox.stalled).length,
    );
    gauge('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss());
    gauge(
      'nodejs_heap_size_used_bytes',
      'The heap in use on the main thread',
      () => process.memoryUsage().heapUsed,
    );
    new Counter({
      name: 'process_cpu_seconds_total',
      help: 'User and system CPU time',
      registers,
      collect() {
        const { user, system } = process.cpuUsage();
        this.reset();
        this.inc((user + system) / 1e6);
      },
    });
  }

  private counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }
}
