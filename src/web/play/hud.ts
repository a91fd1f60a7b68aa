import { describeWeapon, type ActiveView, type MatchView, type WeaponName } from '../../client/index.js';
import { WEAPON_ART } from '../../picture/art/weapons.js';
import { cssColor, lighter } from '../../picture/surface.js';
import { icon } from '../canvas-surface.js';
import { el, fill, setText } from '../dom.js';

/** In pixels per tick squared. */
const FULL_WIND = 0.00025;
const HURRY_TICKS = 5000;

const teamColor = (view: MatchView, team: number): string => cssColor(lighter(view.teams[team]!.color, 0.25));

/** A weapon's name and description, in a script's words where it has its own. */
export function weaponWords(view: MatchView, weapon: WeaponName): { title: string; description: string } {
  const [own, usual] = [
    view.display.weaponTexts.find((texts) => texts.weapon === weapon),
    describeWeapon(weapon),
  ];
  const description = [own?.description || usual?.description, own?.appendix].filter(Boolean).join(' ');
  return {
    title: own?.name || (usual?.title ?? 'No weapon'),
    description: description.replace(/[|`]/g, ' '),
  };
}

function weaponHint({ hog, ammo, placing, target }: ActiveView): string {
  if (placing) return 'Click where your hog should stand';
  if (hog.weapon === 'nothing') return 'Right click to choose one';
  const [info, held] = [describeWeapon(hog.weapon), ammo.find(({ weapon }) => weapon === hog.weapon)];
  const aims = info?.target === 'fires' || (info?.target === 'marks' && !target);
  const notes = [
    held && (held.count === null ? '∞' : `×${held.count}`),
    held && info?.timed && `${held.fuseTicks / 1000} s fuse`,
    held && info?.bouncy && held.bounciness !== 3 && `bounce ${held.bounciness}`,
    aims && 'click a target',
  ];
  return notes.filter(Boolean).join(' · ');
}

/** The turn timer, the weapon in hand, each team's health and the wind. */
export class Hud {
  readonly weapon = el('button.weapon', { type: 'button', tabIndex: -1 });
  private readonly clock = el('div.clock', { role: 'timer' });
  private readonly teams = el('div.teams');
  private readonly gust = el('i');
  private readonly wind = el('div.wind', {}, el('small', {}, 'Wind'), el('div', {}, this.gust));
  readonly element = el('div.hud', {}, el('div.row', {}, this.clock, this.weapon), this.teams, this.wind);
  private fullHealth = 1;
  private readonly shown = new Map<HTMLElement, string>();

  constructor(private readonly nameOf: (team: number, view: MatchView) => string) {}

  update(view: MatchView, plays: boolean): void {
    const { active, readyTicks, clockTicks } = view;
    const seconds = Math.ceil((readyTicks || clockTicks) / 1000);
    setText(this.clock, !active ? '–' : seconds > 999 ? '∞' : `${seconds}`);
    this.clock.dataset.state = !active
      ? 'idle'
      : readyTicks > 0
        ? 'ready'
        : clockTicks <= HURRY_TICKS
          ? 'hurry'
          : 'running';
    this.clock.style.borderColor = active ? teamColor(view, active.hog.team) : '';

    this.weapon.hidden = !active || (active.hog.weapon === 'nothing' && !plays);
    if (active) {
      const [{ title }, hint] = [weaponWords(view, active.hog.weapon), weaponHint(active)];
      if (this.changed(this.weapon, [active.hog.weapon, title, hint])) {
        fill(
          this.weapon,
          active.hog.weapon !== 'nothing' && icon(WEAPON_ART[active.hog.weapon]),
          el('span', {}, el('b', {}, title), el('small', {}, hint)),
        );
      }
    }

    const strength = Math.min(Math.abs(view.wind) / FULL_WIND, 1);
    this.gust.className = view.wind < 0 ? 'west' : 'east';
    this.gust.style.width = `${Math.round(strength * 50)}%`;
    this.updateTeams(view);
  }

  private updateTeams(view: MatchView): void {
    const rows = view.teams.map(({ label }, team) => ({
      name: this.nameOf(team, view),
      label,
      color: teamColor(view, team),
      moves: view.active?.hog.team === team,
      health: view.hogs.reduce((sum, hog) => sum + (hog.team === team ? hog.health : 0), 0),
    }));
    this.fullHealth = Math.max(this.fullHealth, ...rows.map(({ health }) => health));
    if (!this.changed(this.teams, rows)) return;
    const elements = rows.map(({ name, label, color, moves, health }) => {
      const bar = el('i');
      Object.assign(bar.style, { width: `${(health / this.fullHealth) * 100}%`, backgroundColor: color });
      const parts = [
        el('b', {}, name),
        el('span', {}, bar),
        el('small', {}, label ? `${health} · ${label}` : `${health}`),
      ];
      return el('div', { className: moves ? 'moves' : health === 0 ? 'out' : '' }, ...parts);
    });
    fill(this.teams, ...elements);
  }

  private changed(element: HTMLElement, values: unknown): boolean {
    const [before, now] = [this.shown.get(element), JSON.stringify(values)];
    this.shown.set(element, now);
    return before !== now;
  }
}
