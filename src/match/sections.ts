import { Digest } from '../encoding/digest.js';
import type { Parts } from './setup.js';

export const SECTIONS = ['rng', 'turn', 'teams', 'gears', 'land', 'script'] as const;
export type Section = (typeof SECTIONS)[number];

/** A 64-bit hash in hex for each part of the state, so that a desync can be narrowed down. */
export type SectionHashes = Record<Section, string>;

export type Description = Record<Section, unknown>;

/** All of the state, as plain data. Land and Lua memory appear as their fingerprints. */
export function describe({ world, scripts }: Parts): Description {
  const { random, rules, turn, environment, roster, gears } = world.state();
  return {
    rng: random,
    turn: { rules, turn, environment },
    teams: roster,
    gears,
    land: world.land.describe(),
    script: scripts?.state ?? null,
  };
}

export function hashSections(parts: Parts): SectionHashes {
  const state = describe(parts);
  const hashes = {} as SectionHashes;
  for (const name of SECTIONS) hashes[name] = new Digest().value(state[name]).hex();
  return hashes;
}

export const combineHashes = (hashes: SectionHashes): string =>
  new Digest().value(SECTIONS.map((name) => hashes[name])).hex();
