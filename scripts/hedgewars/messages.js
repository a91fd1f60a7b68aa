/** The engine's socket and its demo files both carry messages of a length byte and that many bytes. */
const LONGEST_BYTES = 254;

export function framed(messages) {
  return Buffer.concat(
    messages.flatMap((message) => {
      const body = Buffer.from(message);
      if (body.length > LONGEST_BYTES) throw new Error(`too long for the engine: ${body.subarray(0, 30)}...`);
      return [Buffer.of(body.length), body];
    }),
  );
}

/** The whole messages in some bytes, and the bytes of the one that is not yet whole. */
export function unframed(bytes) {
  const messages = [];
  let at = 0;
  for (; at + bytes[at] < bytes.length; at += bytes[at] + 1)
    messages.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  return { messages, rest: bytes.subarray(at) };
}

/** A message's first letter says what it is. */
export const kindOf = (message) => String.fromCharCode(message[0]);
