/** The parts of the page that are fetched when they are first needed, so that the home page shows quickly. */
import type { ComponentChildren } from 'preact';
import { loaded } from './refusal.js';
import { useLoad } from './ui/hooks.js';
import { Pending } from './ui/parts.js';

/** The SDK with its simulation, and all that needs it. */
export const online = () => loaded(import('./online.js'));
export const admin = () => loaded(import('./admin/admin-page.js'));

const parts = new Map<unknown, unknown>();

/** Shows something of a part, once that has come. */
export function Lazy<T>({
  from,
  children,
}: {
  from: () => Promise<T>;
  children: (part: T) => ComponentChildren;
}) {
  const loading = useLoad('', async () => parts.set(from, await from()));
  if (parts.has(from)) return <>{children(parts.get(from) as T)}</>;
  return (
    <main class="page">
      <Pending of={loading} />
    </main>
  );
}
