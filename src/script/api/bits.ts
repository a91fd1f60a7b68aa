/** Integer arithmetic, which Hedgewars does in 64 bits. */
import { HogstepError } from '../../encoding/errors.js';
import { declare } from './declaration.js';
import { parameter } from './parameters.js';

const LIMIT = 9223372036854775808;
const WIDE_FUEL = 20;

const wide = (name: string) =>
  parameter(name, ({ stack }, index) => {
    const value = Math.trunc(stack.number(index));
    return Math.abs(value) < LIMIT ? value : 0;
  });

const pair = [wide('a'), wide('b')] as const;

const bitwise = (
  name: string,
  doc: string,
  narrow: (a: number, b: number) => number,
  broad: (a: bigint, b: bigint) => bigint,
) =>
  declare(name, { doc, takes: pair, gives: ['bits'] }, ({ world }, a, b) => {
    if (a === (a | 0) && b === (b | 0)) return narrow(a, b);
    world.work += WIDE_FUEL;
    return Number(broad(BigInt(a), BigInt(b)));
  });

// prettier-ignore
export const BIT_FUNCTIONS = [
  bitwise('band', 'Bitwise and.', (a, b) => a & b, (a, b) => a & b),
  bitwise('bor', 'Bitwise or.', (a, b) => a | b, (a, b) => a | b),
  declare('bnot', { doc: 'Bitwise not.', takes: [wide('a')], gives: ['bits'] }, (_, a) => -a - 1),
  declare('div', { doc: 'Divides, and cuts towards zero.', takes: pair, gives: ['quotient'] }, (_, a, b) => {
    if (b === 0) throw new HogstepError('bad_argument', 'division by zero');
    return Math.trunc(a / b);
  }),
];
