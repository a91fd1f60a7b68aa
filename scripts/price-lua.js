// Works out the fuel for the code of a WebAssembly function. Its entry and the head of each of its loops pay for
// the instructions that follow, up to the next such place. Both ways of a branch count as equally likely.

/** About how many simple machine instructions take as long as one of Lua's. */
const WEIGHT_OF_UNIT = 16;
/** What entering and leaving a function takes. */
const FRAME_WEIGHT = 8;

const WEIGHTS = [
  [/^(\(|local\.|\w+\.const|block|loop|end|else|drop|unreachable)/, 0],
  [/\.(div|rem|sqrt)|^call_indirect/, 10],
  [/^f64\./, 3],
  [/^(call|br_table)/, 4],
];

const weightOf = (instruction) => WEIGHTS.find(([pattern]) => pattern.test(instruction))?.[1] ?? 1;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** For each `end`, the line that opened its block. */
function openers(instructions) {
  const open = [];
  return instructions.map((instruction) => {
    if (/^(block|loop|if)\b/.test(instruction)) open.push(instruction);
    return instruction === 'end' ? open.pop() : undefined;
  });
}

/** The fuel at the entry, and for each line that opens a loop, by its index. A loop never costs nothing. */
export function pricesOf(instructions) {
  const opened = openers(instructions);
  const loops = new Map();
  /** The weight that lies ahead of a jump to each label. */
  const ahead = new Map();
  /** For each block that the walk is in, the weight ahead of its end, and ahead of its `else`. */
  const blocks = [];
  let weight = 0;
  for (let index = instructions.length - 1; index >= 0; index--) {
    const [operation, ...operands] = instructions[index].split(' ');
    const targets = () => [...new Set(operands)].map((label) => ahead.get(label) ?? 0);
    if (operation === 'end') {
      const [kind, label] = opened[index].split(' ');
      ahead.set(label, kind === 'loop' ? 0 : weight);
      blocks.push({ after: weight, otherwise: weight });
    } else if (operation === 'else') [blocks.at(-1).otherwise, weight] = [weight, blocks.at(-1).after];
    else if (operation === 'if') weight = mean([weight, blocks.pop().otherwise]);
    else if (operation === 'block') blocks.pop();
    else if (operation === 'br_if') weight = mean([weight, ...targets()]);
    else if (operation === 'br' || operation === 'br_table') weight = mean(targets());
    else if (operation === 'return' || operation === 'unreachable') weight = 0;
    else if (operation === 'loop') {
      blocks.pop();
      loops.set(index, Math.max(Math.round(weight / WEIGHT_OF_UNIT), 1));
      weight = 0;
    }
    weight += weightOf(instructions[index]);
  }
  return { entry: Math.round((weight + FRAME_WEIGHT) / WEIGHT_OF_UNIT), loops };
}
