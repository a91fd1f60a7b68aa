/** Turns what happened in a trial match into problems. */
import { summarise } from '../match/index.js';
import { reportDoubt, type Inspection } from './check-files.js';
import { FUEL_LIMITS, FUEL_NAMES, type Trial } from './trial.js';

/** Other players and other seeds will burn more than this one match did. */
const SAFE_SHARE = 0.5;

/** @param place The file to blame for what names none. */
export function reportTrial({ match, fuel, difference }: Trial, place: string, inspection: Inspection): void {
  const { locate, problems } = inspection;
  const paths = match.bundle.files.map(({ path }) => path);
  for (const file of match.bundle.files) reportDoubt(inspection, file);
  for (const error of match.scriptErrors) {
    const [, named = '', at = '1', message = error] = /^(.+?\.lua):(\d+): (.*)$/s.exec(error) ?? [];
    // Lua cuts the start off a long name.
    const isNamed = (path: string) =>
      named.startsWith('...') ? path.endsWith(named.slice(3)) : path === named;
    const path = paths.find((each) => (named ? isNamed(each) : error.startsWith(`the script ${each} `)));
    const [file, line] = [(path && locate(path)) ?? place, path ? Number(at) : 1];
    const isKnown = problems.hasError(
      file,
      (each) => each.message.startsWith('syntax error') || (named !== '' && each.line === line),
    );
    if (!isKnown) problems.add('error', file, line, path ? message : error);
  }
  if (summarise(match).test === 'failed') problems.add('error', place, 1, "the script's test failed");
  if (difference) problems.add('error', place, 1, difference);
  if (match.outcome?.status === 'aborted') return;
  for (const [key, words] of FUEL_NAMES) {
    if (fuel[key] <= FUEL_LIMITS[key] * SAFE_SHARE) continue;
    problems.add(
      'warning',
      place,
      1,
      `the scripts burn ${fuel[key]} fuel ${words}; the limit is ${FUEL_LIMITS[key]}`,
    );
  }
}
