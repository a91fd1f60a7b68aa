import v8 from 'node:v8';

/**
 * V8 optimises for a process that runs for hours. In one that is over in seconds, its compiler takes more CPU than
 * the work does, so this has it compile later and in smaller pieces. Call it once all modules are loaded: Node can't
 * use its cache of compiled code under other flags. Later versions of V8 have other tiers and other flags.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  v8.setFlagsFromString('--interrupt-budget=250000');
  v8.setFlagsFromString('--max-inlined-bytecode-size=100');
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
}
