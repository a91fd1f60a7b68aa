import { expect, test } from 'vitest';
import { Column } from '../../src/sim/physics/column.js';
import { Random } from '../../src/sim/random.js';

test('a column finds every gear that reaches a row, and few others, in whatever order they came', () => {
  const random = new Random('column');
  const gears = Array.from({ length: 600 }, (_, id) => ({
    y: random.between(-100, 2000),
    radius: id % 50 === 0 ? 16 : 2,
  }));
  const [column, rebuilt] = [new Column(), new Column()];
  const kept = gears.filter((_, id) => id % 3 !== 0);
  const gone = [...gears.filter((gear) => !kept.includes(gear)), { y: 500, radius: 400 }];
  for (const gear of [...gone, ...kept]) column.add(gear);
  for (const gear of gone) column.remove(gear);
  for (const gear of kept.toReversed()) rebuilt.add(gear);
  for (let row = -120; row < 2020; row += 7) {
    const found = column.gears.slice(column.start(row), column.end(row));
    const reaching = kept.filter(({ y, radius }) => Math.abs(Math.trunc(y) - row) < radius);
    expect(found).toEqual(expect.arrayContaining(reaching));
    expect(found.length).toBeLessThan(20);
    expect(rebuilt.end(row) - rebuilt.start(row)).toBe(found.length);
  }
});
