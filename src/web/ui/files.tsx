/** Files that the player opens and saves. They are read in the page, and never uploaded as they are. */
import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { attempt } from '../notices.js';
import { Refusal } from '../refusal.js';

const MEBIBYTE = 1024 * 1024;

interface OpenFileProps {
  /** Endings, as in `.hwt,.png`. */
  accept: string;
  maxMebibytes?: number;
  open: (bytes: Uint8Array, name: string) => unknown;
  look?: string;
  children: ComponentChildren;
}

export function OpenFile({ accept, maxMebibytes = 8, open, look, children }: OpenFileProps) {
  const picker = useRef<HTMLInputElement>(null);
  async function read() {
    const [file] = picker.current!.files ?? [];
    // Otherwise the same file could not be chosen twice in a row.
    picker.current!.value = '';
    if (!file) return;
    if (file.size > maxMebibytes * MEBIBYTE)
      throw new Refusal('bad_file', `the file ${file.name} is larger than ${maxMebibytes} MiB`);
    const bytes = await file.arrayBuffer().catch(() => {
      throw new Refusal('bad_file', `the file ${file.name} could not be read`);
    });
    await open(new Uint8Array(bytes), file.name);
  }
  return (
    <>
      <button type="button" class={look} onClick={() => picker.current!.click()}>
        {children}
      </button>
      <input ref={picker} type="file" accept={accept} hidden onChange={() => void attempt(read)} />
    </>
  );
}
