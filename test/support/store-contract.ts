import { describe, expect, onTestFinished, test } from 'vitest';
import { RULES_VERSION } from '../../src/index.js';
import { bundleOf } from './arena.js';

export const bundle = bundleOf({ 'Maps/A/map.lua': 'a = 1' });
const [file] = bundle.files;
export const room = (id, match = null) => ({
  ...{ id, phase: 'lobby', files: bundle.manifest(), match, rulesVersion: RULES_VERSION, quickKey: null },
  ...{ options: { visibility: 'public' }, config: {}, seats: [], members: [] },
});
const day = (n) => new Date(Date.UTC(2100, 0, n));
const match = (id, n) => ({ id, room: 'r', endedAt: day(n).toISOString(), winner: n });
const replay = { files: bundle.manifest(), inputs: [] };
const ids = (records) => records.map(({ id }) => id);

/** What every store must do. */
export function storeContract(name, create) {
  async function open() {
    const store = await create();
    onTestFinished(() => store.close());
    return store;
  }

  describe(`the store contract, on ${name}`, () => {
    test('keeps the last record of a room, with its content', async () => {
      const store = await open();
      await store.saveRoom(room('r'), bundle);
      await store.saveRoom({ ...room('r'), phase: 'playing' }, bundle);
      await store.prune(day(9));
      expect(await store.loadRooms()).toMatchObject([{ id: 'r', phase: 'playing' }]);
      expect(await store.readContent(file.hash)).toEqual(file.bytes);
      await store.deleteRoom('r');
      await store.prune(day(9));
      expect([await store.loadRooms(), await store.readContent(file.hash)]).toEqual([[], undefined]);
    });

    test('keeps a journal in order, takes an entry twice, and drops it with its match', async () => {
      const store = await open();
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
      const store = await open();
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
      const store = await open();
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
      const store = await open();
      await store.saveRoom(room('r'), bundle);
      for (const n of [1, 2, 3, 4]) await store.saveMatch(match(`m${n}`, n), replay, n !== 3);
      await store.saveMatch(match('m1', 9), replay, true);
      expect(ids(await store.listMatches({ limit: 2 }))).toEqual(['m4', 'm2']);
      expect(await store.listMatches({ after: 'm2', limit: 2 })).toEqual([match('m1', 1)]);
      expect(await store.readMatch('m3')).toEqual({ record: match('m3', 3), replay });
      await store.deleteRoom('r');
      await store.prune(day(4));
      expect([ids(await store.listMatches({ limit: 9 })), await store.readMatch('m3')]).toEqual([
        ['m4'],
        undefined,
      ]);
      expect(await store.readContent(file.hash)).toEqual(file.bytes);
      await store.prune(day(5));
      expect(await store.readContent(file.hash)).toBeUndefined();
    });

    test('keeps, pages and prunes reports', async () => {
      const store = await open();
      for (const n of [1, 2, 3])
        await store.saveReport({ id: `d${n}`, createdAt: day(n).toISOString() }, new Uint8Array([n]));
      expect(ids(await store.listReports({ after: 'd3', limit: 1 }))).toEqual(['d2']);
      await store.prune(day(2));
      expect([await store.readReport('d1'), await store.readReport('d2')]).toEqual([
        undefined,
        new Uint8Array([2]),
      ]);
    });
  });
}
