import { expect, test } from 'vitest';
import * as sdk from 'hogstep/client';

const FOR_PLAY = `Bundle ContentFile ContentMismatchError HogstepError Match Playhead RULES_VERSION RULES_VERSIONS
  ReplayCursor SOUND_NAMES SPRITE_NAMES attachBot browserCache connect decodeImage decodeReplay describeWeapon
  loadRules newIdentity openReplay playReplay readTheme reviewReplay rulesFor sceneryOf`;
const FOR_EDITORS = `AMMO_INFINITE AMMO_SET_NAMES CLAN_COLORS FLAG_NAMES MAX_HOGS_PER_TEAM MAX_LAND_LENGTH MAX_PEN
  MAX_TEAMS SCHEME_NAMES SCHEME_VALUES WEAPON_NAMES ammoSetNamed campaignProgress clanColors landFromHwmap
  landFromPng landFromStrokes missionSettings penRadius readAmmoSet readScheme readTeam schemeNamed strokesOf
  unpackLand`;

test('hogstep/client exports what it has promised, and nothing else', () => {
  expect(Object.keys(sdk).sort()).toEqual(`${FOR_PLAY} ${FOR_EDITORS}`.split(/\s+/).sort());
});
