/** Who plays whom. This is a pure function of those who wait. */

/** How far apart two strengths may be at once, and how that widens with each second of waiting. */
const FIRST_WINDOW = 100;
const WINDOW_PER_SECOND = 25;
/** How many neighbours a ticket tries, which keeps a round's cost in step with the queue's length. */
const MAX_TRIED = 24;

/** One player, or friends who stay on one side. */
export interface Ticket {
  size: number;
  /** The mean of its players'. */
  strength: number;
  waitedMs: number;
}

interface Link<T> {
  ticket: T;
  window: number;
  weaker?: Link<T>;
  stronger?: Link<T>;
  isPaired: boolean;
}

/** The most even way to put tickets on two sides, neither of which has more than `teamSize`. */
function split<T extends Ticket>(tickets: readonly T[], teamSize: number): [T[], T[]] | undefined {
  let best: { mask: number; gap: number } | undefined;
  // The last ticket stays on the second side, since sides that are swapped are the same.
  for (let mask = 0; mask < 1 << (tickets.length - 1); mask++) {
    let [first, second, gap] = [0, 0, 0];
    tickets.forEach(({ size, strength }, at) => {
      if (mask & (1 << at)) [first, gap] = [first + size, gap + size * strength];
      else [second, gap] = [second + size, gap - size * strength];
    });
    if (first <= teamSize && second <= teamSize && Math.abs(gap) < (best?.gap ?? Infinity))
      best = { mask, gap: Math.abs(gap) };
  }
  const side = (bit: number) => tickets.filter((_, at) => ((best!.mask >> at) & 1) === bit);
  return best && [side(1), side(0)];
}

/** Takes the nearest tickets that all accept each other, until both sides are full. */
function gather<T extends Ticket>(anchor: Link<T>, teamSize: number): Link<T>[] | undefined {
  const gap = (a: Link<T>, b?: Link<T>) => (b ? Math.abs(a.ticket.strength - b.ticket.strength) : Infinity);
  const group = [anchor];
  let missing = 2 * teamSize - anchor.ticket.size;
  let { weaker, stronger } = anchor;
  for (let tried = 0; missing > 0 && tried < MAX_TRIED; tried++) {
    const next = gap(anchor, weaker) <= gap(anchor, stronger) ? weaker : stronger;
    if (!next || gap(anchor, next) > anchor.window) break;
    if (next === weaker) weaker = next.weaker;
    else stronger = next.stronger;
    if (group.some((other) => gap(other, next) > Math.min(other.window, next.window))) continue;
    const tickets = [...group, next].map(({ ticket }) => ticket);
    if (next.ticket.size > missing || (tickets.some(({ size }) => size > 1) && !split(tickets, teamSize)))
      continue;
    group.push(next);
    missing -= next.ticket.size;
  }
  return missing === 0 ? group : undefined;
}

/** Gives up to `limit` matches, each as its two sides. Those who have waited longest choose first. */
export function pair<T extends Ticket>(tickets: readonly T[], teamSize: number, limit = Infinity) {
  const links: Link<T>[] = tickets
    .map((ticket) => ({
      ticket,
      window: FIRST_WINDOW + (WINDOW_PER_SECOND * ticket.waitedMs) / 1000,
      weaker: undefined,
      stronger: undefined,
      isPaired: false,
    }))
    .sort((a, b) => a.ticket.strength - b.ticket.strength || b.window - a.window);
  links.forEach((link, at) => Object.assign(link, { weaker: links[at - 1], stronger: links[at + 1] }));
  const matches: [T[], T[]][] = [];
  for (const anchor of links.sort((a, b) => b.window - a.window)) {
    if (matches.length >= limit) break;
    const group = anchor.isPaired ? undefined : gather(anchor, teamSize);
    if (!group) continue;
    for (const link of group) {
      link.isPaired = true;
      if (link.weaker) link.weaker.stronger = link.stronger;
      if (link.stronger) link.stronger.weaker = link.weaker;
    }
    matches.push(
      split(
        group.map(({ ticket }) => ticket),
        teamSize,
      )!,
    );
  }
  return matches;
}
