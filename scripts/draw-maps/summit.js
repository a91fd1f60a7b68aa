// A mountain with a golden platform on top. Its map.lua knows where the platform is.
import { fir, inFloatingRock, profile, ripple } from './shapes.js';

const [WIDTH, HEIGHT] = [2560, 1024];
const PLATFORM = { top: 364, halfWidth: 112 };

// These are measured from the middle, so that both sides have the same climb.
// prettier-ignore
const SLOPE = [
  [-1, 364], [118, 364], [250, 480], [330, 490], [480, 630], [600, 645], [740, 790], [850, 830],
  [990, 770], [1110, 800], [1260, 1040],
];
const ROCKS = [
  [740, 440, 110],
  [1070, 540, 95],
];
const FIRS = [
  [985, 772, 130],
  [1075, 792, 96],
];

function materialAt(x, y) {
  const out = Math.abs(x - WIDTH / 2);
  const below = y - PLATFORM.top;
  if (below >= 0 && below < 28 && out < PLATFORM.halfWidth) return 'gold';
  if (below >= 0 && below < 196 && out < PLATFORM.halfWidth - 14 * Math.floor(below / 28)) return 'granite';
  if (ROCKS.some((rock) => inFloatingRock(out, y, rock))) return out < 900 ? 'highRock' : 'rock';
  const roughness = Math.min(Math.max(out - PLATFORM.halfWidth - 10, 0) / 12, 7);
  if (y < profile(SLOPE, out) + roughness * ripple(x, 53))
    return FIRS.map((tree) => fir(out, y, tree)).find(Boolean);
  if (y < 570) return 'highRock';
  return y + 40 * ripple(x, 130, 4) > 1250 - out * 0.75 ? 'soil' : 'rock';
}

export const summit = { name: 'Summit', width: WIDTH, height: HEIGHT, materialAt };
