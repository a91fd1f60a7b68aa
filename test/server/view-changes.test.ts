import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src/encoding/msgpack.js';
import { DataFolders, rulesFor } from '../../src/index.js';
import { ChangeFinder } from '../../src/protocol/view-changes.js';
import { EVENTS, viewSchema } from '../../src/protocol/view-shapes.js';
import { ViewTracker } from '../../src/server/host/view-tracker.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';
import { Random } from '../../src/sim/random.js';
import { bundleOf } from '../support/arena.js';
import { pick, randomInput } from '../support/random-input.js';
import { Picture, viewFor } from '../support/virtual-follower.js';

const overTheWire = (value) => decode(encode(value));

test('the changes between any states of plain data, applied, give each state', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, 0.5, NaN, 'a', null, true),
      tie('map'),
      tie('list'),
      tie('things'),
    ),
    map: fc.dictionary(fc.constantFrom('a', 'b'), fc.option(tie('value'), { nil: undefined }), {
      noNullPrototype: true,
    }),
    list: fc.array(tie('value'), { maxLength: 2 }),
    things: fc.array(
      fc.record({ id: fc.nat(3), a: tie('value') }, { requiredKeys: ['id'], noNullPrototype: true }),
      { maxLength: 4 },
    ),
  }));
  const follows = fc.property(fc.array(value, { minLength: 2, maxLength: 6 }), ([first, ...rest]) => {
    const [finder, picture] = [new ChangeFinder({ value: first }), new Picture()];
    picture.take({ type: 'view', view: overTheWire({ value: first }) });
    for (const value of rest) {
      picture.take(overTheWire({ changes: finder.changesTo({ value }) }));
      expect(picture.view).toStrictEqual(overTheWire({ value }));
      expect(finder.changesTo(structuredClone({ value }))).toEqual([]);
    }
  });
  fc.assert(follows, { seed: 1, numRuns: 2000 });
});

test('a gear that goes costs one index, and leaves those behind it alone', () => {
  const gears = [1, 2, 3, 4].map((id) => ({ id, x: id }));
  expect(
    new ChangeFinder({ gears }).changesTo({ gears: [gears[1], { id: 4, x: 9 }, { id: 5, x: 5 }] }),
  ).toEqual([
    { at: ['gears', 3], set: { x: 9 } },
    { at: ['gears'], remove: [2, 0], add: [{ id: 5, x: 5 }] },
  ]);
});

/** It shows and hides things, and draws and rubs out land of every material. */
const SHOW = `
  function onNewTurn()
    ShowMission("Turn", "of " .. GetHogName(CurrentHedgehog), "one|two", 1, 2000)
    AddCaption("Go")
    HogSay(CurrentHedgehog, "Hello", SAY_SAY)
    PlaySound(sndHello, CurrentHedgehog)
    SetTeamLabel(GetHogTeamName(CurrentHedgehog), tostring(GameTime))
    if circle then DeleteVisualGear(circle) end
    circle = AddVisualGear(GetX(CurrentHedgehog), 500, vgtCircle, 30, true)
    if hidden then RestoreHog(hidden) hidden = nil elseif spare ~= CurrentHedgehog then hidden = spare HideHog(spare) end
    for _, flag in ipairs({lfIce, lfBouncy, lfIndestructible}) do
      PlaceSprite(1000 + GetRandom(2000), 200 + GetRandom(1500), sprAmGirder, GetRandom(8), nil, false, false, false, flag)
    end
    EraseSprite(1000 + GetRandom(2000), 1200 + GetRandom(700), sprAmGirder, 4)
  end
  function onGearAdd(gear) if GetGearType(gear) == gtHedgehog then spare = spare or gear end end
  function onGearDelete(gear) if gear == spare then spare = CurrentHedgehog end end`;

const ammo = Object.fromEntries(WEAPON_NAMES.slice(1).map((name) => [name, { count: 3 }]));
const CASES = [1, 2].flatMap((rules) => [
  [rules, 'generated land', {}],
  [rules, 'Aqueduct', { map: 'Aqueduct' }],
  [rules, 'a script', { scripts: ['Scripts/show.lua'] }],
]);

