/** Lists scenarios, and writes the one Lua script that plays them on either engine. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';

const lua = (name) => fs.readFileSync(new URL(`${name}.lua`, import.meta.url), 'utf8');

/** Each group is a Lua file, in which a family is a line that starts to define `FAMILIES.name`. */
export const GROUPS = Object.fromEntries(
  ['shots', 'hogs'].map((group) => [
    group,
    Array.from(lua(group).matchAll(/^(?:function )?FAMILIES\.(\w+)/gm), ([, name]) => name),
  ]),
);
export const FAMILIES = Object.values(GROUPS).flat();

/** A scenario depends only on the seed and its id, so it is set up the same alone as among others. */
export function scenarios({ seed, families, count }, map) {
  return families.flatMap((family) =>
    Array.from({ length: count }, (_, index) => {
      const id = `${map}/${family}/${index + 1}`;
      const hash = createHash('sha256').update(`${seed} ${id}`).digest();
      return { id, family, seed: 1 + (hash.readUInt32BE() % 2147483646) };
    }),
  );
}

/** These cut through land that blasts can't harm, which would change every later scenario of their match. */
const DIGGING = ['drill', 'bullet', 'deagle', 'firepunch', 'blowtorch', 'pickhammer', 'kamikaze'];

/** The scenarios of one map, in lists that can each share a match. */
export function matchesOf(plan, map) {
  const all = scenarios(plan, map);
  const digs = ({ family }) => DIGGING.includes(family);
  const lists = [all.filter((each) => !digs(each)), ...all.filter(digs).map((each) => [each])];
  return lists.filter((list) => list.length > 0);
}

export function scriptOf(list, { nudge = false, trace = false } = {}) {
  return [
    `local NUDGE, TRACE = ${nudge}, ${trace}`,
    'local SCENARIOS = {',
    ...list.map(({ id, family, seed }) => `  { id = "${id}", family = "${family}", seed = ${seed} },`),
    '}',
    lua('stage'),
    ...Object.keys(GROUPS).map((group) => `do\n${lua(group)}end`),
    lua('runner'),
  ].join('\n');
}
