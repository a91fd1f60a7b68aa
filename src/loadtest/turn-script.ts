import type { Input } from '../match/index.js';

const pressing = (key: 'left' | 'right' | 'up' | 'down' | 'attack'): Input[] => [
  { type: 'press', key },
  { type: 'release', key },
];

/** A turn of 50 to 150 inputs: steps to and fro, aiming, and then a bazooka shot. */
export function turnScript(): Input[] {
  const rounds = 6 + Math.floor(Math.random() * 13);
  const round = () =>
    (['left', 'right', 'up', Math.random() < 0.7 ? 'down' : 'up'] as const).flatMap(pressing);
  const [charge, fire] = pressing('attack') as [Input, Input];
  const wait: Input = { type: 'release', key: 'precise' };
  const arm: Input = { type: 'weapon', weapon: 'bazooka' };
  return [arm, ...Array.from({ length: rounds }, round).flat(), charge, wait, wait, wait, wait, fire];
}
