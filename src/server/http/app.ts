import type { IncomingMessage } from 'node:http';
import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { HogstepError } from '../../encoding/errors.js';
import { parseWith } from '../../encoding/schema.js';
import { INTERNAL } from '../../protocol/codes.js';
import { idSchema } from '../../protocol/shapes.js';
import type { Gateway } from '../gateway/gateway.js';
import type { Backlog, SendBudget } from '../gateway/send-budget.js';
import type { Metrics } from '../metrics.js';
import { TokenBuckets } from '../token-bucket.js';
import { isLimited } from '../settings.js';
import type { Page } from '../store/records.js';
import { audit, callersOf, requireCaller } from './admins.js';
import { describeRoutes } from './openapi.js';
import { nextPageLink, routeToList } from './paging.js';
import { HttpRequest } from './request.js';
import { pageSchema, type Route } from './route.js';
import { ROUTES } from './routes.js';
import { originIsAllowed } from '../gateway/sockets.js';
import { serveWeb } from './web.js';

/** Smaller responses fit the system's own buffers. */
const LARGE_BYTES = 16 * 1024;
const PREFLIGHT_KEPT_SECONDS = 600;

const STATUSES: Readonly<Record<string, number>> = {
  bad_request: 400,
  unauthorized: 401,
  not_found: 404,
  no_such_room: 404,
  no_such_queue: 404,
  rate_limited: 429,
  needs_database: 501,
  restarting: 503,
  draining: 503,
  store_failed: 503,
};

export function createApp(
  gateway: Gateway,
  metrics: Metrics,
  budget: SendBudget,
  addressOf: (request: IncomingMessage) => string,
): FastifyInstance {
  const { settings, clock, log, observer } = gateway.services;
  const requests = new TokenBuckets(clock, settings.httpRequestsPerMinute, 'HTTP requests');

  function refuse(thrown: unknown, _: FastifyRequest, reply: FastifyReply): void {
    const known = thrown instanceof HogstepError;
    const malformed = ((thrown as { statusCode?: number }).statusCode ?? 500) < 500;
    if (!known && !malformed) log.error({ err: thrown }, 'an HTTP request failed');
    const { code, message } = known
      ? thrown
      : malformed
        ? { code: 'bad_request', message: 'the request is malformed' }
        : INTERNAL;
    observer.refusal(code);
    if (code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
    void reply
      .code(STATUSES[code] ?? 500)
      .type('application/json')
      .send({ code, message });
  }

  async function serve(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const address = addressOf(request.raw);
    if (isLimited(settings, address)) requests.of(address).spend(route.cost ?? 1);
    const author = route.admin ? requireCaller(gateway, route, address, request.headers.authorization) : '';
    const given = (request.params as { id?: string }).id;
    if (given !== undefined && !idSchema.safeParse(given).success)
      throw new HogstepError('not_found', 'there is no such id');
    const page = parseWith<Page>(
      route.query ?? pageSchema,
      route.paged ? request.query : {},
      'bad_request',
      'query',
    );
    const id = given ?? '';
    const path = route.path.replace(':id', id);
    const body = await route.run({ gateway, metrics, address, author, body: request.body, id, page });
    if (route.admin && route.method !== 'GET') {
      // What was lifted or closed is in the answer, and a report's chat is kept with the report alone.
      const details = JSON.stringify(request.body ?? body, (key, value: unknown) =>
        key === 'chat' ? undefined : value,
      );
      await audit(gateway, { author, address, action: `${route.method} ${path}`, details });
    }
    if (route.paged && (body as unknown[]).length === page.limit) {
      const last = (body as { id: string }[]).at(-1)!;
      reply.header('link', nextPageLink(request.url, path, last.id, page.limit));
    }
    if (route.download)
      reply.header('content-disposition', `attachment; filename="${given}.${route.download}"`);
    if (typeof route.gives === 'string') reply.type(route.gives);
    return body;
  }

  const lists = ROUTES.filter(({ paged }) => paged).map(({ path }) => path);
  const app = fastify({
    http: { IncomingMessage: HttpRequest },
    rewriteUrl: ({ url = '/' }) => routeToList(url, lists),
    forceCloseConnections: true,
    requestTimeout: settings.handshakeMs,
    bodyLimit: 4096,
    frameworkErrors: refuse,
  });
  app.server.headersTimeout = app.server.requestTimeout;
  app.server.maxConnections = 2 * settings.maxConnections + 100;
  app.setErrorHandler(refuse);
  app.setNotFoundHandler((request, reply) =>
    refuse(new HogstepError('not_found', 'there is no such route'), request, reply),
  );
  app.addHook('onRequest', (request, reply, done) => {
    const { origin } = request.headers;
    reply.headers({ 'x-content-type-options': 'nosniff', vary: 'origin' });
    if (origin !== undefined && originIsAllowed(request.raw, settings.allowedOrigins)) {
      reply.headers({ 'access-control-allow-origin': origin, 'access-control-expose-headers': 'link' });
    }
    done();
  });
  app.addHook('onSend', (request, reply, payload, done) => {
    const length = typeof payload === 'string' || payload instanceof Uint8Array ? payload.length : 0;
    const { socket } = request.raw;
    if (length >= LARGE_BYTES && !socket.destroyed) {
      // A response that waits behind another on its connection never hears that this has closed.
      const bytes = () => (socket.destroyed ? 0 : length);
      const backlog: Backlog = { address: addressOf(request.raw), bytes, drop: () => socket.destroy() };
      reply.raw.once('close', () => budget.forget(backlog));
      budget.note(backlog);
    }
    done(null, payload);
  });
  const routes = ROUTES.filter((route) => !route.admin || callersOf(route, settings).length > 0);
  for (const route of routes) {
    app.route({
      method: route.method,
      url: route.path,
      handler: (request, reply) => serve(route, request, reply),
    });
  }
  // A browser asks before it sends a token. Whether its page's origin may do so is answered above.
  for (const url of new Set(routes.map(({ path }) => path))) {
    const headers = {
      'access-control-allow-methods': routes
        .flatMap(({ path, method }) => (path === url ? method : []))
        .join(', '),
      'access-control-allow-headers': 'authorization, content-type',
      'access-control-max-age': PREFLIGHT_KEPT_SECONDS,
    };
    app.options(url, (_, reply) => reply.code(204).headers(headers).send());
  }
  const description = describeRoutes(routes);
  app.get('/openapi.json', () => description);
  if (!settings.apiOnly) {
    serveWeb(app, settings, ({ raw }) => {
      if (isLimited(settings, addressOf(raw))) requests.of(addressOf(raw)).spend();
    });
  }
  return app;
}
