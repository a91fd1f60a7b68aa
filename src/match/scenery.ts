import type { LandNotes } from '../sim/land/build.js';
import type { PlacedPicture } from '../sim/land/from-image.js';
import { viewLand, type LandView } from './land-view.js';
import type { Match } from './match.js';
import { setUp } from './setup.js';

/** What a match's land was made of. The state has only its shape, so renderers get the rest here. */
export interface Scenery {
  /** The map's or the generator's own land. */
  ground: LandView;
  /** The same with borders, girders and the theme's objects, before any crater. */
  built: LandView;
  /** In the order in which they were placed. An image that has a mask may not be in the bundle. */
  pictures: PlacedPicture[];
}

/** Sets the match up once more, so call it once and keep the result. */
export function sceneryOf({ config, bundle }: Pick<Match, 'config' | 'bundle'>): Scenery {
  const notes: LandNotes = { pictures: [] };
  const { land } = setUp(config, bundle, notes).world;
  const { ground = land, built = land, pictures } = notes;
  return { ground: viewLand(ground), built: viewLand(built), pictures };
}
