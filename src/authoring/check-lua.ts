/** Finds the faults of a script that show without running it. */
import { contentPath, type ContentFile, type ContentSource } from '../content/file.js';
import { quoted } from '../content/lines.js';
import { scriptsNamedIn } from '../content/lua-references.js';
import { nearest, suggestion } from '../content/spelling.js';
import { HogstepError } from '../encoding/errors.js';
import { usageOf } from '../script/api/declaration.js';
import { FUNCTIONS } from '../script/api/index.js';
import { EVENT_SHAPES, isGameEvent, isOwnEvent, whyNoEvent } from '../script/named/events.js';
import { HANDLERS } from './lua-globals.js';
import { outlineOf, type Mention, type Outline } from './lua-outline.js';
import type { Problem } from './problems.js';

const DECLARATIONS = new Map(FUNCTIONS.map((each) => [each.name, each]));
const ABSENT = ['os', 'io', 'debug', 'require', 'package', 'module', 'dofile', 'loadfile', 'newproxy'];
/** The prefixes of the API's constants. */
const CONSTANT = /^((am|gt|gf|gst|gm|he|mg|we|snd|spr|vgt|si|sid|gid|capgrp|capcol|aih|lf|EXPL)[A-Z])/;
const NOT_IN_API = ': hogstep has the API of Hedgewars 1.0.2, which has no such constant';
const MAX_UNKNOWN_NAMES = 200;

export type Report = (severity: Problem['severity'], line: number, message: string) => void;

/** A script and all that it loads. They share their globals. */
export interface Program {
  files: ContentFile[];
  content: ContentSource;
  defined: Set<string>;
  used: Set<string>;
  /** False if a part is missing or can't be parsed, so that it may define what seems unknown. */
  whole: boolean;
  dynamic: boolean;
}

function loadsIn({ calls }: Outline) {
  return calls.flatMap(({ name, line, arguments: [path, mustExist] }) =>
    name === 'HedgewarsScriptLoad' && typeof path?.literal === 'string' && mustExist?.literal !== false
      ? { line, given: path.literal }
      : [],
  );
}

