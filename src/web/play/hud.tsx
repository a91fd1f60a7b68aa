/** The turn's clock, the weapon in hand, each team's health, the wind and scripts' counters. */
import { describeWeapon, type ActiveView, type MatchView, type WeaponName } from '../../client/index.js';
import { cssColor, lighter } from '../../picture/surface.js';
import { countersOf } from '../../picture/visual-gears.js';
import { artUrl } from '../downloads.js';
import { device, labelOf, showsTouch } from './controls/actions.js';
import { Emblem } from './emblem.js';
import { Shown } from './shown.js';
import { WeaponIcon, weaponWords } from './weapon-icon.js';

/** In pixels per tick squared. */
const FULL_WIND = 0.00025;
const HURRY_TICKS = 5000;

export const healthOf = (view: MatchView, team: number): number =>
  view.hogs.reduce((sum, hog) => sum + (hog.team === team ? hog.health : 0), 0);

/** The hog's next step is to choose a spot. */
export function needsTarget({ hog, placing, target, retreating }: ActiveView): boolean {
  const kind = retreating ? null : describeWeapon(hog.weapon)?.target;
  return placing || kind === 'fires' || (kind === 'marks' && !target);
}

function targetHint(): string {
  if (showsTouch.value) return `tap a spot, then ${labelOf('attack')}`;
  return device.value === 'pad'
    ? 'right stick, then A'
    : `click a spot, or ${labelOf('lookUp')} ${labelOf('lookLeft')} ${labelOf('lookDown')} ${labelOf('lookRight')}`;
}

function weaponHint(active: ActiveView, plays: boolean): string {
  const { hog, ammo, vampiric, extraDamage } = active;
  const [info, held] = [describeWeapon(hog.weapon), ammo.find(({ weapon }) => weapon === hog.weapon)];
  const notes = [
    plays && showsTouch.value && !needsTarget(active) && 'Weapons',
    held && (held.count === null ? '∞' : `×${held.count}`),
    held && info?.timed && `${held.fuseTicks / 1000} s fuse`,
    held && info?.bouncy && held.bounciness !== 3 && `bounce ${held.bounciness}`,
    extraDamage && 'extra damage',
    vampiric && 'vampiric',
    plays && needsTarget(active) && targetHint(),
    plays && !info && !active.placing && !showsTouch.value && `${labelOf('weapons')} to choose`,
  ];
  return notes.filter(Boolean).join(' · ');
}

interface TeamRow {
  name: string;
  clan: number;
  color: number;
  flag: string | null;
  label: string;
  health: number;
  percent: number;
  moves: boolean;
}

/** What the parts of the display show. Each is rendered by itself, since the clock changes far more often than the rest. */
export class Hud {
  readonly clock = new Shown({ text: '–', state: 'idle', color: '' });
  readonly weapon = new Shown<{ weapon: WeaponName; title: string; hint: string } | null>(null);
  /** In percent, with west below 0. */
  readonly wind = new Shown(0);
  readonly teams = new Shown<TeamRow[]>([]);
  readonly counters = new Shown<ReturnType<typeof countersOf>>([]);
  /** The names of the flags that the server has. */
  flags: readonly string[] = [];
  private fullHealth = 1;

