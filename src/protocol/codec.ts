import { z } from 'zod';
import { seal, unseal, type Format } from '../encoding/container.js';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { decode, encode } from '../encoding/msgpack.js';
import { compiled, parseWith } from '../encoding/schema.js';
import { RULES_VERSION } from '../match/config.js';
import { NOTICES, type Notice, type NoticeType } from './notices.js';
import { REQUESTS, type Fields, type Request, type RequestType } from './requests.js';
import { PROTOCOL_VERSION } from './shapes.js';

/** The largest message that a client may send. */
export const MAX_MESSAGE_BYTES = 256 * 1024;

const envelopeSchema = compiled(z.object({ type: z.string().max(40), id: z.int().min(0).optional() }));
export type Envelope = z.infer<typeof envelopeSchema> & Record<string, unknown>;

export function openEnvelope(bytes: Uint8Array): Envelope {
  let value;
  try {
    value = decode(bytes);
  } catch (error) {
    throw new HogstepError('bad_message', messageOf(error));
  }
  parseWith(envelopeSchema, value, 'bad_message', 'not a message');
  return value as Envelope;
}

/** Checked before the other fields, which a client of another version may well get wrong. */
function checkVersions({ protocol, rules }: Envelope): void {
  if (typeof protocol === 'number' && protocol !== PROTOCOL_VERSION) {
    throw new HogstepError(
      'protocol_version',
      `the client speaks protocol ${protocol}, and the server ${PROTOCOL_VERSION}`,
    );
  }
  if (typeof rules === 'number' && (rules < 1 || rules > RULES_VERSION)) {
    throw new HogstepError(
      'rules_version',
      `the client has rules version ${rules}, and the server 1 to ${RULES_VERSION}`,
    );
  }
}

export function parseRequest(envelope: Envelope): Request {
  const { type } = envelope;
  if (!Object.hasOwn(REQUESTS, type)) {
    throw new HogstepError('unknown_message', `there is no message of type ${JSON.stringify(type)}`);
  }
  if (type === 'hello') checkVersions(envelope);
  const schema: z.ZodType = REQUESTS[type as RequestType].fields;
  const fields: Record<string, unknown> = {};
  for (const name in envelope) if (name !== 'type' && name !== 'id') fields[name] = envelope[name];
  return { type, fields: parseWith(schema, fields, 'bad_message', type) } as Request;
}

export const encodeRequest = <T extends RequestType>(type: T, fields: Fields<T>, id?: number): Uint8Array =>
  encode({ type, id, ...fields });

export const encodeNotice = (notice: Notice): Uint8Array => encode(notice);

/** Undefined for a type that this release doesn't know. */
export function decodeNotice(bytes: Uint8Array): Notice | undefined {
  const envelope = openEnvelope(bytes);
  const { type } = envelope;
  if (!Object.hasOwn(NOTICES, type)) return undefined;
  const schema: z.ZodType<object> = NOTICES[type as NoticeType];
  return Object.assign(parseWith(schema, envelope, 'bad_message', `the server's ${type}`), {
    type,
  }) as Notice;
}

const EVIDENCE: Format = { name: 'evidence', magic: 'HOGE', version: 1, maxUnpackedBytes: 16 * 1024 * 1024 };

/** A client's state at a check that it failed. */
export const encodeEvidence = (description: unknown): Uint8Array => seal(EVIDENCE, description);

export const decodeEvidence = (bytes: Uint8Array): unknown => unseal(EVIDENCE, bytes);
