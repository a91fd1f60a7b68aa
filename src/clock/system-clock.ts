import type { Clock } from './clock.js';

export const systemClock: Clock = {
  now: () => performance.now(),
  jitter: () => Math.random(),
  after(delayMs, action) {
    const timer = setTimeout(action, delayMs);
    return () => clearTimeout(timer);
  },
};
