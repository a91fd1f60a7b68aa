/** The flag and the HOGSTEP_ variable of each server setting. */
import { Option } from 'commander';
import { z } from 'zod';
import { settingsSchema, type ServerSettings } from '../server/settings.js';
import { repeated, usageError } from './options.js';

/** Variables that other commands read. */
const CLIENT_VARIABLES = ['HOGSTEP_TOKEN', 'HOGSTEP_PASSWORD'];

/**
 * Kubernetes gives each pod variables for every service beside it. For one that is named `hogstep` or
 * `hogstep-redis`, they look like ours: HOGSTEP_PORT=tcp://10.0.0.1:7480.
 */
const isServiceLink = (name: string, value = '') =>
  /_(SERVICE_(HOST|PORT(_\w+)?)|PORT_\d+_(TCP|UDP|SCTP)(_ADDR|_PORT|_PROTO)?)$/.test(name) ||
  (name.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(value));

const withoutServiceLinks = (environment: NodeJS.ProcessEnv) =>
  Object.fromEntries(Object.entries(environment).filter(([name, value]) => !isServiceLink(name, value)));

export function describeSettings() {
  return Object.entries(settingsSchema.shape).map(([name, schema]: [string, z.ZodType]) => {
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const { type, default: stock } = z.toJSONSchema(schema, { io: 'input' });
    const variable = `HOGSTEP_${words.replaceAll('-', '_').toUpperCase()}`;
    return { name, schema, type, stock, flag: `--${words}`, variable, doc: schema.description ?? '' };
  });
}

export function serverOptions(): Option[] {
  return describeSettings().map(({ type, stock, flag, doc }) => {
    const value = type === 'boolean' ? '' : type === 'string' || type === 'array' ? ' <text>' : ' <n>';
    const more =
      type === 'array'
        ? '; may be repeated'
        : stock === undefined || !value
          ? ''
          : ` (default: ${JSON.stringify(stock)})`;
    const option = new Option(flag + value, doc.replaceAll('`', '') + more);
    return type === 'array' ? option.argParser(repeated) : option;
  });
}

function valueOf(type: unknown, text: unknown): unknown {
  if (typeof text !== 'string') return text;
  if (type === 'array') return text.split(',').map((item) => item.trim());
  if (type === 'boolean') return z.stringbool().safeParse(text).data ?? text;
  return type !== 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(text) ? Number(text) : text;
}

/** A flag wins over its variable. Errors name whichever of the two gave the value, but never the value. */
export function settingsFromCommandLine(
  flags: Record<string, unknown>,
  environment: NodeJS.ProcessEnv,
): ServerSettings {
  const variables = withoutServiceLinks(environment);
  const entries = describeSettings().flatMap(({ name, schema, type, flag, variable }) => {
    const given = flags[name] ?? (variables[variable] || undefined);
    if (given === undefined) return [];
    const { data, error } = schema.safeParse(valueOf(type, given));
    if (error) throw usageError(`${name in flags ? flag : variable}: ${error.issues[0]!.message}`);
    return [[name, data] as const];
  });
  return Object.fromEntries(entries);
}

export function unknownVariables(environment: NodeJS.ProcessEnv): string[] {
  const known = [...describeSettings().map(({ variable }) => variable), ...CLIENT_VARIABLES];
  return Object.keys(withoutServiceLinks(environment)).filter(
    (name) => name.startsWith('HOGSTEP_') && !known.includes(name),
  );
}
