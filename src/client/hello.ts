import { HogstepError } from '../encoding/errors.js';
import { RULES_VERSION } from '../match/index.js';
import type { Answer, Fields } from '../protocol/requests.js';
import { PROTOCOL_VERSION } from '../protocol/shapes.js';
import type { Connection } from './connection.js';

/** Greets a server, and resolves to its answer and the newest rules version that both have. An older server refuses newer ones. */
export async function sayHello(
  connection: Connection,
  { name, token, identity, bot }: Pick<Fields<'hello'>, 'name' | 'token' | 'identity' | 'bot'>,
): Promise<Answer<'hello'> & { rules: number }> {
  for (let rules = RULES_VERSION; ; rules--) {
    try {
      // A server that has rules 1 alone refuses a hello with these fields.
      const later = rules > 1 && { pieces: true, identity, bot };
      return {
        ...(await connection.request('hello', { protocol: PROTOCOL_VERSION, rules, name, token, ...later })),
        rules,
      };
    } catch (error) {
      if (!(error instanceof HogstepError) || error.code !== 'rules_version' || rules === 1) throw error;
    }
  }
}
