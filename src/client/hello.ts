import { HogstepError } from '../encoding/errors.js';
import { RULES_VERSION } from '../match/index.js';
import type { Fields } from '../protocol/requests.js';
import { PROTOCOL_VERSION } from '../protocol/shapes.js';
import type { Connection } from './connection.js';

/** Greets a server, and resolves to the newest rules version that both have. An older server refuses newer ones. */
export async function sayHello(
  connection: Connection,
  credentials: Pick<Fields<'hello'>, 'name' | 'token'>,
): Promise<number> {
  for (let rules = RULES_VERSION; ; rules--) {
    try {
      // A server that has rules 1 alone refuses a hello with that field.
      const pieces = rules > 1 || undefined;
      await connection.request('hello', { protocol: PROTOCOL_VERSION, rules, pieces, ...credentials });
      return rules;
    } catch (error) {
      if (!(error instanceof HogstepError) || error.code !== 'rules_version' || rules === 1) throw error;
    }
  }
}
