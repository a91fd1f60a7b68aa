import { useState } from 'preact/hooks';
import { Button } from './controls.js';
import { useLoad } from './hooks.js';

export const PAGE_LENGTH = 50;

/** One page at a time of a list that the server gives in pages. `pager` has the buttons that turn them. */
export function usePages<T extends { id: string }>(
  path: string,
  get: (path: string) => Promise<T[]>,
  everyMs?: number,
) {
  const [turned, setTurned] = useState({ path, afters: [] as string[] });
  const afters = turned.path === path ? turned.afters : [];
  const after = afters.length > 0 ? `&after=${encodeURIComponent(afters.at(-1)!)}` : '';
  const url = `${path}${path.includes('?') ? '&' : '?'}limit=${PAGE_LENGTH}${after}`;
  const page = useLoad(url, () => get(url), everyMs);
  const last = page.value?.[PAGE_LENGTH - 1];
  const pager = (afters.length > 0 || last) && (
    <div class="row">
      <Button disabled={afters.length === 0} action={() => setTurned({ path, afters: afters.slice(0, -1) })}>
        Previous
      </Button>
      <small class="grow pager">Page {afters.length + 1}</small>
      <Button disabled={!last} action={() => setTurned({ path, afters: [...afters, last!.id] })}>
        Next
      </Button>
    </div>
  );
  return { ...page, skipped: afters.length * PAGE_LENGTH, pager };
}
