/**
 * What the view stream carries, for its JSON Schema. The server doesn't pass views through these, so a
 * field that is missing here is still sent. docs/protocol.md says what each means.
 */
import { z } from 'zod';
import { bytesSchema } from '../encoding/schema.js';
import { teamSchema, tickSchema } from '../match/schemas.js';
import type { LandPatch } from './land-patches.js';
import type { Change, PlainView } from './view-changes.js';

const [int, real, flag, text] = [z.int(), z.number(), z.boolean(), z.string()];
const map = z.looseObject;
const point = map({ x: real, y: real });

const gear = map({
  ...{ id: int, kind: text, x: real, y: real, dx: real, dy: real, radius: real, health: real },
  ...{ timerTicks: real, moving: flag, frozen: flag, invisible: flag },
  details: z.record(text, z.unknown()).nullable(),
});

const hog = gear.extend({
  ...{ name: text, team: teamSchema, clan: teamSchema, pendingDamage: int, poisoned: flag },
  ...{ invulnerable: flag, king: flag, ignored: flag, facingLeft: flag, angle: real, weapon: text },
  hat: text,
});

const team = map({
  ...{ name: text, clan: teamSchema, color: int, label: text, botLevel: int, playing: flag, passive: flag },
  ...{ flag: text, grave: text, voice: text },
});

const active = map({
  ...{ hog, heldKeys: z.array(text), chargeTicks: int, canAttack: flag, shotsFired: int, retreating: flag },
  ...{ placing: flag, steering: int.nullable(), target: point.nullable(), variant: int, laserSight: flag },
  ...{ vampiric: flag, extraDamage: flag },
  ammo: z.array(map({ weapon: text, count: int.nullable(), fuseTicks: int, bounciness: int, slot: int })),
});

const mission = { title: text, subtitle: text, text, icon: int, ticks: int, forced: flag };
const weaponTexts = {
  ...{ weapon: text, name: text, caption: text, description: text, appendix: text, showExtra: flag },
};
const visualGear = map({
  ...{ id: int, kind: text, x: real, y: real, dx: real, dy: real, angle: real, frame: int, frameTicks: int },
  ...{ state: int, timer: int, tint: int, scale: real, layer: int.nullable(), startTick: int },
  ...{ endTick: int.nullable(), tintTick: int },
});

const display = map({
  mission: map({ ...mission, visible: flag }).nullable(),
  ...{ goals: text, weaponTexts: z.array(map(weaponTexts)), cinematic: flag, zoom: real },
  ...{ mutedSounds: z.array(int), visualGears: z.array(visualGear) },
});

export const viewSchema = map({
  ...{ rulesVersion: int, tick: tickSchema, turn: int, clockTicks: int, readyTicks: int, suddenDeath: flag },
  ...{
    calm: flag,
    wind: real,
    gravity: real,
    waterLine: real,
    theme: text,
    flags: z.array(text),
    edge: text,
  },
  land: map({ width: int, height: int, left: int, right: int, top: int }),
  ...{ teams: z.array(team), clanHealth: z.array(int), hogs: z.array(hog), gears: z.array(gear) },
  ...{ active: active.nullable(), followed: int.nullable(), display },
}) as unknown as z.ZodType<PlainView>;

/** The fields of each type of event. */
export const EVENTS = {
  turnStart: { turn: int, team: teamSchema, hog: int },
  attack: { hog: int, weapon: text },
  explosion: { x: real, y: real, radius: real },
  damage: { hog: int, amount: int },
  heal: { hog: int, amount: int, announced: flag, tint: int },
  taunt: { hog: int, taunt: text },
  suddenDeath: {},
  caption: { text, color: int, group: int },
  speech: { gear: int, text, manner: int },
  chat: { text },
  sound: { sound: int, gear: int.nullable() },
  music: { sound: int, playing: flag },
  soundMask: { sound: int, muted: flag },
  mission,
  missionHidden: {},
  ammoTexts: weaponTexts,
  cinematic: { on: flag },
  zoom: { zoom: real },
  teamLabel: { team: teamSchema, label: text },
  statistic: { kind: text, value: text, team: text.nullable() },
  statisticsOff: { part: text },
  achievement: { id: text, team: text, location: text, value: real },
  scriptError: { text },
};

export const eventSchema: z.ZodType<{ type: string }> = z.union([
  ...Object.entries(EVENTS).map(([type, fields]) => map({ type: z.literal(type), ...fields })),
  map({ type: text }).describe('An event of a type that a later release adds'),
]);

export const landPatchSchema = z.object({
  ...{ left: int, top: int, width: int, height: int },
  pixels: bytesSchema.describe(
    'Gzip of a byte for each pixel, row by row: 0 air, 1 solid, 2 indestructible, 3 bouncy, 4 ice',
  ),
}) satisfies z.ZodType<LandPatch>;

export const changeSchema = z.object({
  at: z.array(z.union([text, int])).describe('Field names and indexes that lead to a map or a list'),
  set: z.record(text, z.unknown()).optional().describe('Of a map: fields and their new values'),
  remove: z.array(int).optional().describe('Of a list: indexes to take out, highest first'),
  add: z.array(z.unknown()).optional().describe('Of a list: items to append after that'),
}) satisfies z.ZodType<Change>;
