/** Time as rooms and clients see it. Tests hand in a virtual one. */
export interface Clock {
  /** Milliseconds that never go back. */
  now(): number;
  /** From 0 to 1, to spread out what many peers would otherwise do at once. */
  jitter(): number;
  /** Returns a function that cancels the call. */
  after(delayMs: number, action: () => void): () => void;
}
