import { randomBytes } from 'node:crypto';
import type { Recorder } from '../../match/index.js';
import { rulesFor } from '../../rules/index.js';
import { packState } from '../jobs/packing.js';
import { TURN_OVER, type Account, type Advance, type Advanced, type ReadyWish } from './messages.js';

export function accountOf(recorder: Recorder): Account {
  const { checkpoints, turnResults, result } = recorder.replay();
  return { checkpoints, turnResults, result };
}

/** Carries out one `Advance`, a stretch of ticks at a time, so that other matches can come between. */
export class Stepper {
  private readonly frame: Advanced = {
    tick: 0,
    inputs: [],
    turn: 0,
    activeTeam: null,
    turnStartTick: 0,
    taken: 0,
  };
  private readonly turnsBefore: number;

  constructor(
    private readonly recorder: Recorder,
    private readonly order: Advance,
  ) {
    this.turnsBefore = recorder.match.turnResults.length;
  }

  /** Applies the inputs that are due, and steps at most `maxTicks`. False once nothing is left to do. */
  step(maxTicks: number): boolean {
    const { recorder, order, frame } = this;
    const { match } = recorder;
    const inputsBefore = frame.inputs.length;
    for (let due; (due = order.inputs[frame.taken]) && due.tick <= match.tick; frame.taken++) {
      const { team, input, seq, turn = match.turn } = due;
      const rejection = turn === match.turn ? recorder.input(team, input) : TURN_OVER;
      if (rejection) (frame.rejected ??= []).push([frame.taken, rejection]);
      else frame.inputs.push({ tick: match.tick, team, input, seq });
    }
    if (order.entropy === 'halt' && match.takesEntropy && frame.taken === order.inputs.length) {
      frame.halted = true;
      return false;
    }
    this.mixEntropy();
    const nextTick = order.inputs[frame.taken]?.tick ?? order.toTick;
    // A frame is final for the ticks before its own, so it must reach past its inputs.
    const leastTicks = frame.inputs.length > inputsBefore ? 1 : 0;
    recorder.step(Math.max(Math.min(nextTick - match.tick, maxTicks), leastTicks));
    // In the same frame, so that nobody is told of a break between turns that has none.
    if (this.mixEntropy()) recorder.step(1);
    return !match.outcome && (match.tick < order.toTick || frame.taken < order.inputs.length);
  }

  /** The frame so far. It may be taken after any `step`. */
  finish(): Advanced {
    const { recorder, order, frame, turnsBefore } = this;
    const { match } = recorder;
    frame.tick = match.tick;
    frame.turn = match.turn;
    frame.activeTeam = match.activeTeam;
    frame.turnStartTick = match.turnResults.at(-1)?.endTick ?? 0;
    if (match.turnResults.length > turnsBefore) frame.turns = match.turnResults.slice(turnsBefore);
    if (match.scriptMemoryBytes > 0) frame.scriptBytes = match.scriptMemoryBytes;
    if (match.outcome) frame.account = accountOf(recorder);
    if (order.check || frame.turns || frame.account) frame.hash = match.hash();
    const team = this.teamToChoose(order.bots);
    if (team !== undefined) frame.choice = { team, state: packState(match) };
    if (order.view?.players) frame.readyTeam = this.teamToChoose(order.view.players);
    return frame;
  }

  private mixEntropy(): boolean {
    const { recorder } = this;
    if (this.order.entropy !== 'mix' || !recorder.match.takesEntropy) return false;
    const input = { type: 'entropy', value: randomBytes(16).toString('hex') } as const;
    recorder.input(0, input);
    this.frame.inputs.push({ tick: recorder.tick, team: 0, input });
    return true;
  }

  private teamToChoose(wish: ReadyWish | undefined): number | undefined {
    const { match } = this.recorder;
    const team = wish && match.activeTeam;
    if (!wish || typeof team !== 'number' || !wish.teams.includes(team)) return undefined;
    if (match.turn === wish.restTurn && match.tick < wish.restUntilTick) return undefined;
    return rulesFor(match.rulesVersion).engine.isReadyToChoose(match, team) ? team : undefined;
  }
}
