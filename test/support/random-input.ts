import { inputSchema } from '../../src/sim/input.js';

export const pick = (random, items) => items[random.below(items.length)];

/** A value for one field of an input. Places are within the land, and weapons are mostly at hand. */
function randomField(random, name, schema, view) {
  if (name === 'weapon' && view.active?.ammo.length && random.below(10))
    return pick(random, view.active.ammo).weapon;
  if (name === 'key' && random.below(3) === 0) return 'attack';
  if (name === 'x') return random.below(view.land.width);
  if (name === 'y') return random.below(view.land.height);
  if (schema.options) return pick(random, schema.options);
  if (schema.def.type === 'literal') return schema.value;
  return schema.minValue + random.below(schema.maxValue - schema.minValue + 1);
}

/** Any input but a forfeit. It follows the schema, so new kinds of input are covered by themselves. */
export function randomInput(random, view) {
  const kinds = inputSchema.options.filter(({ shape }) => shape.type.value !== 'forfeit');
  const keys = kinds.filter(({ shape }) => shape.key);
  const { shape } = pick(random, random.below(2) ? keys : kinds);
  return Object.fromEntries(
    Object.entries(shape).map(([name, schema]) => [name, randomField(random, name, schema, view)]),
  );
}