/** One that can't be read is reported where it is checked itself, or when it is run. */
function scriptAt(content: ContentSource, given: string): ContentFile | undefined {
  const path = contentPath(given);
  try {
    return path?.endsWith('.lua') ? content.read(path) : undefined;
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

export function programOf(entry: ContentFile, content: ContentSource): Program {
  const byPath = new Map([[entry.path, entry]]);
  for (const file of byPath.values()) {
    for (const path of file.derive(scriptsNamedIn)) {
      const found = byPath.has(path) ? undefined : scriptAt(content, path);
      if (found) byPath.set(path, found);
    }
  }
  const files = [...byPath.values()];
  const outlines = files.map((file) => file.derive(outlineOf));
  const names = (mentions: Mention[]) => new Set(mentions.map(({ name }) => name));
  return {
    files,
    content,
    defined: names(outlines.flatMap(({ writes }) => writes)),
    used: names(outlines.flatMap(({ reads }) => reads)),
    whole: outlines.every(
      (each) => !each.syntaxError && loadsIn(each).every(({ given }) => scriptAt(content, given)),
    ),
    dynamic: outlines.some(({ dynamic }) => dynamic),
  };
}

function checkArguments({ calls }: Outline, { defined }: Program, report: Report): void {
  const declared = (name: unknown) =>
    typeof name !== 'string' || defined.has(name) ? undefined : DECLARATIONS.get(name);
  for (const { name, line, arguments: given } of calls) {
    const declaration = declared(name);
    if (!declaration?.takes) continue;
    const { takes, variadic } = declaration;
    const spreads = given.at(-1)?.spreads;
    const isOpen = spreads !== undefined && declared(spreads)?.gives?.length !== 1;
    const tooMany = !variadic && given.length - Number(isOpen) > takes.length;
    const tooFew = !isOpen && takes[given.length]?.optional === false;
    if (tooMany || tooFew)
      report('error', line, `${usageOf(declaration)} is given ${given.length} argument(s)`);
  }
}

function checkEvents({ calls }: Outline, { defined }: Program, report: Report): void {
  for (const {
    name,
    line,
    arguments: [event, , phase],
  } of calls) {
    if (!['HandleEvent', 'RaiseEvent'].includes(name) || defined.has(name)) continue;
    const given = event?.literal;
    if (typeof given === 'string' && !isGameEvent(given) && !isOwnEvent(given)) {
      const meant = nearest(given, Object.keys(EVENT_SHAPES), 2);
      report(
        'error',
        line,
        meant ? `there is no event ${quoted(given)}; did you mean ${meant}?` : whyNoEvent(given),
      );
    }
    if (name === 'HandleEvent' && typeof phase?.literal === 'string' && !/^(pre|post)$/.test(phase.literal)) {
      report('error', line, `the phase is "pre" or "post", not ${quoted(phase.literal)}`);
    }
  }
}

function checkHandlers(
  { writes, localFunctions }: Outline,
  { used, defined }: Program,
  report: Report,
): void {
  for (const { name, line, isFunction } of writes) {
    if (!isFunction || !/^on\w+$/i.test(name) || HANDLERS.includes(name) || used.has(name)) continue;
    const meant = nearest(name, HANDLERS, 2);
    if (meant !== undefined) report('error', line, `${name} is not a handler; did you mean ${meant}?`);
    else if (/^[oO]n[A-Z]/.test(name)) {
      report('warning', line, `${name} is not a handler, and nothing calls it${suggestion(name, HANDLERS)}`);
    }
  }
  for (const { name, line } of localFunctions) {
    if (HANDLERS.includes(name) && !defined.has(name)) {
      report('warning', line, `${name} is local, so the match will not call it`);
    }
  }
}

export interface LuaContext {
  globals: ReadonlyMap<string, string>;
  program: Program;
  /** Whoever loads a library may define names for it. */
  isLibrary: boolean;
}

function checkNames(outline: Outline, { globals, program, isLibrary }: LuaContext, report: Report): void {
  const isKnown = (name: string) =>
    program.defined.has(name) || (globals.has(name) && !ABSENT.includes(name));
  const called = new Set(outline.calls.map(({ name, line }) => `${line} ${name}`));
  const unused = outline.writes.filter(
    ({ name, isFunction }) => isFunction && /^(?!on)\w+$/i.test(name) && !program.used.has(name),
  );
  const warned = new Set<string>();
  const hints = new Map<string, { isTypo: boolean; isNear: boolean; hint: string }>();
  for (const { name: full, line } of outline.reads.toSorted((a, b) => a.line - b.line)) {
    const base = full.split('.')[0]!;
    const name = globals.get(base) === 'table' && !program.defined.has(base) ? full : base;
    if (isKnown(name) || HANDLERS.includes(name) || (outline.tested.has(name) && !CONSTANT.test(name)))
      continue;
    if (ABSENT.includes(name)) {
      report('error', line, `${name} is not available to scripts`);
      continue;
    }
    if (!hints.has(name)) {
      if (hints.size === MAX_UNKNOWN_NAMES) continue;
      // A part that is missing may well define setGearValue beside the API's SetGearValues.
      const rivals = [...globals.keys()].filter((each) => program.whole || each[0] === name[0]);
      const within = (edits: number) => nearest(name, rivals, edits) !== undefined;
      const hint = suggestion(name, [...globals.keys(), ...program.defined]);
      hints.set(name, { isTypo: within(1), isNear: within(2), hint });
    }
    const { isTypo, isNear, hint } = hints.get(name)!;
    // Reading nil is legal, and scripts do. Calling or indexing it never is.
    const fails = called.has(`${line} ${name}`) || name !== full;
    const mayRun = !unused.some((each) => line >= each.line && line <= each.lastLine);
    const isSure = program.whole && !program.dynamic && !isLibrary;
    const isError = isNear ? (fails || CONSTANT.test(name)) && (mayRun || isTypo) : fails && mayRun && isSure;
    // No library defines a constant of the API, so that one is missing even if a library is too.
    const isLacking = CONSTANT.test(name) && !isNear;
    if (!isError && (warned.has(name) || !(program.whole || isLacking))) continue;
    if (!isError) warned.add(name);
    report(isError ? 'error' : 'warning', line, `${name} is not defined${isLacking ? NOT_IN_API : hint}`);
  }
}

/** Setting a global is legal whatever its name. But one that nothing reads, and that looks like a setting, was meant as that. */
function checkAssignments({ writes }: Outline, { globals, program }: LuaContext, report: Report): void {
  const variables = [...globals].flatMap(([name, type]) =>
    type !== 'function' && /^[A-Z][a-z]+[A-Za-z]*$/.test(name) ? name : [],
  );
  const unread = writes.filter(
    ({ name, isFunction }) => !isFunction && !globals.has(name) && !program.used.has(name),
  );
  const indexed = new Set([...program.used].map((name) => name.split('.')[0]));
  for (const { name, line } of unread.slice(0, MAX_UNKNOWN_NAMES)) {
    const meant = indexed.has(name) ? undefined : nearest(name, variables, 2);
    if (meant !== undefined)
      report('warning', line, `${name} is set, but nothing reads it; did you mean ${meant}?`);
  }
}

export function checkScript(file: ContentFile, context: LuaContext, report: Report): void {
  const outline = file.derive(outlineOf);
  const { program } = context;
  if (outline.syntaxError)
    return report('error', outline.syntaxError.line, `syntax error: ${outline.syntaxError.message}`);
  for (const { line, given } of loadsIn(outline)) {
    if (scriptAt(program.content, given)) continue;
    const isPath = contentPath(given)?.endsWith('.lua');
    const advice = 'depend on its pack, or give the folder that holds it with --data';
    report(
      'error',
      line,
      `${JSON.stringify(given)} is ${isPath ? `missing; ${advice}` : 'not the path of a .lua file within the data folder'}`,
    );
  }
  checkArguments(outline, program, report);
  checkEvents(outline, program, report);
  checkHandlers(outline, program, report);
  checkNames(outline, context, report);
  checkAssignments(outline, context, report);
}
