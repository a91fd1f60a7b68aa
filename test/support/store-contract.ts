import { describe, expect, onTestFinished, test } from 'vitest';
import { RULES_VERSION } from '../../src/index.js';
import { bundleOf } from './arena.js';

export const bundle = bundleOf({ 'Maps/A/map.lua': 'a = 1' });
const [file] = bundle.files;
export const day = (n) => new Date(Date.UTC(2100, 0, n));
const config = { seed: 's', map: null, scripts: [] };
const options = { name: 'R', visibility: 'public', graceMs: 0, onAbandon: 'bot', autoStart: false };
const startedAt = day(1).toISOString();
export const room = (id, match = null) => ({
  ...{
    id,
    phase: 'lobby',
    files: bundle.manifest(),
    rulesVersion: RULES_VERSION,
    quickKey: null,
    lock: null,
  },
  ...{ options, config, settings: {}, seats: [], members: [], nextMemberId: 1, host: null, bans: [] },
  ...{ creatorAddress: '::1', warnings: [], match: match && { startedAt, players: [], ...match } },
});
const result = {
  ...{ status: 'finished', winner: 0, reason: '', ticks: 1, turns: 0, scriptErrors: [] },
  ...{ stateHash: '0'.repeat(16), contentHash: bundle.hash },
};
export const match = (id, n) => ({
  ...{ ...result, id, room: 'r', map: null, players: [], startedAt },
  ...{ endedAt: day(n).toISOString(), winner: n },
});
export const replay = {
  ...{ rulesVersion: RULES_VERSION, config, files: bundle.manifest(), result },
  ...{ inputs: [], checkpoints: [], turnResults: [] },
};
export const report = (id, n) => ({
  id,
  createdAt: day(n).toISOString(),
  matchId: 'm',
  member: 'Ann',
  tick: 1,
});
export const ids = (records) => records.map(({ id }) => id);

export const SQLITE_DAMAGE = {
  room: 'UPDATE rooms SET record = substr(record, 1, 50) WHERE id = ?',
  match: "UPDATE matches SET record = x'80' WHERE id = ?",
  report: "UPDATE reports SET record = x'' WHERE id = ?",
  content: "UPDATE content SET bytes = x'00' WHERE hash = ?",
  journal: "DELETE FROM journal_tail WHERE room = ? AND entry LIKE '[1,%'",
};

/**
 * What every store and its archive must do. `create` takes their log. `damage(store, kind, id)` cuts a record short, or for
 * the kind `journal` loses the room's second entry.
 */
