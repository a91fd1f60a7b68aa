/** The whole protocol as one JSON Schema. It is made from the tables that the server itself goes by. */
import { z } from 'zod';
import { NOTICES } from './notices.js';
import { REQUESTS } from './requests.js';
import { PROTOCOL_VERSION } from './shapes.js';

/** Whether a field holds bytes, which JSON carries as base64. */
export const holdsBytes = (schema: z.core.$ZodType): boolean =>
  z.safeParse(schema, new Uint8Array()).success && !z.safeParse(schema, '').success;

const override: NonNullable<z.core.ToJSONSchemaParams['override']> = ({ zodSchema, jsonSchema }) => {
  if (zodSchema._zod.def.type === 'custom' && holdsBytes(zodSchema))
    Object.assign(jsonSchema, { type: 'string', contentEncoding: 'base64' });
  // Few languages' own regular expressions know Unicode's classes, so the server alone checks the rest of those.
  jsonSchema.pattern &&= jsonSchema.pattern.replace('\\p{Cc}\\p{Cs}', '\\x00-\\x1f\\x7f-\\x9f');
  if (/\\p\{/i.test(jsonSchema.pattern ?? '')) delete jsonSchema.pattern;
  // These are only the bounds of a safe integer.
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
};

function describeMessage(type: string, fields: z.ZodType, id?: 'optional' | 'required') {
  const schema = z.toJSONSchema(fields, { io: 'input', unrepresentable: 'any', override });
  delete schema.$schema;
  return {
    ...schema,
    properties: {
      type: { const: type },
      ...(id && { id: { type: 'integer', minimum: 0 } }),
      ...schema.properties,
    },
    required: ['type', ...(id === 'required' ? ['id'] : []), ...(schema.required ?? [])],
  };
}

/** Each message is a definition that stands alone: `request.TYPE`, its `answer.TYPE`, and `notice.TYPE`. */
export function describeProtocol() {
  const messages: Record<string, object> = {};
  for (const [type, { fields, answer }] of Object.entries(REQUESTS)) {
    messages[`request.${type}`] = describeMessage(type, fields, 'optional');
    messages[`answer.${type}`] = describeMessage('ok', answer, 'required');
  }
  for (const [type, fields] of Object.entries(NOTICES))
    messages[`notice.${type}`] = describeMessage(type, fields);
  const anyOf = (kind: string, table: object) => ({
    anyOf: Object.keys(table).map((type) => ({ $ref: `#/$defs/${kind}.${type}` })),
  });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: `The messages of hogstep's protocol ${PROTOCOL_VERSION}`,
    anyOf: [{ $ref: '#/$defs/request' }, { $ref: '#/$defs/notice' }],
    $defs: { request: anyOf('request', REQUESTS), notice: anyOf('notice', NOTICES), ...messages },
  };
}