  update(view: MatchView, plays: boolean, nameOf: (team: number) => string): void {
    const { active, readyTicks, clockTicks } = view;
    const seconds = Math.ceil((readyTicks || clockTicks) / 1000);
    this.clock.value = {
      text: !active ? '–' : seconds > 999 ? '∞' : `${seconds}`,
      state: !active ? 'idle' : readyTicks > 0 ? 'ready' : clockTicks <= HURRY_TICKS ? 'hurry' : 'running',
      color: active ? cssColor(lighter(view.teams[active.hog.team]!.color, 0.25)) : '',
    };
    this.weapon.value =
      active && (active.hog.weapon !== 'nothing' || (plays && (active.placing || active.ammo.length > 0)))
        ? {
            weapon: active.hog.weapon,
            title: active.placing ? 'Place your hog' : weaponWords(view, active.hog.weapon).title,
            hint: weaponHint(active, plays),
          }
        : null;
    this.wind.value = Math.round((view.wind / FULL_WIND) * 100);
    this.counters.value = countersOf(view);
    const healths = view.teams.map((_, team) => healthOf(view, team));
    this.fullHealth = Math.max(this.fullHealth, ...healths);
    this.teams.value = view.teams.map(({ clan, color, flag, label }, team) => ({
      ...{ name: nameOf(team), clan, color, label, health: healths[team]! },
      // Every team has the first of these unless it chooses another.
      flag: flag !== 'hedgewars' && this.flags.includes(flag) ? flag : null,
      percent: (healths[team]! / this.fullHealth) * 100,
      moves: active?.hog.team === team,
    }));
  }
}

function Clock({ hud }: { hud: Hud }) {
  const { text, state, color } = hud.clock.value;
  return (
    <div
      class="clock"
      role="timer"
      aria-label="Seconds left"
      data-state={state}
      style={{ borderColor: color }}
    >
      {text}
    </div>
  );
}

function Weapon({ hud, open }: { hud: Hud; open: () => void }) {
  const held = hud.weapon.value;
  if (!held) return null;
  return (
    <button type="button" class="weapon" name="weapons" onClick={open}>
      {held.weapon !== 'nothing' && <WeaponIcon weapon={held.weapon} />}
      <span>
        <b>{held.title}</b>
        <small>{held.hint}</small>
      </span>
    </button>
  );
}

function Wind({ hud }: { hud: Hud }) {
  const wind = hud.wind.value;
  const label = wind === 0 ? 'No wind' : `Wind ${Math.abs(wind)} to the ${wind < 0 ? 'left' : 'right'}`;
  return (
    <div class="wind" role="img" aria-label={label}>
      <small>{wind === 0 ? 'No wind' : wind < 0 ? `← Wind ${-wind}` : `Wind ${wind} →`}</small>
      <div>
        <i class={wind < 0 ? 'west' : 'east'} style={{ width: `${Math.min(Math.abs(wind), 100) / 2}%` }} />
      </div>
    </div>
  );
}

function Teams({ hud }: { hud: Hud }) {
  const rows = hud.teams.value;
  // A lone hog's health is on its tag.
  if (rows.length < 2 && !rows[0]?.label) return null;
  return (
    <div class={rows.length > 4 ? 'teams many' : 'teams'} role="group" aria-label="Teams' health">
      {rows.map(({ name, clan, color, flag, label, health, percent, moves }, team) => (
        <div key={team} class={moves ? 'moves' : health === 0 ? 'out' : ''}>
          <b>
            {flag && <img class="flag" src={artUrl(`Graphics/Flags/${flag}.png`)} alt="" />}
            <bdi>{name}</bdi>
          </b>
          <Emblem clan={clan} color={color} />
          <span>
            <i style={{ width: `${percent}%`, backgroundColor: cssColor(lighter(color, 0.25)) }} />
          </span>
          <small>
            {health}
            {label && <em>{label}</em>}
          </small>
        </div>
      ))}
    </div>
  );
}

function Counters({ hud }: { hud: Hud }) {
  return (
    <div class="counters">
      {hud.counters.value.map((row, index) => (
        <p key={index}>
          {row.map(({ value, color }, column) => (
            <b key={column} style={{ color: cssColor(lighter(color, 0.45)) }}>
              {value}
            </b>
          ))}
        </p>
      ))}
    </div>
  );
}

export function HudParts({ hud, openWeapons }: { hud: Hud; openWeapons: () => void }) {
  return (
    <>
      <Clock hud={hud} />
      <Weapon hud={hud} open={openWeapons} />
      <Teams hud={hud} />
      <Wind hud={hud} />
      <Counters hud={hud} />
    </>
  );
}