export function storeContract(name, create, damage) {
  async function open(log) {
    const storage = await create(log);
    onTestFinished(() => storage.close());
    return storage;
  }

  describe(`the store contract, on ${name}`, () => {
    test('keeps the last record of a room, with its content', async () => {
      const { store, archive } = await open();
      await store.saveRoom(room('r'), bundle);
      await store.saveRoom({ ...room('r'), phase: 'playing' }, bundle);
      await archive.prune(day(9));
      expect(await store.loadRooms()).toMatchObject([{ id: 'r', phase: 'playing' }]);
      expect(await store.readContent(file.hash)).toEqual(file.bytes);
      await store.deleteRoom('r');
      await archive.prune(day(9));
      expect([await store.loadRooms(), await store.readContent(file.hash)]).toEqual([[], undefined]);
    });

    test('keeps a journal in order, takes an entry twice, and drops it with its match', async () => {
      const { store } = await open();
      await store.saveRoom(room('r', { id: 'm' }), bundle);
      const entries = Array.from({ length: 12 }, (_, horizon) => ({ inputs: [], horizon }));
      for (const [index, entry] of entries.entries()) {
        await store.appendJournal('r', 'm', index, entry);
        await store.appendJournal('r', 'm', index, entry);
      }
      expect(await store.readJournal('r', 'm')).toEqual(entries);
      await store.saveRoom(room('r'), bundle);
      expect(await store.readJournal('r', 'm')).toEqual([]);
    });

    test('keeps long journals of several rooms apart', async () => {
      const { store } = await open();
      const entriesOf = (id) =>
        Array.from({ length: 2500 }, (_, n) => ({ inputs: [], horizon: n * id.length }));
      for (const id of ['r', 'rr']) await store.saveRoom(room(id, { id: 'm' }), bundle);
      for (const id of ['r', 'rr'])
        await Promise.all(entriesOf(id).map((entry, index) => store.appendJournal(id, 'm', index, entry)));
      for (const id of ['r', 'rr']) expect(await store.readJournal(id, 'm')).toEqual(entriesOf(id));
      await store.deleteRoom('rr');
      expect(await store.readJournal('rr', 'm')).toEqual([]);
      expect(await store.readJournal('r', 'm')).toEqual(entriesOf('r'));
    });

    test("keeps a match's last checkpoint for as long as its journal", async () => {
      const { store } = await open();
      await store.saveRoom(room('r', { id: 'm' }), bundle);
      await store.appendJournal('r', 'm', 0, { inputs: [], horizon: 1 });
      for (const n of [1, 2]) await store.saveCheckpoint('r', 'm', new Uint8Array([n]));
      expect(await store.readCheckpoint('r', 'm')).toEqual(new Uint8Array([2]));
      expect(await store.readCheckpoint('r', 'other')).toBeUndefined();
      await store.saveRoom(room('r'), bundle);
      await store.saveCheckpoint('r', 'm', new Uint8Array([3]));
      expect(await store.readCheckpoint('r', 'm')).toBeUndefined();
    });

    test('keeps one result of a match, pages the listed ones, and prunes the old', async () => {
      const { store, archive } = await open();
      await store.saveRoom(room('r'), bundle);
      for (const n of [1, 2, 3, 4]) await archive.saveMatch(match(`m${n}`, n), replay, n !== 3);
      await archive.saveMatch(match('m1', 9), replay, true);
      expect(ids(await archive.listMatches({ limit: 2 }))).toEqual(['m4', 'm2']);
      expect(await archive.listMatches({ after: 'm2', limit: 2 })).toEqual([match('m1', 1)]);
      expect(await archive.readMatch('m3')).toEqual({ record: match('m3', 3), replay });
      await store.deleteRoom('r');
      await archive.prune(day(4));
      expect([ids(await archive.listMatches({ limit: 9 })), await archive.readMatch('m3')]).toEqual([
        ['m4'],
        undefined,
      ]);
      expect(await archive.readContent(file.hash)).toEqual(file.bytes);
      await archive.prune(day(5));
      expect(await archive.readContent(file.hash)).toBeUndefined();
    });

    test('finds listed matches by map and by player, a page at a time', async () => {
      const { store, archive } = await open();
      await store.saveRoom(room('r'), bundle);
      const odd = "Zoë'); --\0";
      const games = [
        ['A', 'Ann', 'Bob'],
        ['B', 'Ann', 'Ann'],
        ['A', 'Bob', odd],
        ['A', 'Ann', odd],
        [null, 'Ann'],
        ['A', 'Ann'],
      ];
      for (const [n, [map, ...names]] of games.entries()) {
        const players = names.map((name, team) => ({ team, clan: team, name, bot: null }));
        await archive.saveMatch({ ...match(`m${n}`, n + 1), map, players }, replay, n !== 5);
      }
      const found = async (query) => ids(await archive.listMatches({ limit: 9, ...query })).join(' ');
      expect(await found({ map: 'A' })).toBe('m3 m2 m0');
      expect(await found({ player: 'Ann' })).toBe('m4 m3 m1 m0');
      expect(await found({ player: 'Ann', after: 'm4', limit: 2 })).toBe('m3 m1');
      expect(await found({ player: 'Ann', map: 'A', after: 'm3' })).toBe('m0');
      expect(await found({ player: odd })).toBe('m3 m2');
      expect([
        await found({ player: 'An%' }),
        await found({ map: 'C' }),
        await found({ after: 'x' }),
      ]).toEqual(['', '', '']);
    });

    test('sets a damaged record of any kind aside, names it once, and serves the rest', async () => {
      const named = [];
      const { store, archive } = await open({ error: ({ id }) => named.push(id), warn() {}, info() {} });
      for (const id of ['r', 'bad-room']) await store.saveRoom(room(id), bundle);
      for (const n of [1, 2, 3]) {
        await archive.saveMatch(match(`m${n}`, n), replay, true);
        await archive.saveReport(report(`d${n}`, n), new Uint8Array([n]));
      }
      const damaged = { room: 'bad-room', match: 'm2', report: 'd2', content: file.hash };
      for (const [kind, id] of Object.entries(damaged)) await damage(store, kind, id);
      for (let round = 0; round < 2; round++) {
        expect(ids(await store.loadRooms())).toEqual(['r']);
        expect(ids(await archive.listMatches({ limit: 2 }))).toEqual(['m3', 'm1']);
        expect(ids(await archive.listReports({ limit: 2 }))).toEqual(['d3', 'd1']);
        expect([await store.readContent(file.hash), await archive.readMatch('m2')]).toEqual([
          undefined,
          undefined,
        ]);
      }
      expect(named).toEqual(Object.values(damaged));
      await store.saveRoom(room('next'), bundle);
      expect(await store.readContent(file.hash)).toEqual(file.bytes);
    });

    test('leaves alone what a newer release has stored in a shape of its own', async () => {
      const { store } = await open();
      await store.saveRoom({ ...room('r'), rulesVersion: RULES_VERSION + 1, phase: 'voting' }, bundle);
      expect(await store.loadRooms()).toMatchObject([{ id: 'r', phase: 'voting' }]);
    });

    test('shows where a journal has a gap', async () => {
      const { store } = await open();
      await store.saveRoom(room('r', { id: 'm' }), bundle);
      for (const n of [0, 1, 2]) await store.appendJournal('r', 'm', n, { inputs: [], horizon: n });
      await damage(store, 'journal', 'r');
      expect(await store.readJournal('r', 'm')).toEqual([{ inputs: [], horizon: 0 }, undefined]);
    });

    test('keeps, pages and prunes reports', async () => {
      const { archive } = await open();
      for (const n of [1, 2, 3]) await archive.saveReport(report(`d${n}`, n), new Uint8Array([n]));
      expect(ids(await archive.listReports({ after: 'd3', limit: 1 }))).toEqual(['d2']);
      await archive.prune(day(2));
      expect([await archive.readReport('d1'), await archive.readReport('d2')]).toEqual([
        undefined,
        new Uint8Array([2]),
      ]);
    });
  });
}
