import { Conductor, type Strategy } from '../rules/bots.js';
import type { Match } from '../match/index.js';
import type { Client } from './client.js';

export interface AttachOptions {
  /** Seeds the bot's own random numbers. The match's seed by default. */
  seed?: string;
  onFault?: (message: string) => void;
}

/** Lets a strategy play the client's seats, in this match and later ones. Returns a function that stops it. */
export function attachBot(client: Client, strategy: Strategy, options: AttachOptions = {}): () => void {
  let playing: { matchId: string | null | undefined; conductors: Conductor[] } | undefined;
  let busy = false;
  let restUntilTick = 0;
  let attached = true;

  async function act(conductor: Conductor, match: Match): Promise<void> {
    const { turn } = match;
    const plan = await conductor.poll(match);
    if (!plan || !attached || client.match?.turn !== turn) return;
    await client.plan(plan);
    restUntilTick = (client.match?.tick ?? 0) + plan.ticks - (plan.inputs.at(-1)?.afterTicks ?? 0);
  }

  function poll(): void {
    const { match, team, room } = client;
    if (!match || team === null || busy) return;
    if (!playing || playing.matchId !== room?.matchId) {
      playing = { matchId: room?.matchId, conductors: [] };
      restUntilTick = 0;
    }
    if (match.tick < restUntilTick && match.activeTeam === team) return;
    busy = true;
    const conductor = (playing.conductors[team] ??= new Conductor(strategy, team, {
      seed: match.config.seed,
      ...options,
    }));
    void act(conductor, match).finally(() => (busy = false));
  }

  const stops = [client.on('frame', poll), client.on('result', poll)];
  return () => {
    attached = false;
    for (const stop of stops) stop();
  };
}
