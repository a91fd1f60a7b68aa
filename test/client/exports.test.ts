import { expect, test } from 'vitest';
import * as sdk from 'hogstep/client';

test('hogstep/client exports what it has promised, and nothing else', () => {
  expect(Object.keys(sdk).sort()).toEqual([
    ...['AMMO_SET_NAMES', 'Bundle', 'ContentFile', 'ContentMismatchError', 'HogstepError', 'Match'],
    ...[
      'Playhead',
      'RULES_VERSION',
      'RULES_VERSIONS',
      'ReplayCursor',
      'SCHEME_NAMES',
      'attachBot',
      'browserCache',
      'connect',
      'decodeImage',
    ],
    ...[
      'decodeReplay',
      'describeWeapon',
      'loadRules',
      'openReplay',
      'playReplay',
      'readTheme',
      'rulesFor',
      'sceneryOf',
    ],
  ]);
});
