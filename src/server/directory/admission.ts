import type { Services } from '../services.js';

const SAMPLE_MS = 500;
/** Long enough that a stall or a rush of set-ups passes. */
const PATIENCE_MS = 3000;
const LONGEST_WAIT_MS = 10_000;
/** No match runs on the main thread, so if it is busy with fewer rooms than this, they are not the cause. */
const FEW_ROOMS = 20;
/** New rooms may cost more than those that were measured, so each sample gives away only part of what is left. */
const SHARE_GIVEN = 0.25;

/** How many rooms may open until the next sample, and who waits for one. */
class Gate {
  permits = FEW_ROOMS;
  samplesWithout = 0;
  readonly waiting: { untilMs: number; tell: (admitted: boolean) => void }[] = [];

  /** It has had no time for another room for a while. */
  get isShut(): boolean {
    return this.samplesWithout * SAMPLE_MS >= PATIENCE_MS;
  }

  reset(permits: number): void {
    this.permits = permits;
    this.samplesWithout = permits > 0 ? 0 : this.samplesWithout + 1;
  }

  serve(nowMs: number): void {
    const { waiting } = this;
    for (; waiting.length > 0 && this.permits > 0; this.permits--) waiting.shift()!.tell(true);
    while (waiting.length > 0 && (this.isShut || waiting[0]!.untilMs <= nowMs)) waiting.shift()!.tell(false);
  }
}

/**
 * Lets rooms open only as fast as the threads are seen to have time for them, so that none runs late.
 * Costly matches give way to light ones, so they keep out only the creators who have one themselves.
 */
export class Admission {
  private readonly gates = { light: new Gate(), total: new Gate() };
  private readonly shares = { main: 0, light: 0, total: 0 };
  private sampled: { atMs: number; busyMs: number };
  private cancelSample = () => {};

  constructor(
    private readonly services: Pick<Services, 'clock' | 'settings' | 'hosts' | 'busyMs'>,
    private readonly countRooms: () => number,
  ) {
    this.sampled = { atMs: services.clock.now(), busyMs: services.busyMs() };
    this.sampleLater();
  }

  /** Whether it takes no room from that creator, or without one from anybody. */
  isShut(creator?: string): boolean {
    return this.gateFor(creator).isShut;
  }

  /** Resolves to whether one more room may open, after a wait if it can't at once. */
  admit(creator: string): Promise<boolean> {
    const gate = this.gateFor(creator);
    const nowMs = this.services.clock.now();
    return new Promise((tell) => {
      gate.waiting.push({ untilMs: nowMs + LONGEST_WAIT_MS, tell });
      gate.serve(nowMs);
    });
  }

  stop(): void {
    this.cancelSample();
    for (const { waiting } of Object.values(this.gates))
      for (const { tell } of waiting.splice(0)) tell(false);
  }

  private gateFor(creator: string | undefined): Gate {
    return creator !== undefined && this.services.hosts.isHeavy(creator)
      ? this.gates.total
      : this.gates.light;
  }

  private sampleLater(): void {
    this.cancelSample = this.services.clock.after(SAMPLE_MS, () => {
      this.sample();
      this.sampleLater();
    });
  }

  private sample(): void {
    const { clock, hosts } = this.services;
    const [last, atMs, busyMs, rooms] = [
      this.sampled,
      clock.now(),
      this.services.busyMs(),
      this.countRooms(),
    ];
    const latest = { ...hosts.load, main: (busyMs - last.busyMs) / (atMs - last.atMs) };
    this.sampled = { atMs, busyMs };
    const permitsBy = (name: keyof typeof latest) => {
      // One quiet moment shows nothing.
      this.shares[name] = Math.max(latest[name], (latest[name] + this.shares[name]) / 2, Number.EPSILON);
      return this.permitsAt(this.shares[name], rooms);
    };
    const byMain = Math.max(permitsBy('main'), FEW_ROOMS - rooms);
    for (const name of ['light', 'total'] as const) {
      this.gates[name].reset(Math.min(byMain, permitsBy(name)));
      this.gates[name].serve(atMs);
    }
  }

  private permitsAt(share: number, rooms: number): number {
    const limit = this.services.settings.maxBusyPercent / 100;
    if (limit >= 1) return Infinity;
    const fitting = (rooms * (limit - share)) / share;
    // With very few rooms, their average says little about the next.
    const least = fitting >= 1 || share < limit * (1 - SHARE_GIVEN) ? 1 : 0;
    return rooms === 0 ? FEW_ROOMS : Math.max(Math.floor(fitting * SHARE_GIVEN), least);
  }
}
