/** Measures how far two engines' answers to scenarios agree. */
const NEAR_PX = 2;
const FAR_PX = 10;

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Where the gear was on each tick. runner.lua describes the letters of a path. */
function placesOf({ from, path }) {
  let [x, y] = from;
  return Array.from(path.matchAll(/\((-?\d+),(-?\d+)\)|./g), ([letter, right, down]) => {
    const code = letter.charCodeAt(0) - 'a'.charCodeAt(0);
    return [(x += Number(right ?? Math.floor(code / 5) - 2)), (y += Number(down ?? (code % 5) - 2))];
  });
}

/** The first tick on which two paths are apart, or null if they never are, or one is not known. */
function partingTick(want, got) {
  if (!want.path || !got.path) return null;
  const [a, b] = [placesOf(want), placesOf(got)];
  for (let index = 0; index < Math.max(a.length, b.length); index++)
    if (distance(a[index] ?? a.at(-1), b[index] ?? b.at(-1)) > NEAR_PX) return want.from[2] + index;
  return null;
}

const describe = ({ how, to, damage }) => `${how} at ${to}, damage ${damage}`;

export function judge(id, want, got) {
  const px = Math.round(distance(want.to, got.to) * 10) / 10;
  const sameDamage = Math.abs(want.damage - got.damage) <= 1;
  return {
    id,
    family: id.split('/')[1],
    px,
    sameDamage,
    agrees: px <= NEAR_PX && sameDamage,
    hurts: want.damage > 0 || got.damage > 0,
    sameFate: (want.how === 'water') === (got.how === 'water'),
    partsAt: partingTick(want, got),
    want: describe(want),
    got: describe(got),
    control: want.control && judge(id, { ...want, control: undefined }, want.control),
  };
}

/** Counts of what `judge` found. Damage is counted only where either engine did any. */
export function tally(cases) {
  const count = (test) => cases.filter(test).length;
  return {
    n: cases.length,
    within2: count(({ px }) => px <= NEAR_PX),
    within10: count(({ px }) => px <= FAR_PX),
    medianPx: cases.map(({ px }) => px).sort((a, b) => a - b)[cases.length >> 1],
    sameFate: count(({ sameFate }) => sameFate),
    hurt: count(({ hurts }) => hurts),
    damageWithin1: count(({ hurts, sameDamage }) => hurts && sameDamage),
  };
}
