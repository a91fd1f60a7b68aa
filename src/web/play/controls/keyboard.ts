/** Turns keys into actions, but for those that a field, a button or a dialog needs for itself. */
import { actionOf, device, type Act, type Action } from './actions.js';

const BUTTON_KEYS = ['Space', 'Enter', 'NumpadEnter', 'Tab'];

function belongsToPage({ target, code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const isShortcut = (ctrlKey || metaKey || altKey) && !/^(Control|Meta|Alt)/.test(code);
  if (isShortcut || document.querySelector('dialog[open]')) return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('select, [type=range]')) return code !== 'Escape' && !code.startsWith('Key');
  return target.closest('button, a, [tabindex]') !== null && BUTTON_KEYS.includes(code);
}

export function listenToKeys(act: Act, signal: AbortSignal): void {
  /** By code, since the character of a key may change while it is down. */
  const held = new Map<string, { action: Action; used: boolean }>();
  const release = (code: string) => {
    const { action } = held.get(code) ?? {};
    held.delete(code);
    if (action) act(action, false);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const { target, code, repeat } = event;
    if (target instanceof HTMLInputElement && target.type === 'text' && !target.closest('dialog')) {
      if (code === 'Escape') target.blur();
      return;
    }
    const action = belongsToPage(event) ? undefined : actionOf(event);
    if (!action) return;
    device.value = 'keys';
    if (!repeat) held.set(code, { action, used: act(action, true) });
    if (held.get(code)?.used) event.preventDefault();
  };
  addEventListener('keydown', onKeyDown, { signal });
  addEventListener('keyup', ({ code }) => release(code), { signal });
  // A window that has lost the focus hears of no key that comes up.
  addEventListener('blur', () => [...held.keys()].forEach(release), { signal });
}
