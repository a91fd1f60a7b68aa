/** Makes a scheduler that runs an action at once when things are quiet, and under load every `everyMs`. */
export function pacer(everyMs: number): (action: () => void) => void {
  let lastMs = -Infinity;
  return (action) => {
    const run = () => {
      lastMs = performance.now();
      action();
    };
    const waitMs = Math.round(lastMs + everyMs - performance.now());
    if (waitMs > 0) setTimeout(run, waitMs);
    else setImmediate(run);
  };
}
