import { useRef } from 'preact/hooks';
import { toast } from '../notices.js';
import { Button } from './controls.js';

/** A link to send to a friend. */
export function CopyLink({ name, label, link }: { name: string; label: string; link: string }) {
  const field = useRef<HTMLInputElement>(null);
  async function copy() {
    field.current!.select();
    // Pages that are not served securely have no clipboard.
    const copied = await (navigator.clipboard as Clipboard | undefined)?.writeText(link).then(
      () => true,
      () => false,
    );
    toast(copied ? 'the link is copied' : 'the link is selected, and ready to copy');
  }
  return (
    <div class="row">
      <input ref={field} class="grow" name={name} aria-label={label} readOnly value={link} />
      <Button action={copy}>Copy {name}</Button>
    </div>
  );
}
