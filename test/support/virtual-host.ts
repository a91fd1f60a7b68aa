import { Host } from '../../src/server/host/host.js';

const STOPPED = new Error('the round is over its limit');

/**
 * A real host in this thread, on the virtual clock. Work takes no time, but for what `server.stepMs`
 * says of each step, for which the host is then busy.
 */
export class VirtualHost {
  alive = true;
  busyMs = 0;
  freeAtMs = 0;
  /** The time that this round has taken, and at which it is stopped. */
  roundMs = 0;
  limitMs = Infinity;
  running = 0;
  isScheduled = false;

  constructor(server, clock, lane, listener) {
    Object.assign(this, { server, clock, lane, listener, toHost: this.pipe(), toMain: this.pipe() });
    this.host = new Host(lane, {
      now: () => this.now(),
      withinTime: (limitMs, work) => this.within(limitMs, work),
      wasRunning: () => true,
      onRunning: (match) => this.meter((this.running = match)),
      onLate: (reply) => this.report([reply]),
    });
    server.hosts.add(this);
  }

  /** The matches that it has loaded. */
  get matches() {
    return [...this.host.matches.values()].flatMap(({ recorder }) => recorder?.match ?? []);
  }

  post(commands) {
    const copy = structuredClone(commands);
    this.toHost(() => {
      this.host.receive(copy);
      this.schedule();
    });
  }

  async terminate() {
    this.die('it was ended');
  }

  /** What it has sent and has yet to arrive is lost too. */
  die(cause = 'it was killed') {
    if (!this.server.hosts.delete(this)) return;
    this.alive = false;
    this.clock.after(0, () => this.listener.onExit(cause, this.running));
  }

  pipe() {
    let lastMs = 0;
    return (deliver, afterMs = 0) => {
      lastMs = Math.max(lastMs, this.clock.now() + afterMs + this.server.delay.batch());
      this.clock.after(lastMs - this.clock.now(), () => this.alive && deliver());
    };
  }

  schedule() {
    if (this.isScheduled || !this.host.isBusy) return;
    this.isScheduled = true;
    this.clock.after(Math.max(this.freeAtMs - this.clock.now(), 0), () => this.alive && this.work());
  }

  work() {
    const replies = this.host.work();
    // Outside a time limit, a step that never returns hangs the thread.
    if (this.roundMs === Infinity) return void (this.running = this.hungOn);
    this.busyMs += this.roundMs;
    this.freeAtMs = this.clock.now() + this.roundMs;
    this.report(replies);
    [this.roundMs, this.isScheduled] = [0, false];
    this.schedule();
  }

  report(replies) {
    const report = structuredClone({ replies, busyMs: this.busyMs });
    this.toMain(() => this.listener.onReport(report), this.roundMs);
  }

  /** Nothing can unwind the host as V8 does, so a round that is over its limit is stopped at its next look at the time. */
  now() {
    if (this.limitMs < Infinity && this.roundMs >= this.limitMs) throw STOPPED;
    return this.clock.now() + this.roundMs;
  }

  within(limitMs, work) {
    this.limitMs = this.roundMs + limitMs;
    try {
      work();
      return true;
    } catch (error) {
      if (error !== STOPPED) throw error;
      return false;
    } finally {
      this.limitMs = Infinity;
    }
  }

  meter(id) {
    const recorder = this.host.matches.get(id)?.recorder;
    if (!recorder || Object.hasOwn(recorder, 'step')) return;
    const step = recorder.step.bind(recorder);
    recorder.step = (ticks) => {
      this.roundMs = Math.min(
        this.roundMs + this.server.stepMs(recorder.match, ticks, this.lane),
        this.limitMs,
      );
      if (this.roundMs < this.limitMs) return step(ticks);
      this.hungOn = id;
      throw new Error('the step does not return');
    };
  }
}
