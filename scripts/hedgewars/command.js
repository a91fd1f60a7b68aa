/** What the commands in this folder share. */

export class UsageError extends Error {}

export function need(condition, message) {
  if (!condition) throw new UsageError(message);
}

export function wholeNumber(name, text, least, most) {
  need(/^\d+$/.test(text) && text >= least && text <= most, `--${name} must be ${least} to ${most}`);
  return Number(text);
}

/** Exits with what `main` gives, with 1 if it fails, and with 2 on bad usage. */
export async function runCommand(name, main) {
  // Only an orderly exit ends the engine too.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(130));
  process.stdout.on('error', () => process.exit(1));
  try {
    process.exitCode = await main();
  } catch (error) {
    const usage = error instanceof UsageError || String(error.code).startsWith('ERR_PARSE_ARGS');
    console.error(`${name}: ${error.message}${usage ? ' (see --help)' : ''}`);
    process.exitCode = usage ? 2 : 1;
  }
}
