/** The stock maps, styles and missions that have a script, and how each engine plays one of them. */
import fs from 'node:fs';
import { playOnHedgewars } from '../frontend.js';
import { HEDGEWARS_DATA } from '../installation.js';

const SCRIPT = 'Scripts/Playthrough.lua';
const TEAMS = 2;
const HOGS = 2;
/** EndGame takes 3,000 ticks. */
const FAREWELL_TICKS = 10_000;
const TIMEOUT_SECONDS = 600;
/** It is a library of its campaign. */
const NO_MISSION = /global_functions/;

const ownLua = (name) => fs.readFileSync(new URL(name, import.meta.url), 'utf8');
const linesOf = (path) =>
  fs.existsSync(`${HEDGEWARS_DATA}/${path}`)
    ? fs.readFileSync(`${HEDGEWARS_DATA}/${path}`, 'utf8').split(/\r?\n/)
    : [];

/** Each has a `kind`, the `path` of its script, and the names of the scheme and ammo set that it asks for. */
export function subjects() {
  const named = (text) => (text && !['*', 'locked'].includes(text) ? text : null);
  const paths = fs.readdirSync(HEDGEWARS_DATA, { recursive: true }).filter((path) => path.endsWith('.lua'));
  return paths.sort().flatMap((path) => {
    const [, map] = /^Maps\/(.+)\/map\.lua$/.exec(path) ?? [];
    if (path.startsWith('Missions/')) return NO_MISSION.test(path) ? [] : { kind: 'mission', path };
    if (!map && !path.startsWith('Scripts/Multiplayer/')) return [];
    const [scheme, ammo] = linesOf(path.replace(/lua$/, 'cfg')).slice(map ? 2 : 0);
    return { kind: map ? 'map' : 'style', path, map, schemeName: named(scheme), ammoName: named(ammo) };
  });
}

function sourceFor({ kind, path }, limitTicks) {
  // The engine has run a map's script by the time it reads any other.
  const load = kind === 'map' ? '' : `HedgewarsScriptLoad("/${path}")`;
  return `${load} local LIMIT = ${limitTicks} ${ownLua('observer.lua')}${ownLua('player.lua')}`;
}

const eventsIn = (lines) =>
  lines.flatMap((line) => {
    const [, tick, kind, text] = /^LOG (\d+) (\w+) ?(.*)$/.exec(line.trim()) ?? [];
    return kind ? [[Number(tick), kind, text]] : [];
  });

function settingsFor({ kind, map = null, schemeName = null, ammoName = null }) {
  const teams = kind === 'mission' ? [] : Array.from({ length: TEAMS }, () => ({ hogs: HOGS }));
  return { map, schemeName, ammoName, teams, seed: '1', theme: map ? null : 'Nature' };
}

/** Hedgewars' frontend has the stock schemes and ammo sets, and its engine has not. So they come from hogstep. */
function presetsFor({ ContentFile, Bundle, Match }, { schemeName, ammoName }) {
  const echo = new ContentFile(SCRIPT, 'print(ScriptParam)');
  let param;
  const onEvent = (event) => (param ??= event.text);
  const settings = { schemeName, ammoName, scripts: [SCRIPT] };
  const { rules, roster } = Match.create(settings, new Bundle([echo]), { onEvent }).world;
  const { counts, odds, delays, crateSizes } = roster.ammo;
  const digits = (row) => row.slice(1).map((value) => Math.min(value, 9));
  // prettier-ignore
  const scheme = {
    gmflags: rules.flags, turntime: rules.turnTicks, sd_turns: rules.suddenDeathRounds, minestime: rules.mineFuseTicks,
    healthprob: rules.healthCratePercent, hcaseamount: rules.healthCrateAmount, waterrise: rules.waterRisePx,
    healthdec: rules.healthDecrease, casefreq: rules.crateEveryTurns, minesnum: rules.mines, explosives: rules.barrels,
  };
  return {
    param,
    scheme,
    health: rules.initialHealth,
    ammo: [counts, odds, delays, crateSizes].flatMap(digits).join(''),
  };
}

/** Both give the `events` that were logged, the script's `errors`, and whether the match `finished`. */
export async function onHedgewars(hogstep, subject, limitTicks) {
  const setUp =
    subject.kind === 'mission'
      ? { mission: true }
      : { ...presetsFor(hogstep, subject), map: subject.map, teams: TEAMS, hogs: HOGS, level: 0 };
  const source = sourceFor(subject, limitTicks);
  const { status, lines, errors, ticks } = await playOnHedgewars({
    ...setUp,
    source,
    timeoutSeconds: TIMEOUT_SECONDS,
  });
  return { finished: status !== 'timeout' && ticks !== null, events: eventsIn(lines), errors };
}

export function onHogstep({ ContentFile, DataFolders, Match }, subject, limitTicks) {
  const folders = new DataFolders([HEDGEWARS_DATA]);
  const files = [new ContentFile(SCRIPT, sourceFor(subject, limitTicks))];
  // Here a map's script has globals of its own, so it has to load the player itself.
  if (subject.map) {
    const text = `${folders.read(subject.path).text()}\nHedgewarsScriptLoad("/${SCRIPT}")`;
    files.push(new ContentFile(subject.path, text));
  }
  const content = { read: (path) => files.find((file) => file.path === path) ?? folders.read(path) };
  const lines = [];
  const onEvent = (event) => event.type === 'console' && lines.push(event.text);
  const settings = {
    ...settingsFor(subject),
    scripts: subject.map ? [] : [SCRIPT],
    maxTicks: limitTicks + FAREWELL_TICKS,
  };
  const match = Match.create(settings, content, { onEvent });
  match.step(Infinity);
  return {
    finished: match.outcome.status === 'finished',
    events: eventsIn(lines),
    errors: match.scriptErrors,
  };
}
