import { contentPath } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import { declare } from './declaration.js';
import { bool, int, optional, text } from './parameters.js';

const pair = [int('a'), int('b')] as const;

export const LANGUAGE_FUNCTIONS = [
  declare('band', { doc: 'Bitwise and.', takes: pair, gives: ['bits'] }, (_, a, b) => a & b),
  declare('bor', { doc: 'Bitwise or.', takes: pair, gives: ['bits'] }, (_, a, b) => a | b),
  declare('bnot', { doc: 'Bitwise not.', takes: [int('a')], gives: ['bits'] }, (_, a) => ~a),
  declare('div', { doc: 'Divides, and cuts towards zero.', takes: pair, gives: ['quotient'] }, (_, a, b) => {
    if (b === 0) throw new HogstepError('bad_argument', 'division by zero');
    return Math.trunc(a / b);
  }),
  declare(
    'HedgewarsScriptLoad',
    {
      doc: "Runs another script of the match's bundle. Its path counts from the data folder.",
      takes: [text('path'), optional(bool('mustExist'))],
      gives: ['loaded'],
    },
    (call, given, mustExist) => {
      const path = contentPath(given);
      const file = path?.endsWith('.lua') ? call.content.read(path) : undefined;
      if (!file && mustExist === false) return false;
      const missing = path?.endsWith('.lua')
        ? `${path} is not in the match's content; give the folder that holds it with --data`
        : `${JSON.stringify(given)} is not the path of a .lua file within the data folder`;
      const error = file
        ? call.stack.run(file.bytes, file.path)
        : `${call.stack.caller()}HedgewarsScriptLoad: ${missing}`;
      if (error !== undefined) call.report(error);
      return error === undefined;
    },
  ),
];
