/** Insertions, deletions, replacements and swaps of neighbours, whatever the case. */
function distance(one: string, other: string): number {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  let [twoBack, oneBack]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? twoBack[j - 2]! + 1 : Infinity;
      const replaced = oneBack[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(oneBack[j]! + 1, row[j - 1]! + 1, replaced, swapped);
    }
    [twoBack, oneBack] = [oneBack, row];
  }
  return oneBack[b.length]!;
}

/** The name that was most likely meant, if any is close. */
export function nearest(given: string, names: Iterable<string>, maxEdits = 3): string | undefined {
  let best: string | undefined;
  let toBeat = Math.min(Math.floor(given.length / 3), maxEdits) + 1;
  for (const name of names) {
    const edits = Math.abs(name.length - given.length) < toBeat ? distance(given, name) : Infinity;
    if (edits < toBeat && name !== given) [best, toBeat] = [name, edits];
  }
  return best;
}

/** The end of a message about an unknown name. */
export function suggestion(given: string, names: Iterable<string>): string {
  const name = nearest(given, names);
  return name === undefined ? '' : `; did you mean ${name}?`;
}