function contentWithShow() {
  const [own, folders] = [bundleOf({ 'Scripts/show.lua': SHOW }), new DataFolders()];
  return { read: (path) => own.read(path) ?? folders.read(path) };
}

/** The names of the fields in a value that its schema doesn't have. */
function unknownFields(value, schema) {
  const inner = schema.def.type === 'nullable' ? schema.unwrap() : schema;
  if (Array.isArray(value)) return value.flatMap((item) => unknownFields(item, inner.element));
  if (value === null || !inner.shape) return [];
  return Object.keys(value).flatMap((name) =>
    inner.shape[name] ? unknownFields(value[name], inner.shape[name]) : name,
  );
}

test.each(CASES)(
  'under rules %i on %s, the changes of random play give match.view() and the land',
  (rules, name, settings) => {
    const random = new Random(`view ${rules} ${name}`);
    const match = rulesFor(rules).create(
      { seed: name, ammo, maxTicks: 100_000, ...settings },
      contentWithShow(),
    );
    const [tracker, twin] = [new ViewTracker(match), match.fork()];
    const audiences = [[], [0], [1], [0, 1]].map((teams) => ({ teams, picture: new Picture() }));
    const shown = [];
    twin.onEvent = (event) => event.type in EVENTS && shown.push(event);
    let patches = 0;
    for (let step = 0; ; step++) {
      while (!tracker.packLand(() => random.below(4) > 0));
      const update = tracker.update(match.outcome || random.below(10) === 0 ? 'exact' : 'usual');
      patches += update.isFirst ? 0 : (update.land?.length ?? 0);
      for (const { teams, picture } of audiences) {
        const isOwn = teams.includes(update.team);
        const change = (isOwn && update.ownChange) || update.change;
        if (update.isFirst)
          picture.take(overTheWire({ type: 'view', view: update.whole.view, land: update.land }));
        if (change) picture.take(decode(change));
      }
      const { teams, picture } = pick(random, audiences);
      const expected = viewFor(match, teams);
      // Without a change, only the clocks may be behind, and by less than a second.
      const { tick, clockTicks, readyTicks } = picture.view;
      expect(picture.view).toEqual(update.change ? expected : { ...expected, tick, clockTicks, readyTicks });
      expect(Math.abs(clockTicks - expected.clockTicks)).toBeLessThan(1000);
      if (step % 25 === 0) expect(unknownFields(viewSchema.parse(picture.view), viewSchema)).toEqual([]);
      if (step % 300 === 299 || match.outcome) expect(picture.wrongPixel(match)).toBeUndefined();
      if (match.outcome) break;
      const { activeTeam } = match;
      const [input, ticks] = [randomInput(random, match.view()), 1 + random.below(400)];
      for (const each of [match, twin]) {
        if (activeTeam !== null) each.input(activeTeam, input);
        each.step(ticks);
      }
    }
    expect(patches).toBeGreaterThan(0);
    expect(match.scriptErrors).toEqual([]);
    expect(audiences[0].picture.events).toEqual(overTheWire(shown));
    // Being described changes nothing in a match.
    expect(match.hash()).toBe(twin.hash());
  },
);

test('the protocol page names every field of the view and every event', () => {
  const namesIn = (schema) => {
    const inner = schema.def.innerType ?? schema.element;
    if (inner) return namesIn(inner);
    return Object.entries(schema.shape ?? {}).flatMap(([name, field]) => [name, ...namesIn(field)]);
  };
  const page = fs.readFileSync(new URL('../../docs/protocol.md', import.meta.url), 'utf8');
  const named = new Set(page.match(/`[^`\n]+`/g).flatMap((code) => code.match(/\w+/g)));
  expect([...namesIn(viewSchema), ...Object.keys(EVENTS)].filter((name) => !named.has(name))).toEqual([]);
});
