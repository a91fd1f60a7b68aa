import { z } from 'zod';
import { VERSION } from '../../node/version.js';
import { pageSchema, type Route } from './route.js';

const json = (schema: z.ZodType, io: 'input' | 'output' = 'output') => ({
  'application/json': { schema: z.toJSONSchema(schema, { io }) },
});

function operationOf({ path, summary, takes, gives, paged, query: own, admin }: Route) {
  const query = Object.entries(paged ? (own ?? pageSchema).shape : {}).map(
    ([name, schema]: [string, z.ZodType]) => ({
      name,
      in: 'query',
      ...(!schema.safeParse(undefined).success && { required: true }),
      schema: z.toJSONSchema(schema),
    }),
  );
  const id = path.includes(':id')
    ? [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }]
    : [];
  const next = { Link: { description: 'The next page, if this one is full', schema: { type: 'string' } } };
  return {
    summary,
    parameters: [...id, ...query],
    ...(takes && { requestBody: { required: true, content: json(takes, 'input') } }),
    ...(admin && { security: [{ adminToken: [] }] }),
    responses: {
      200: {
        description: summary,
        content: typeof gives === 'string' ? { [gives]: {} } : json(gives),
        ...(paged && { headers: next }),
      },
      default: {
        description: 'A refusal',
        content: json(z.object({ code: z.string(), message: z.string() })),
      },
    },
  };
}

export function describeRoutes(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const route of routes)
    (paths[route.path.replace(':id', '{id}')] ??= {})[route.method.toLowerCase()] = operationOf(route);
  return {
    openapi: '3.1.0',
    info: { title: 'hogstep', version: VERSION, description: 'Play itself is over WebSocket, at /ws.' },
    paths,
    components: { securitySchemes: { adminToken: { type: 'http', scheme: 'bearer' } } },
  };
}
