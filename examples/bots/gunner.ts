// Traces 400 bazooka shots, tries the five that land nearest an enemy, and fires the best if it gains.
import { StrategyAdapter, type Attack, type Prospect, type Situation } from 'hogstep/bots';

export default class Gunner extends StrategyAdapter {
  override play(situation: Situation): Attack | undefined {
    const { view, random, trace, whatIf } = situation;
    if (!view.active?.ammo.some(({ weapon }) => weapon === 'bazooka')) return undefined;
    const { clan } = view.active.hog;
    const enemies = view.hogs.filter((hog) => hog.clan !== clan);
    const lead = ({ view }: Prospect) =>
      view.clanHealth.reduce((sum, health, each) => sum + (each === clan ? health : -health), 0);

    const shots = Array.from({ length: 400 }, () => {
      const aim = {
        facingLeft: random.below(2) === 0,
        angle: random.below(1400),
        power: random.between(0.3, 1),
      };
      const { x, y } = trace({ ...aim, windy: true });
      const attack: Attack = { type: 'attack', weapon: 'bazooka', ...aim };
      return { attack, miss: Math.min(...enemies.map((hog) => Math.hypot(hog.x - x, hog.y - y))) };
    });
    const nearest = shots.sort((a, b) => a.miss - b.miss).slice(0, 5);
    const tried = nearest.map(({ attack }) => ({ attack, gain: lead(whatIf(attack)) - lead(situation) }));
    return tried.sort((a, b) => b.gain - a.gain).find(({ gain }) => gain >= 0)?.attack;
  }
}
