/**
 * JSON in text frames. It is translated at the connection, so that the rest of the server and other nodes
 * know only MessagePack, and every message and limit is the same in both. Bytes are base64 in JSON.
 */
import type { z } from 'zod';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { decodeStored, encode, MAX_DEPTH } from '../../encoding/msgpack.js';
import { holdsBytes } from '../../protocol/json-schema.js';
import { REQUESTS } from '../../protocol/requests.js';

const OPENING_BRACE = 0x7b;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

const BYTE_FIELDS = new Map<unknown, string[]>(
  Object.entries(REQUESTS).map(([type, { fields }]) => {
    const shape: z.ZodRawShape = fields.shape;
    return [type, Object.keys(shape).filter((name) => holdsBytes(shape[name]!))];
  }),
);

/** A message that goes to many clients is translated once. */
const translations = new WeakMap<Uint8Array, Uint8Array>();

const isNested = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

const nestsDeeperThan = (depth: number, value: unknown): boolean =>
  isNested(value) && (depth === 0 || Object.values(value).some((item) => nestsDeeperThan(depth - 1, item)));

function fromJson(text: Uint8Array): Uint8Array {
  let message: unknown;
  try {
    message = JSON.parse(bufferOf(text).toString());
  } catch (error) {
    throw new HogstepError('bad_message', `a text frame must hold JSON: ${JSON.stringify(messageOf(error))}`);
  }
  if (nestsDeeperThan(MAX_DEPTH, message))
    throw new HogstepError('bad_message', `the JSON nests deeper than ${MAX_DEPTH}`);
  if (!isNested(message)) return encode(message);
  for (const name of BYTE_FIELDS.get(message.type) ?? []) {
    const value = message[name];
    if (typeof value === 'string' && BASE64.test(value)) message[name] = Buffer.from(value, 'base64');
  }
  return encode(message);
}

/** A client's frame as MessagePack. Throws if it is not of the kind that the client began with. */
export function readFrame(bytes: Uint8Array, isText: boolean, speaksJson: boolean): Uint8Array {
  if (isText && speaksJson) return fromJson(bytes);
  if (!isText && (speaksJson || bytes[0] === OPENING_BRACE))
    throw new HogstepError('bad_message', 'JSON must be sent in text frames, and this one is binary');
  if (isText)
    throw new HogstepError('bad_message', 'this connection began with a binary frame, and takes no text');
  return bytes;
}

function withBase64(value: unknown): unknown {
  if (value instanceof Uint8Array) return bufferOf(value).toString('base64');
  if (isNested(value))
    for (const name in value) if (isNested(value[name])) value[name] = withBase64(value[name]);
  return value;
}

/** One of the server's own messages, as the UTF-8 of its JSON. */
export function toJson(bytes: Uint8Array): Uint8Array {
  let text = translations.get(bytes);
  if (!text) translations.set(bytes, (text = Buffer.from(JSON.stringify(withBase64(decodeStored(bytes))))));
  return text;
}
