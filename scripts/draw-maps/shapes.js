// Noise, and shapes as tests of whether a pixel is inside.

/** From 0 to 1, and the same for the same whole numbers. */
export function scatter(a, b = 0) {
  let bits = Math.imul(a, 0x27d4eb2d) ^ Math.imul(b + 77, 0x165667b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((bits ^ (bits >>> 13)) >>> 0) / 0x100000000;
}

const ease = (from, to, part) => from + (to - from) * part * part * (3 - 2 * part);

/** Smooth noise from -1 to 1, with features about `sizePx` apart. */
export function ripple(x, sizePx, seed = 0) {
  const cell = Math.floor(x / sizePx);
  return ease(scatter(cell, seed), scatter(cell + 1, seed), x / sizePx - cell) * 2 - 1;
}

/** The height at `x` of a smooth line through [x, y] points. Infinity beyond its ends. */
export function profile(points, x) {
  const next = points.findIndex(([at]) => at > x);
  if (next <= 0) return Infinity;
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return ease(y0, y1, (x - x0) / (x1 - x0));
}

export const inEllipse = (x, y, [centreX, centreY, radiusX, radiusY]) =>
  ((x - centreX) / radiusX) ** 2 + ((y - centreY) / radiusY) ** 2 < 1;

/** A cave or a crown of leaves: an ellipse with an uneven edge. */
export const inBlob = (x, y, ellipse) =>
  inEllipse(x + 9 * ripple(y, 31, 5), y + 7 * ripple(x, 37, 6), ellipse);

/** A flat top with a jagged underside. */
export function inFloatingRock(x, y, [centreX, top, halfWidth]) {
  const taper = 1 - ((x - centreX) / halfWidth) ** 2;
  if (taper <= 0) return false;
  return (
    y > top + 4 * ripple(x, 60, 7) + 12 * (1 - taper) ** 3 &&
    y < top + 14 + taper * (halfWidth * 0.55 + 16 * ripple(x, 22, 8))
  );
}

/** The material of a fir tree that stands at [x, y], if the pixel is in it. */
export function fir(x, y, [rootX, rootY, height]) {
  const [across, down] = [Math.abs(x - rootX), y - (rootY - height)];
  if (down < 0 || y > rootY + 12) return undefined;
  const tier = height * 0.27;
  if (down < tier * 3)
    return across < 4 + (down % tier) * 0.62 + Math.floor(down / tier) * tier * 0.2 ? 'needles' : undefined;
  return across < 8 ? 'wood' : undefined;
}
