// Records the names that programs rely on: exports with their members, flags, and the replies of routes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { describeReply, flagsIn } from './describe.js';
import { getJson, startServer } from './record-stores.js';
import { hogstep, PACKAGE, until, writeJson } from './recording.js';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

function declaredIn(program, file) {
  const checker = program.getTypeChecker();
  const isPublic = (declaration) =>
    declaration.getSourceFile().fileName.startsWith(`${PACKAGE}/dist/`) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter(({ name, declarations }) => /^[a-z]/i.test(name) && declarations?.some(isPublic))
      .map(({ name }) => name)
      .sort();
  const [types, statics] = [{}, {}];
  for (const exported of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  )) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    // A generic type can't be named without its arguments.
    if (!(symbol.flags & ts.SymbolFlags.Type) || symbol.declarations[0].typeParameters) continue;
    types[exported.name] = membersOf(checker.getDeclaredTypeOfSymbol(symbol));
    const own = symbol.flags & ts.SymbolFlags.Class ? membersOf(checker.getTypeOfSymbol(symbol)) : [];
    if (own.length > 0) statics[exported.name] = own;
  }
  return { types, statics };
}

export async function recordExports() {
  const entries = Object.entries(readJson(`${PACKAGE}/package.json`).exports)
    .filter(([, file]) => file.endsWith('.js'))
    .map(([name, file]) => [`hogstep${name.slice(1)}`, path.join(PACKAGE, file.replace(/js$/, 'd.ts'))]);
  const files = entries.map(([, file]) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true });
  const surface = {};
  for (const [name, file] of entries) {
    const values = Object.entries(await import(name)).map(([key, value]) => [key, typeof value]);
    surface[name] = { values: Object.fromEntries(values), ...declaredIn(program, file) };
  }
  writeJson('surface/exports.json', surface);
}

export function recordFlags() {
  const help = hogstep('--help');
  const commands = Array.from(
    help.split('Commands:')[1].matchAll(/^ {2}(?!help)(\w+)/gm),
    ([, name]) => name,
  );
  const flags = commands.map((name) => [`hogstep ${name}`, flagsIn(hogstep(name, '--help'))]);
  writeJson('surface/flags.json', { hogstep: flagsIn(help), ...Object.fromEntries(flags) });
}

const get = (name, example, more) => ({ name: `GET ${name}`, method: 'GET', example, ...more });

/** Requests that the server's OpenAPI description doesn't suggest. */
const UNLISTED = [
  get('/openapi.json', '/openapi.json'),
  get('/api/matches, a full page', '/api/matches?limit=1'),
  get('/api/matches/{id}, unknown', '/api/matches/nosuchmatch'),
  get('/api/admin/rooms, without the token', '/api/admin/rooms', { anonymous: true }),
  get('/', '/'),
  get('/licenses.txt', '/licenses.txt'),
  get('/art/PATH', '/art/Maps/Summit/map.png'),
];

/** Those that change something come last. */
function listedRoutes({ paths }, { matches, desync, lobby }) {
  const ids = { matches: matches[0].id, desyncs: desync.id, rooms: lobby.room.id };
  const exampleOf = (route) =>
    route.replace(/(\w+)\/\{\w+\}/g, (_, kind) => `${kind}/${ids[kind] ?? 'none'}`);
  return Object.entries(paths)
    .flatMap(([route, methods]) => Object.keys(methods).map((method) => [method.toUpperCase(), route]))
    .map(([method, route]) => ({ name: `${method} ${route}`, method, example: exampleOf(route) }))
    .sort((a, b) => (a.method !== 'GET') - (b.method !== 'GET'));
}

/** The server runs on a copy of the recorded SQLite store, as it will in the tests. */
export async function recordRoutes() {
  const store = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-routes-'));
  fs.cpSync('stores/sqlite', store, { recursive: true });
  const server = await startServer({ store, speed: 0.01 });
  const { url } = server;
  try {
    await until(async () => (await getJson(url, '/api/admin/rooms')).length >= 2);
    const listed = listedRoutes(await getJson(url, '/openapi.json'), readJson('stores/sqlite.json'));
    const routes = [];
    for (const route of [...UNLISTED, ...listed])
      routes.push({ ...route, reply: await describeReply(url, route) });
    writeJson('surface/routes.json', routes);
    for (const { name, reply } of routes.slice(UNLISTED.length))
      if (reply.status >= 400) console.error(`warning: only the refusal of ${name} is recorded`);
  } finally {
    await server.close();
    fs.rmSync(store, { recursive: true });
  }
}
