/** A strategy that passes everything on to a program in any language. docs/bots.md has the protocol. */
import { z } from 'zod';
import { parseChoice } from '../../bots/choice.js';
import { Breakdown, describeThrown } from '../../bots/faults.js';
import { TOOLS as TRAVEL_TOOLS } from '../../bots/strategy.js';
import type { Choice, Prospect, Situation, Strategy } from '../../rules/bots.js';
import { parseWith } from '../../encoding/schema.js';
import { LineProcess } from './line-process.js';

const PROTOCOL_VERSION = 1;
const MAX_PROSPECTS = 2000;
const FAREWELL_MS = 500;

const point = z.object({ x: z.number(), y: z.number() });
const flight = {
  from: point.optional(),
  windy: z.boolean().optional(),
  weightless: z.boolean().optional(),
  bounce: z.strictObject({ elasticity: z.number(), friction: z.number() }).optional(),
  radiusPx: z.int().min(1).max(100).optional(),
  maxTicks: z.number().optional(),
};
const aimed = {
  facingLeft: z.boolean(),
  angle: z.number().min(0).max(2048),
  power: z.number().min(0).max(1),
};
const speed = z.number().min(-10).max(10);
const shots = z.array(
  z.union([z.strictObject({ ...aimed, ...flight }), z.strictObject({ dx: speed, dy: speed, ...flight })]),
);

const reach = z.strictObject({
  effort: z.int().min(0).max(500).optional(),
  tools: z.array(z.enum(TRAVEL_TOOLS)).optional(),
  toward: point.optional(),
});

const checked = <T>(schema: z.ZodType<T>, value: unknown) =>
  parseWith(schema, value, 'bad_bot', 'bad request');

type Show = (prospect: Prospect) => object;

const TOOLS = {
  whatIf: (prospect: Prospect, choice: unknown, show: Show) => show(prospect.whatIf(parseChoice(choice))),
  trace: ({ trace }: Prospect, given: unknown) => checked(shots, given).map((shot) => trace(shot)),
  solid: ({ view }: Prospect, given: unknown) =>
    checked(z.array(point), given).map(({ x, y }) => view.land.isSolid(x, y)),
  reachable({ reachable }: Prospect, given: unknown, show: Show) {
    const { effort, ...options } = checked(reach, typeof given === 'object' ? given : { effort: given });
    return reachable(effort, options).map((place) => {
      const { x, y, route } = place;
      return { ...show(place), x, y, route };
    });
  },
};
const TOOL_NAMES = Object.keys(TOOLS) as (keyof typeof TOOLS)[];

async function converse(program: LineProcess, situation: Situation): Promise<Choice | null> {
  const prospects: Prospect[] = [];
  const show: Show = (prospect) => {
    if (prospects.length >= MAX_PROSPECTS) throw new Error(`a choice may look at ${MAX_PROSPECTS} states`);
    return { state: prospects.push(prospect) - 1, view: prospect.view, outcome: prospect.outcome };
  };
  const { team, choiceNumber, random } = situation;
  program.write({ type: 'choose', team, choiceNumber, seed: random.below(0x7fffffff), ...show(situation) });
  for (;;) {
    const line = Object(await program.read()) as Record<string, unknown>;
    if ('choice' in line) return line.choice as Choice | null;
    const tool = TOOL_NAMES.find((name) => name in line);
    if (!tool) throw new Breakdown(`wrote a line with none of choice, ${TOOL_NAMES.join(', ')}`);
    try {
      const from = prospects[checked(z.int().default(0), line.state)];
      if (!from) throw new Error('there is no such state');
      program.write({ type: 'result', result: TOOLS[tool](from, line[tool], show) });
    } catch (thrown) {
      program.write({ type: 'error', message: describeThrown(thrown) });
    }
  }
}

export async function startProgram(command: string[]): Promise<Strategy> {
  const program = await LineProcess.start(command);
  return {
    choose: (situation) => converse(program, situation),
    startGame: (view, team) => program.write({ type: 'startGame', protocol: PROTOCOL_VERSION, team, view }),
    beginTurn: (turn) => program.write({ type: 'beginTurn', turn }),
    endTurn: (result) => program.write({ type: 'endTurn', result }),
    hogDamaged: (hog, amount) => program.write({ type: 'hogDamaged', hog, amount }),
    hogDied: (hog) => program.write({ type: 'hogDied', hog }),
    crateAppeared: (crate) => program.write({ type: 'crateAppeared', crate }),
    crateGone: (crate) => program.write({ type: 'crateGone', crate }),
    eliminated: () => program.write({ type: 'eliminated' }),
    endGame(winner) {
      program.write({ type: 'endGame', winner });
      return program.finish(FAREWELL_MS);
    },
  };
}
