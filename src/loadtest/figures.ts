import { createHistogram, type RecordableHistogram } from 'node:perf_hooks';

export interface Percentiles {
  p50: number;
  p90: number;
  p99: number;
  max: number;
}

/** Times in milliseconds, kept in constant memory. */
class Times {
  private readonly microseconds: RecordableHistogram = createHistogram();

  add(ms: number): void {
    this.microseconds.record(Math.max(Math.round(ms * 1000), 1));
  }

  /** Null if there are none. */
  percentiles(): Percentiles | null {
    const at = (percent: number) => Math.round(this.microseconds.percentile(percent) / 10) / 100;
    return this.microseconds.count === 0 ? null : { p50: at(50), p90: at(90), p99: at(99), max: at(100) };
  }
}

/** What the clients of a load test count. */
export class Figures {
  /** Times and traffic count only while this is set. Failures always do. */
  measuring = false;
  readonly latency = new Times();
  readonly tickLag = new Times();
  inputs = 0;
  frames = 0;
  turns = 0;
  matches = 0;
  lateInputs = 0;
  verifiedHashes = 0;
  desyncs = 0;
  readonly refusals: Record<string, number> = Object.create(null) as Record<string, number>;
  /** The first message of each code. */
  readonly causes = new Map<string, string>();

  refuse({ code, message }: { code: string; message: string }): void {
    this.refusals[code] = (this.refusals[code] ?? 0) + 1;
    if (!this.causes.has(code)) this.causes.set(code, message);
  }
}
