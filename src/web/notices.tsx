/** Tells the player in plain words what the connection is doing, and why something was refused. */
import { signal } from '@preact/signals';
import type { Announcement } from '../client/index.js';
import { el } from './dom.js';
import { isRefusal } from './refusal.js';
import { useNow } from './ui/hooks.js';
import { clockTime } from './words.js';

const TOAST_MS = 6000;
const MAX_TOASTS = 3;

const status = signal<{ text: string; offersReload: boolean }>({ text: '', offersReload: false });
const announced = signal<Announcement | null>(null);
const toasts = signal<{ text: string }[]>([]);

/** The SDK's messages are clauses in lower case. */
export const sentence = (text: string): string =>
  `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.!?]$/.test(text) ? '' : '.'}`;

/** Stays until it is replaced, or is cleared with no arguments. */
export function showStatus(text = '', { offersReload = false } = {}): void {
  status.value = { text, offersReload };
}

/** Shows what the operator announces, with its countdown, until it is called with null. */
export function showAnnouncement(announcement: Announcement | null): void {
  announced.value = announcement;
}

export function toast(text: string): void {
  const note = { text: sentence(text) };
  toasts.value = [...toasts.value.filter((each) => each.text !== note.text), note].slice(-MAX_TOASTS);
  setTimeout(() => (toasts.value = toasts.value.filter((each) => each !== note)), TOAST_MS);
}

/** Runs something that the server may refuse, and shows the refusal. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    toast(error.message);
  }
}

/** For screens that build their own DOM. It can't be pressed again while its action runs. */
export function button(label: string, action: () => unknown, look = 'plain'): HTMLButtonElement {
  const onclick = async () => {
    if (element.ariaDisabled) return;
    element.ariaDisabled = 'true';
    await attempt(action).finally(() => (element.ariaDisabled = null));
  };
  const element = el<'button'>(`button.${look}`, { type: 'button', onclick }, label);
  return element;
}

function Announced({ announcement }: { announcement: Announcement }) {
  useNow();
  const { text, inMs } = announcement;
  return (
    <div class="announcement" role="status" hidden={inMs === 0}>
      {text}
      {inMs !== null && <b role="timer" aria-live="off">{` ${clockTime(inMs)}`}</b>}
    </div>
  );
}

/** The corner of the window in which all of this is shown. */
export function NoticeBoard() {
  const { text, offersReload } = status.value;
  return (
    <aside class="notices" aria-label="Notices">
      {announced.value && <Announced announcement={announced.value} />}
      <div class="banner" role="status" hidden={!text}>
        {text}
        {offersReload && <button onClick={() => location.reload()}>Reload</button>}
      </div>
      <Toasts />
    </aside>
  );
}

/** A modal dialog covers the notice board, so it shows these itself. */
export const Toasts = () => (
  <div class="toasts" role="alert">
    {toasts.value.map(({ text }) => (
      <p key={text} class="toast">
        {text}
      </p>
    ))}
  </div>
);
