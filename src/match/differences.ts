/** Finds the fields in which two peers' states differ, for a desync report. */
import { SECTIONS, type Description, type Section } from './sections.js';

const MAX_DIFFERENCES = 50;
const MAX_SHOWN_LENGTH = 80;

export interface Difference {
  section: Section;
  /** Such as "gear 17 dx". */
  field: string;
  server: string;
  client: string;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Whether two pieces of plain data are equal, in whatever order their fields are. */
export function isSame(ours: unknown, theirs: unknown): boolean {
  if (!isObject(ours) || !isObject(theirs)) return ours === theirs;
  for (const key in ours) if (!isSame(ours[key], theirs[key])) return false;
  for (const key in theirs) if (ours[key] === undefined && theirs[key] !== undefined) return false;
  return true;
}

const show = (value: unknown) => (JSON.stringify(value) ?? 'absent').slice(0, MAX_SHOWN_LENGTH);

function* walk(field: string, ours: unknown, theirs: unknown): Generator<Omit<Difference, 'section'>> {
  if (isObject(ours) && isObject(theirs)) {
    for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
      yield* walk(`${field} ${key.slice(0, MAX_SHOWN_LENGTH)}`, ours[key], theirs[key]);
    }
  } else if (ours !== theirs) {
    yield { field: field.trim(), server: show(ours), client: show(theirs) };
  }
}

/** Gears are paired by id, so that one extra gear doesn't make all later ones differ. */
function gearsById(gears: unknown): unknown {
  if (!Array.isArray(gears)) return gears;
  return Object.fromEntries(gears.filter(isObject).map((gear) => [`gear ${show(gear.id)}`, gear]));
}

/** The client's description is untrusted, and may be of any shape. */
export function differences(server: Description, client: unknown): Difference[] {
  return SECTIONS.flatMap((section) => {
    const theirs = isObject(client) ? client[section] : undefined;
    const fields =
      section === 'gears'
        ? walk('', gearsById(server.gears), gearsById(theirs))
        : walk(
            section === 'rng' || section === 'land' || section === 'script' ? section : '',
            server[section],
            theirs,
          );
    const found: Difference[] = [];
    for (const field of fields) if (found.push({ section, ...field }) === MAX_DIFFERENCES) break;
    return found;
  });
}
