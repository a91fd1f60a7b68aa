/** Tells the player in plain words what the connection is doing, and why something was refused. */
import { HogstepError } from '../client/index.js';
import { el, fill } from './dom.js';

const TOAST_MS = 6000;
const MAX_TOASTS = 3;

const banner = el('div.banner', { role: 'status', hidden: true });
const toasts = el('div.toasts', { role: 'alert' });
export const noticeBoard = el('div.notices', {}, banner, toasts);

/** The SDK's messages are clauses in lower case. */
export const sentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.!?]$/.test(text) ? '' : '.'}`;

/** Stays until it is replaced, or is cleared with no arguments. */
export function showStatus(...content: (Node | string)[]): void {
  fill(banner, ...content);
  banner.hidden = content.length === 0;
}

export function toast(text: string): void {
  const note = el('p.toast', {}, sentence(text));
  toasts.append(note);
  if (toasts.children.length > MAX_TOASTS) toasts.firstElementChild?.remove();
  setTimeout(() => note.remove(), TOAST_MS);
}

/** Runs something that the server may refuse, and shows the refusal. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof HogstepError)) throw error;
    toast(error.message);
  }
}

/** It can't be pressed again while its action runs. */
export function button(label: string, action: () => unknown, look = 'plain'): HTMLButtonElement {
  const onclick = async () => {
    element.disabled = true;
    await attempt(action).finally(() => (element.disabled = false));
  };
  const element = el<'button'>(`button.${look}`, { type: 'button', onclick }, label);
  return element;
}
