/** How far two playthroughs of one script agree. An event is `[tick, kind, text]`. */

const ofKind = (events, ...kinds) => events.filter(([, kind]) => kinds.includes(kind));
/** Figures in a text, such as a time taken, are left out. */
const gist = ([, kind, text]) => `${kind} ${text.replace(/[\d.]+/g, '#')}`;

/** Who won, what the script said of it, or that the match was still going at the limit. */
export function outcomeOf({ finished, events }) {
  if (!finished) return 'broke off';
  const end = events.findIndex(([, kind]) => kind === 'limit');
  if (end >= 0 && ofKind(events.slice(0, end), 'winner', 'ending').length === 0) return 'goes on';
  const [winner] = ofKind(events, 'winner');
  const won = ofKind(events, 'saved').some(([, , name]) => /Won$/.test(name));
  return `${winner ? `clan ${winner[2]}` : 'ended'}${won ? ', mission won' : ''}`;
}

const isSame = (a, b) =>
  ['health', 'turn'].includes(a[1]) ? `${a.slice(1)}` === `${b.slice(1)}` : gist(a) === gist(b);

/** The index of the first event that differs, or whose time since the one before does by more than `slackTicks`. Or -1. */
export function firstDifference(theirs, ours, slackTicks = Infinity) {
  const gap = (events, at) => events[at][0] - (events[at - 1]?.[0] ?? 0);
  const differs = (_, at) =>
    !theirs[at] ||
    !ours[at] ||
    !isSame(theirs[at], ours[at]) ||
    Math.abs(gap(theirs, at) - gap(ours, at)) > slackTicks;
  return (theirs.length > ours.length ? theirs : ours).findIndex(differs);
}

export function agreement(theirs, ours) {
  const [theirTurns, ourTurns] = [theirs, ours].map(({ events }) => ofKind(events, 'turn'));
  const parted = firstDifference(theirTurns, ourTurns);
  const [theirGists, ourGists] = [theirs, ours].map(
    ({ events }) => new Set(events.map(gist).filter((each) => !each.startsWith('health'))),
  );
  return {
    outcomes: [outcomeOf(theirs), outcomeOf(ours)],
    turns: [theirTurns.length, ourTurns.length],
    /** The turns from the start that the same hogs play. */
    sameTurns: parted < 0 ? theirTurns.length : parted,
    sharedEvents: [...theirGists].filter((each) => ourGists.has(each)).length,
    allEvents: new Set([...theirGists, ...ourGists]).size,
    identical: firstDifference(theirs.events, ours.events) < 0,
    ownErrors: theirs.errors.length === 0 ? ours.errors : [],
  };
}
