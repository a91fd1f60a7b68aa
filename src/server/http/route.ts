/** What a route declares, and what it is called with. */
import { z } from 'zod';
import { HogstepError } from '../../encoding/errors.js';
import { idSchema } from '../../protocol/shapes.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Metrics } from '../metrics.js';
import type { Page } from '../store/records.js';

export const pageSchema = z.object({
  after: idSchema.optional().describe('The id of the last item of the page before'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

const name = z.string().min(1).max(255).optional();
export const matchQuerySchema = pageSchema.extend({
  map: name.describe('Only matches on the map of this name'),
  player: name.describe('Only matches with a player of this name'),
});

export interface RouteCall<Query = Page> {
  gateway: Gateway;
  metrics: Metrics;
  address: string;
  /** On an admin route: whose token it was. */
  author: string;
  body: unknown;
  id: string;
  page: Query;
}

export interface Route<Query extends Page = Page> {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  summary: string;
  /** The schema of its JSON body, with which `run` parses that. */
  takes?: z.ZodType;
  /** A schema for JSON, or else a media type. */
  gives: z.ZodType | string;
  /** The extension under which it is downloaded. */
  download?: string;
  paged?: boolean;
  /** The query of a paged route, if it has more than a page. */
  query?: z.ZodObject & z.ZodType<Query>;
  /** Who may call it, if not everybody: the admin alone, or the moderators too. */
  admin?: true | 'orModerator';
  /** How many requests it counts as. */
  cost?: number;
  run(call: RouteCall<Query>): unknown;
}

/** A list whose query has more than a page. */
export const filtered = <Query extends Page>(route: Omit<Route<Query>, 'method' | 'paged'>): Route => ({
  method: 'GET',
  paged: true,
  ...route,
});

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new HogstepError('not_found', `there is no ${what}`);
  return value;
}
