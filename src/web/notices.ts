/** Tells the player in plain words what the connection is doing, and why something was refused. */
import { HogstepError, type Announcement } from '../client/index.js';
import { el, fill, setText } from './dom.js';

const TOAST_MS = 6000;
const MAX_TOASTS = 3;
const COUNT_EVERY_MS = 250;

const banner = el('div.banner', { role: 'status', hidden: true });
const toasts = el('div.toasts', { role: 'alert' });
const announced = el('div.announcement', { role: 'status', hidden: true });
export const noticeBoard = el('div.notices', {}, announced, banner, toasts);
let counting: ReturnType<typeof setInterval> | undefined;

/** The SDK's messages are clauses in lower case. */
export const sentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.!?]$/.test(text) ? '' : '.'}`;

/** Stays until it is replaced, or is cleared with no arguments. */
export function showStatus(...content: (Node | string)[]): void {
  fill(banner, ...content);
  banner.hidden = content.length === 0;
}

/** Shows what the operator announces, with its countdown, until it is called with null. */
export function showAnnouncement(announcement: Announcement | null): void {
  clearInterval(counting);
  announced.hidden = announcement === null;
  const left = el('b', { role: 'timer', ariaLive: 'off' });
  fill(announced, announcement?.text, left);
  if (!announcement || announcement.inMs === null) return;
  const count = () => {
    const seconds = Math.ceil(announcement.inMs! / 1000);
    setText(left, ` ${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`);
    if (seconds === 0) showAnnouncement(null);
  };
  counting = setInterval(count, COUNT_EVERY_MS);
  count();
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
