/** What a script reads and writes straight back changes nothing. */
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../src/script/api/index.js';
import { arena, fire, FLOOR, hold } from '../support/arena.js';

const ofGear = (name) => `Set${name}(gear, Get${name}(gear))`;
const ofHog = (lua) => `if GetGearType(gear) == gtHedgehog then ${lua} end`;
const ofMatch = (name) => `Set${name}(Get${name}())`;
const each = (names, write) => Object.fromEntries(names.split(' ').map((name) => [name, write(name)]));

/** Lua that runs for every gear, by the name that a getter and a setter share. */
const PAIRS = {
  ...each('State GearMessage Health Timer FlightTime Tag GearPos GearCollisionMask GearElasticity', ofGear),
  ...each('GearFriction GearValues GearVelocity GearTarget', ofGear),
  ...each('HogName HogHat HogLevel HogTeamName', (name) => ofHog(ofGear(name))),
  ...each('Wind Gravity InputMask TurnTimePaused Vampiric LaserSight Zoom', ofMatch),
  // As in Hedgewars, a gear that is put somewhere starts from a whole pixel, which scripts use to pin it.
  GearPosition: `if GetGearType(gear) == gtTarget then ${ofGear('GearPosition')} end`,
  Effect: ofHog('for effect = 0, heArtillery do SetEffect(gear, effect, GetEffect(gear, effect)) end'),
  Ammo: 'SetAmmo(amGrenade, GetAmmo(amGrenade))',
  AmmoCount: ofHog('AddAmmo(gear, amGrenade, GetAmmoCount(gear, amGrenade))'),
  ClanColor: 'SetClanColor(1, GetClanColor(1))',
  VisualGearValues: 'SetVisualGearValues(circle, GetVisualGearValues(circle))',
  FollowGear: 'if GetFollowGear() then FollowGear(GetFollowGear()) end',
  Clocks: 'SetTurnTimeLeft(TurnTimeLeft) SetReadyTimeLeft(ReadyTimeLeft)',
  WaterLine: 'SetWaterLine(WaterLine)',
};

/** A turn with gears of many kinds, at rest and in flight, and the break after it. */
function play(write) {
  const lua = `
    local gears, circle = {}
    function onGearAdd(gear) gears[#gears + 1] = gear end
    function onGameStart()
      circle = AddVisualGear(5, 5, vgtCircle, 9, true)
      AddGear(600, ${FLOOR - 10}, gtTarget, gstNoGravity, 0, 0, 0)
      for n, kind in ipairs({ gtMine, gtExplosives, gtGrenade, gtSMine, gtKnife, gtCase }) do
        SetGearTarget(AddGear(1500 + 90 * n, ${FLOOR - 90}, kind, 0, -33333, 1, 0), 7, n)
      end
    end
    function onGameTick20()
      if GameTime % 140 ~= 0 then return end
      for _, gear in ipairs(gears) do if GetGearType(gear) then ${write} end end
    end`;
  const { match } = arena({ places: [[1200], [1000, 1040]], lua, init: 'DisableGameFlags(gfDisableWind)' });
  const states = [];
  const note = (ticks) => {
    match.step(ticks);
    const { rng, turn, teams, land } = match.hashes();
    states.push({ rng, turn, teams, land, view: JSON.parse(JSON.stringify(match.view())) });
  };
  fire(match, 'lowgravity');
  note(50);
  hold(match, 'left', 200);
  match.input(0, { type: 'jump', kind: 'high' });
  note(300);
  match.input(0, { type: 'jump', kind: 'high' });
  note(2500);
  fire(match, 'bazooka', 300);
  for (let step = 0; step < 6; step++) note(2000);
  expect([match.scriptErrors, match.turn]).toEqual([[], 2]);
  return states;
}

test('every getter that has a setter is tried', () => {
  const names = FUNCTIONS.map(({ name }) => name);
  const paired = names.flatMap((name) =>
    /^Get/.test(name) && names.includes(`S${name.slice(1)}`) ? name.slice(3) : [],
  );
  expect(paired.filter((name) => !(name in PAIRS))).toEqual([]);
});

const untouched = play('');

test.each(Object.entries(PAIRS))('%s', (_, write) => expect(play(write)).toEqual(untouched));
