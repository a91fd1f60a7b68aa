/** What a route declares, and what it is called with. */
import { z } from 'zod';
import { idSchema } from '../../protocol/shapes.js';
import type { MatchFilter } from '../archive/archive.js';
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

export interface RouteCall {
  gateway: Gateway;
  metrics: Metrics;
  address: string;
  body: unknown;
  id: string;
  page: Page & MatchFilter;
}

export interface Route {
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
  query?: typeof matchQuerySchema;
  admin?: boolean;
  /** How many requests it counts as. */
  cost?: number;
  run(call: RouteCall): unknown;
}
