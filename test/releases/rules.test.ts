/** The frozen rules versions, and the seam behind which they pass for the current one. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeReplay, keysOf } from '../../scripts/release/describe.js';
import * as hogstep from '../../src/index.js';
import { applyInputs } from '../../src/match/apply-inputs.js';
import { RELEASED, SHARED_CLASSES } from '../../src/rules/released.js';
import { ROOT } from '../support/command-line.js';
import { RELEASES } from '../support/releases.js';

const { DataFolders, decodeReplay, encodeReplay, HogstepError, Match, playReplay, rulesFor } = hogstep;
const { RULES_VERSION, RULES_VERSIONS } = hogstep;
const current = rulesFor(RULES_VERSION);

test('every version but the current one is released, with a module, a line in RELEASED and fixtures', () => {
  const versions = RULES_VERSIONS.slice(0, -1);
  const numbered = (folder) => fs.readdirSync(`${ROOT}/${folder}`).flatMap((name) => parseInt(name) || []);
  expect(RELEASES.map(({ version }) => version)).toEqual(versions);
  expect(Object.keys(RELEASED).map(Number)).toEqual(versions);
  for (const folder of ['rules', 'test/releases'])
    expect(new Set(numbered(folder))).toEqual(new Set(versions));
});

test('release 1 keeps its pin', () => {
  expect(RELEASES[0].sha256).toBe('ba0a565067863fe78baf3a1d76590e5da94cceee3fc016580348b7db06cea66f');
});

test('what is from a newer release says so, whatever else it holds', () => {
  const replay = decodeReplay(RELEASES[0].read('golden/generated.hogreplay'));
  const newer = encodeReplay({ ...replay, rulesVersion: RULES_VERSION + 1, inputs: 'in another form' });
  for (const open of [() => decodeReplay(newer), () => rulesFor(RULES_VERSION + 1)]) {
    expect(open).toThrow(expect.objectContaining({ code: 'rules_version' }));
    expect(open).toThrow('from a newer release of hogstep');
  }
});

describe.each(RELEASES)('rules $version', (release) => {
  const { version } = release;

  test('have the hash that is pinned, and are what RELEASED loads', async () => {
    const bytes = fs.readFileSync(`${ROOT}/rules/${version}.cjs`);
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(release.sha256);
    expect((await RELEASED[version].load()).default.RULES_VERSION).toBe(version);
  });

  // The frozen classes inherit from the current ones, so a member without a stand-in would run new code on old state.
  test('have every export and member of the current rules, or a stand-in', () => {
    const membersOf = (engine) => [
      ...Object.keys(engine),
      ...SHARED_CLASSES.flatMap((name) =>
        Object.getOwnPropertyNames(engine[name].prototype).map((member) => `${name}.${member}`),
      ),
    ];
    const [ours, theirs] = [membersOf(current.engine), membersOf(rulesFor(version).engine)];
    expect(ours).toContain('Match.step');
    expect(ours.filter((member) => !theirs.includes(member))).toEqual([]);
  });

  test('answer through their stand-ins', () => {
    const rules = rulesFor(version);
    const recorder = new rules.engine.Recorder(rules.create({ map: 'Summit' }, new DataFolders()));
    recorder.step(10);
    expect(recorder.tick).toBe(10);
    expect(recorder.match.bundle.list('Maps/Summit')).toContain('map.png');
  });

  test('give views with every field of the current ones, in forks too', () => {
    const [ours, theirs] = [current, rulesFor(version)].map((rules) => {
      const match = rules.create({ map: 'Summit', scheme: { mines: 2 } }, new DataFolders());
      while (match.activeTeam === null) match.step(100);
      const view = match.fork().view();
      expect(view.rulesVersion).toBe(rules.version);
      // Each kind of gear has details of its own.
      return keysOf(view).flatMap((key) => (key.includes('.details.') ? [] : key.split(':')[0]));
    });
    expect(ours.filter((key) => !theirs.includes(key))).toEqual([]);
  });

  test("give matches, bundles and errors that are instances of the package's classes", () => {
    const match = rulesFor(version).create({ map: 'Summit' }, new DataFolders());
    expect(match.fork()).toBeInstanceOf(Match);
    expect(match.bundle).toBeInstanceOf(hogstep.Bundle);
    expect(() => match.step(0.5)).toThrow(HogstepError);
    expect(() => rulesFor(version).create({ map: 'Nowhere' }, new DataFolders())).toThrow(HogstepError);
  });

  test.each(release.list('golden', /\.hogreplay$/))('play golden/%s to its recorded hash', (name) => {
    const replay = decodeReplay(release.read(`golden/${name}`));
    const match = playReplay(replay);
    expect([match.rulesVersion, match.hash()]).toEqual([version, replay.result.stateHash]);
  });

  test.each(Object.entries(release.json('replays/expected.json').contents))(
    'read replays/%s as that release did',
    (name, expected) => expect(describeReplay(release.read(`replays/${name}`))).toMatchObject(expected),
  );

  test.each(release.list('snapshots', /\.hogsnapshot$/))(
    'continue snapshots/%s to the end of its replay',
    (name) => {
      const snapshot = release.read(`snapshots/${name}`);
      const { bundle, inputs, result } = decodeReplay(
        release.read(`replays/${name.split('.')[0]}.hogreplay`),
      );
      const match = Match.restore(snapshot, bundle);
      const rest = inputs.filter(({ tick }) => tick >= match.tick);
      expect(rest.length).toBeGreaterThan(0);
      applyInputs(match, rest, result.ticks);
      expect([match.rulesVersion, match.hash()]).toEqual([version, result.stateHash]);
      expect(() => current.restore(snapshot, bundle)).toThrow(`the snapshot has rules version ${version}`);
    },
  );
});
