import {
  describeWeapon,
  type Input,
  type Key,
  type MatchView,
  type Playhead,
  type WeaponName,
} from '../../client/index.js';
import { toast } from '../notices.js';
import type { Action } from './controls/actions.js';

const KEYS: readonly Action[] = ['left', 'right', 'up', 'down', 'attack', 'precise'] satisfies Key[];
const isKey = (action: Action): action is Key => KEYS.includes(action);
const TAPS: Partial<Record<Action, Input>> = {
  longJump: { type: 'jump', kind: 'long' },
  highJump: { type: 'jump', kind: 'high' },
  switch: { type: 'switch' },
};
/** Refusals that come of pressing a key a moment too late, and need no words. */
const QUIET_CODES = ['not_your_turn', 'match_over', 'disconnected', 'paused'];
/** A key that came up in the tick in which it went down would do nothing. */
const SHORTEST_PRESS_MS = 40;

/** The weapons that are what they seem. A script that renames one has made a button of it. */
export const plainWeapons = ({ active, display }: MatchView) =>
  (active?.ammo ?? []).filter(
    ({ weapon }) =>
      weapon !== 'skip' && !display.weaponTexts.some((own) => own.weapon === weapon && own.name),
  );

/** What an empty-handed hog takes up: the first that is aimed and endless, or at least aimed, or the only one. */
export function usualWeapon(view: MatchView): WeaponName | undefined {
  const plain = plainWeapons(view).sort((a, b) => a.slot - b.slot);
  const aimed = plain.filter(
    ({ weapon }) => describeWeapon(weapon)?.aimed && !describeWeapon(weapon)?.target,
  );
  return (aimed.find(({ count }) => count === null) ?? aimed[0] ?? (plain[1] ? undefined : plain[0]))?.weapon;
}

/** Turns a player's actions into the inputs of their turn. */
export class Steering {
  /** The time at which each key went down. */
  private readonly held = new Map<Key, number>();
  /** The releases that wait. */
  private readonly letGo = new Map<Key, ReturnType<typeof setTimeout>>();
  /** The last turn in which a weapon was taken up, by the player or for them. */
  private armedTurn = 0;
  /** For scripts that give the fuse keys a meaning of their own. */
  private lastFuse = 0;

  constructor(private readonly playhead: Playhead) {}

  /**
   * The weapon that the hog is shown with until the player first moves it. It is only chosen then, because any
   * input ends the time to get ready, and tells the server that the player is there.
   */
  offer(view: MatchView): WeaponName | undefined {
    const { active, turn, display } = view;
    const isEmptyHanded = active?.hog.weapon === 'nothing' && active.canAttack && !active.placing;
    return isEmptyHanded && turn !== this.armedTurn && !display.cinematic ? usualWeapon(view) : undefined;
  }

  /** True if the action is one of play. */
  press(action: Action): boolean {
    if (isKey(action) && this.letGo.has(action)) this.sendRelease(action);
    if (isKey(action) && this.held.has(action)) return true;
    const input = this.inputFor(action);
    if (input) this.send(input);
    if (isKey(action)) this.held.set(action, performance.now());
    return input !== undefined;
  }

  release(action: Action): void {
    if (!isKey(action) || !this.held.has(action) || this.letGo.has(action)) return;
    const waitMs = this.held.get(action)! + SHORTEST_PRESS_MS - performance.now();
    if (waitMs <= 0) this.sendRelease(action);
    else
      this.letGo.set(
        action,
        setTimeout(() => this.sendRelease(action), waitMs),
      );
  }

  /** Lets go of the keys that came up during a pause, when the server took no inputs. */
  catchUp(): void {
    for (const key of this.playhead.match.view().active?.heldKeys ?? [])
      if (!this.held.has(key)) this.sendRelease(key);
  }

  close(): void {
    for (const timer of this.letGo.values()) clearTimeout(timer);
  }

  send(input: Input): void {
    const view = this.playhead.match.view();
    const chooses = input.type === 'weapon' || input.type === 'slot';
    const waits =
      input.type === 'switch' || ('key' in input && (input.type === 'release' || input.key === 'precise'));
    const weapon = chooses || waits ? undefined : this.offer(view);
    if (chooses || weapon) this.armedTurn = view.turn;
    if (weapon) void this.playhead.input({ type: 'weapon', weapon });
    void this.playhead.input(input).then((refusal) => {
      if (refusal && !QUIET_CODES.includes(refusal.code)) toast(refusal.message);
    });
  }

  private sendRelease(key: Key): void {
    clearTimeout(this.letGo.get(key));
    this.letGo.delete(key);
    this.held.delete(key);
    void this.playhead.input({ type: 'release', key });
  }

  private inputFor(action: Action): Input | undefined {
    if (isKey(action)) return { type: 'press', key: action };
    const [, kind, digits] = /^(slot|fuse)(\d*)$/.exec(action) ?? [];
    if (!kind) return TAPS[action];
    if (kind === 'slot') return { type: 'slot', slot: Number(digits) };
    const { active } = this.playhead.match.view();
    const [info, held] = [
      describeWeapon(active!.hog.weapon),
      active!.ammo.find(({ weapon }) => weapon === active!.hog.weapon),
    ];
    const bounces = this.held.has('precise');
    const current = bounces ? held?.bounciness : info?.timed ? held && held.fuseTicks / 1000 : this.lastFuse;
    const step = (this.lastFuse = digits ? Number(digits) : (Math.floor(current ?? 0) % 5) + 1);
    return bounces ? { type: 'bounciness', level: step } : { type: 'fuse', seconds: step };
  }
}
