// The command that plays Hedgewars' stock scripts on both engines, and compares them. See docs/fidelity.md.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { need, runCommand, wholeNumber } from './command.js';
import { agreement, firstDifference } from './content/agreement.js';
import { onHedgewars, onHogstep, subjects } from './content/subjects.js';

const HELP = `Usage: node scripts/hedgewars/playthrough.js RECORDING [options]

Plays every stock style, scripted map and mission to its end with one scripted player, on Hedgewars'
engine and on hogstep, and compares their turns, events and outcomes. Hedgewars' side is kept in the
JSON file RECORDING, and is played only where that lacks it.

  --only PATTERN  the scripts whose paths match this regular expression
  --minutes N     of game time, after which a match is stopped (default 20)
  --again         play Hedgewars' side again, as after a change to the player
  --explain N     show N events from where the two part, in content or in time
  --build DIR     a built checkout of hogstep (default: this one)`;

/** An explanation also starts where an event is this much earlier or later. */
const SLACK_TICKS = 400;

const text = (value) => ({ type: 'string', default: value });
const OPTIONS = {
  only: text(''),
  minutes: text('20'),
  explain: text('0'),
  build: text(path.join(import.meta.dirname, '../..')),
  again: { type: 'boolean' },
  help: { type: 'boolean' },
};

function explain(theirs, ours, count) {
  const parted = firstDifference(theirs.events, ours.events, SLACK_TICKS);
  if (parted < 0 || count === 0) return;
  const shown = (event) => (event?.join(' ') ?? '').slice(0, 50);
  for (let at = Math.max(parted - 3, 0); at < parted + count && (theirs.events[at] || ours.events[at]); at++)
    console.log(`    ${shown(theirs.events[at]).padEnd(50)} | ${shown(ours.events[at])}`);
}

function printRow(name, { outcomes, turns, sameTurns, sharedEvents, allEvents, identical, ownErrors }) {
  const outcome = outcomes[0] === outcomes[1] ? outcomes[0] : `${outcomes.join(' BUT HERE ')}`;
  const events = identical ? 'identical' : `${sharedEvents} of ${allEvents} events`;
  console.log(`${name}: ${outcome}; turns ${turns.join(' and ')}, ${sameTurns} alike; ${events}`);
  for (const error of ownErrors.slice(0, 3)) console.log(`    error: ${error}`);
}

function printTotals(rows) {
  const totals = {};
  for (const kind of new Set(rows.map((row) => row.kind))) {
    const own = rows.filter((row) => row.kind === kind);
    const sum = (of) => own.reduce((total, row) => total + Number(of(row)), 0);
    const percent = (part, whole) => Math.round((100 * sum(part)) / sum(whole));
    const ends = (side) => sum(({ outcomes }) => !['goes on', 'broke off'].includes(outcomes[side]));
    totals[kind] = {
      scripts: own.length,
      'end there': ends(0),
      'end here': ends(1),
      'same outcome': sum(({ outcomes }) => outcomes[0] === outcomes[1]),
      identical: sum((row) => row.identical),
      'turns %': percent(
        (row) => row.sameTurns,
        (row) => Math.max(...row.turns),
      ),
      'events %': percent(
        (row) => row.sharedEvents,
        (row) => row.allEvents,
      ),
      'errors only here': sum((row) => row.ownErrors.length > 0),
    };
  }
  console.table(totals);
}

await runCommand('playthrough', async () => {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (flags.help) return console.log(HELP);
  need(positionals.length === 1, 'name one file for the recording');
  const [file] = positionals;
  const limitTicks = wholeNumber('minutes', flags.minutes, 1, 240) * 60_000;
  const shownEvents = wholeNumber('explain', flags.explain, 0, 10_000);
  const hogstep = await import(pathToFileURL(path.resolve(flags.build, 'dist/index.js')));
  const recording = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
  const rows = [];
  for (const subject of subjects().filter((each) => RegExp(flags.only).test(each.path))) {
    const key = `${subject.path} ${limitTicks}`;
    if (flags.again || !recording[key]) {
      recording[key] = await onHedgewars(hogstep, subject, limitTicks);
      fs.writeFileSync(file, JSON.stringify(recording));
    }
    const ours = onHogstep(hogstep, subject, limitTicks);
    rows.push({ kind: subject.kind, ...agreement(recording[key], ours) });
    printRow(subject.map ?? path.basename(subject.path, '.lua'), rows.at(-1));
    explain(recording[key], ours, shownEvents);
  }
  printTotals(rows);
});
