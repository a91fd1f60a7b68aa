import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Toasts } from '../notices.js';

interface DialogProps {
  title: string;
  /** Called for Escape and for the Close button. The caller then stops rendering the dialog. */
  close: () => void;
  look?: string;
  children: ComponentChildren;
}

/** A modal dialog. The browser keeps the keyboard's focus inside it, and gives it back afterwards. */
export function Dialog({ title, close, look = '', children }: DialogProps) {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    return () => element.close();
  }, []);
  const cancel = (event: Event) => {
    // A file picker that is dismissed sends `cancel` too.
    if (event.target !== dialog.current) return;
    event.preventDefault();
    close();
  };
  return (
    <dialog ref={dialog} class={`panel ${look}`} aria-labelledby={id} onCancel={cancel}>
      <header class="row">
        <h2 id={id} class="grow">
          {title}
        </h2>
        <button type="button" class="quiet" onClick={close}>
          Close
        </button>
      </header>
      {children}
      <Toasts />
    </dialog>
  );
}
