import { createContext, Script } from 'node:vm';

/** Runs `work`, and gives false if it had to be stopped. Whatever it was changing must then be thrown away. */
export type TimeLimit = (limitMs: number, work: () => void) => boolean;

const context = createContext({ work: undefined });
const call = new Script('work()');

/** V8 stops even WebAssembly that never returns, and the thread lives on. A call costs some 0.1 ms. */
export const withinTime: TimeLimit = (limitMs, work) => {
  context.work = work;
  try {
    call.runInContext(context, { timeout: Math.ceil(limitMs) });
    return true;
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.work = undefined;
  }
};
