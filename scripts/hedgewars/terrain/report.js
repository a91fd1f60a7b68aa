/** Prints the comparison: a table of families, or the ticks of one scenario. */
import { distance, tally } from './agreement.js';

const HEADINGS = 'n,2 px,10 px,median px,drowning,n hurt,damage,self 2 px,self 10,self dmg'.split(',');
/** In Lua's units, which are millionths of a pixel per tick. */
const VISIBLE_SPEED = 2000;

const share = (part, whole) => (whole ? `${Math.round((100 * part) / whole)}%` : '-');
const padded = (cells, width) => cells.map((cell) => String(cell).padStart(width)).join('');
const summaryOf = (cases) => ({
  ...tally(cases),
  control: tally(cases.flatMap((each) => each.control ?? [])),
});

function printRow(name, { n, within2, within10, medianPx, sameFate, hurt, damageWithin1, control }) {
  const ours = [n, share(within2, n), share(within10, n), medianPx, share(sameFate, n)];
  const own = [control.within2, control.within10].map((part) => share(part, control.n));
  const damage = [hurt, share(damageWithin1, hurt)];
  console.log(
    name.padEnd(12) + padded([...ours, ...damage, ...own, share(control.damageWithin1, control.hurt)], 10),
  );
}

/** Gives the figures that it prints. */
export function printReport(names, cases, worstCount) {
  const casesOf = (name) => cases.filter(({ family }) => family === name);
  const families = Object.fromEntries(names.map((name) => [name, summaryOf(casesOf(name))]));
  const all = summaryOf(cases);
  console.log('family'.padEnd(12) + padded(HEADINGS, 10));
  for (const [name, summary] of Object.entries({ ...families, all })) printRow(name, summary);
  for (const name of names) {
    const misses = casesOf(name).filter(({ agrees }) => !agrees);
    for (const { id, px, partsAt, want, got } of misses.sort((a, b) => b.px - a.px).slice(0, worstCount))
      console.log(`${id}: ${px} px off, parts at tick ${partsAt}. Hedgewars: ${want}. hogstep: ${got}.`);
  }
  return { all, families };
}

export function printTraces({ trace: real = [] }, { trace: ours = [] }) {
  const apart = (a, b) =>
    !a || !b || distance(a.slice(1), b.slice(1)) > 2 || distance(a.slice(3), b.slice(3)) > VISIBLE_SPEED;
  const longer = real.length < ours.length ? ours : real;
  const first = longer.findIndex((_, index) => apart(real[index], ours[index]));
  if (first < 0) return console.log('The engines agree on every tick.');
  console.log(`Hedgewars | hogstep: tick, x, y, dx, dy. They first differ at tick ${longer[first][0]}.`);
  for (let index = Math.max(first - 5, 0); index < Math.min(first + 15, longer.length); index++)
    console.log(`${padded(real[index] ?? [], 9).padEnd(45)}  |${padded(ours[index] ?? [], 9)}`);
}
