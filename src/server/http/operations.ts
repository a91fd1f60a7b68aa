/** The routes by which a node is probed, drained, and made to announce something. */
import { z } from 'zod';
import { HogstepError } from '../../encoding/errors.js';
import { parseWith, plainText } from '../../encoding/schema.js';
import { MAX_CHAT_LENGTH } from '../../protocol/shapes.js';
import type { Gateway } from '../gateway/gateway.js';
import { randomId } from '../secrets.js';
import type { Route } from './route.js';

/** For how long one without a countdown stands. */
const PLAIN_ANNOUNCEMENT_SECONDS = 60;

const healthSchema = z.object({ status: z.literal('ok'), rooms: z.int(), clients: z.int() });
const drainSchema = z.object({
  draining: z.boolean(),
  rooms: z.int(),
  matches: z.int().describe('Those that a stop would interrupt'),
});
const announcementSchema = z.strictObject({
  text: plainText(MAX_CHAT_LENGTH).trim().min(1),
  seconds: z.int().min(1).max(86_400).optional().describe('Clients count down from this'),
});

function health({ registry, directory, connections }: Gateway): z.infer<typeof healthSchema> {
  registry.requireRunning();
  if (directory.isCutOff || [...registry.rooms.values()].some(({ outbox }) => outbox.stalled)) {
    throw new HogstepError('store_failed', 'the store cannot be written');
  }
  return { status: 'ok', rooms: registry.rooms.size, clients: connections.total };
}

const drainState = ({ registry, drainer }: Gateway): z.infer<typeof drainSchema> => ({
  draining: registry.draining,
  rooms: registry.rooms.size,
  matches: drainer.matches,
});

export const PROBE_ROUTES: readonly Route[] = [
  {
    method: 'GET',
    path: '/healthz',
    summary: 'Whether the server can host: 503 while it stops or cannot write its store',
    gives: healthSchema,
    cost: 0,
    run: ({ gateway }) => health(gateway),
  },
  {
    method: 'GET',
    path: '/readyz',
    summary: 'Whether to send it new clients: as `/healthz`, but also 503 while it drains',
    gives: healthSchema,
    cost: 0,
    run({ gateway }) {
      gateway.registry.requireReady();
      return health(gateway);
    },
  },
  {
    method: 'GET',
    path: '/livez',
    summary: 'Whether the process answers at all: always 200',
    gives: healthSchema.pick({ status: true }),
    cost: 0,
    run: () => ({ status: 'ok' }),
  },
];

export const OPERATOR_ROUTES: readonly Route[] = [
  {
    method: 'POST',
    path: '/api/admin/drain',
    summary: 'Starts to drain this node',
    gives: drainSchema,
    admin: true,
    run({ gateway }) {
      gateway.registry.requireRunning();
      void gateway.drainer.start();
      return drainState(gateway);
    },
  },
  {
    method: 'GET',
    path: '/api/admin/drain',
    summary: 'Whether this node drains, and what it still has',
    gives: drainSchema,
    admin: true,
    run: ({ gateway }) => drainState(gateway),
  },
  {
    method: 'DELETE',
    path: '/api/admin/drain',
    summary: 'Lets this node take rooms again',
    gives: drainSchema,
    admin: true,
    async run({ gateway }) {
      await gateway.drainer.cancel();
      return drainState(gateway);
    },
  },
  {
    method: 'POST',
    path: '/api/admin/announcement',
    summary: 'Announces something to the clients of every node',
    takes: announcementSchema,
    gives: announcementSchema,
    admin: true,
    async run({ gateway, body }) {
      const { text, seconds } = parseWith(announcementSchema, body, 'bad_request', 'the announcement');
      const leftMs = (seconds ?? PLAIN_ANNOUNCEMENT_SECONDS) * 1000;
      gateway.registry.requireRunning();
      await gateway.directory.announce({ id: randomId(), text, countdown: seconds !== undefined, leftMs });
      gateway.services.log.info({ text, seconds }, 'announced');
      return { text, seconds };
    },
  },
  {
    method: 'DELETE',
    path: '/api/admin/announcement',
    summary: 'Withdraws the announcement',
    gives: z.object({}),
    admin: true,
    async run({ gateway }) {
      await gateway.directory.announce(undefined);
      return {};
    },
  },
];
