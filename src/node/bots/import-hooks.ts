/** Lets a bot be written in TypeScript, and import hogstep without having it installed. */
import fs from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { decodeText } from '../../content/text.js';

const isTypeScript = (url = '') => /^file:.*\.m?ts$/.test(url);

export const resolve: ResolveHook = async (specifier, context, next) => {
  // This very copy, since the classes of another would not be the ones that the bot is handed.
  if (/^hogstep(\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!isTypeScript(context.parentURL) || !specifier.startsWith('.')) throw error;
    return next(/\.m?js$/.test(specifier) ? specifier.replace(/js$/, 'ts') : `${specifier}.ts`, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const { transform } = await import('sucrase');
  const filePath = fileURLToPath(url);
  const text = decodeText(await fs.readFile(filePath));
  const { code } = transform(text, { transforms: ['typescript'], disableESTransforms: true, filePath });
  return { format: 'module', source: code, shortCircuit: true };
};
