import { Digest } from '../encoding/digest.js';
import type { Parts } from './setup.js';

export const SECTIONS = ['rng', 'turn', 'teams', 'gears', 'land', 'script'] as const;
export type Section = (typeof SECTIONS)[number];

/** A 64-bit hash in hex for each part of the state, so that a desync can be narrowed down. */
export type SectionHashes = Record<Section, string>;

export type Description = Record<Section, unknown>;

/** All of the state, as plain data. Land and Lua memory appear as their fingerprints. */
export function describe({ world, scripts }: Parts): Description {
  const { random, roster, gears, ...turn } = world.state();
  return {
    rng: random,
    turn,
    teams: roster,
    gears,
    land: world.land.describe(),
    script: scripts?.state ?? null,
  };
}

export function hashSections(parts: Parts): SectionHashes {
  const state = describe(parts);
  return Object.fromEntries(
    SECTIONS.map((name) => [name, new Digest().value(state[name]).hex()]),
  ) as SectionHashes;
}

export const combineHashes = (hashes: SectionHashes): string =>
  new Digest().value(SECTIONS.map((name) => hashes[name])).hex();
