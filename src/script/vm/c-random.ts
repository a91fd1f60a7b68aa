/**
 * C's `rand` and `srand`, which are behind `math.random`, with the sequences that they have on GNU/Linux: each
 * number is the sum of those 3 and 31 places before it. The state lies in an unused corner of Lua's memory, so
 * forks and snapshots have it.
 */
const LONG_LAG = 31;
const SHORT_LAG = 3;
/** In words: the ring of the last numbers, and the place of the oldest in it. */
const RING_AT = 64;
const OLDEST_AT = RING_AT + LONG_LAG;
const DISCARDED = 310;

export function nextRandom(words: Int32Array): number {
  const oldest = words[OLDEST_AT]!;
  const sum = words[RING_AT + oldest]! + words[RING_AT + ((oldest + LONG_LAG - SHORT_LAG) % LONG_LAG)]!;
  words[RING_AT + oldest] = sum;
  words[OLDEST_AT] = (oldest + 1) % LONG_LAG;
  return sum >>> 1;
}

/** Fills the ring from the "minimal standard" generator of Park and Miller. */
export function seedRandom(words: Int32Array, seed: number): void {
  const modulus = 0x7fffffff;
  for (let place = 0, value = seed || 1; place < LONG_LAG; place++) {
    words[RING_AT + place] = value;
    value = (((value * 16807) % modulus) + modulus) % modulus;
  }
  words[OLDEST_AT] = SHORT_LAG;
  for (let count = 0; count < DISCARDED; count++) nextRandom(words);
}
