import { useEffect, useState } from 'preact/hooks';
import { isRefusal } from '../refusal.js';

/** The time, for a component that counts. It is drawn again four times a second. */
export function useNow(): number {
  const [, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return Date.now();
}

export interface Loading<T> {
  /** Undefined until it has come. It stays while a later try fails. */
  value?: T;
  failure?: { code: string; message: string };
  reload: () => void;
}

/**
 * Loads something, again whenever `key` changes, and every `everyMs` while the tab is in view. An answer for an
 * earlier key is never shown.
 */
export function useLoad<T>(key: string, load: () => Promise<T>, everyMs?: number): Loading<T> {
  const [state, setState] = useState<Omit<Loading<T>, 'reload'> & { key?: string }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let [wanted, timer]: [boolean, ReturnType<typeof setTimeout>?] = [true];
    const later = () => {
      if (wanted && everyMs) timer = setTimeout(() => (document.hidden ? later() : void run()), everyMs);
    };
    async function run() {
      try {
        const value = await load();
        if (wanted) setState({ key, value });
      } catch (failure) {
        if (!isRefusal(failure)) throw failure;
        if (wanted) setState((before) => ({ ...(before.key === key && before), key, failure }));
      }
      later();
    }
    void run();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key, round]);
  return { ...(state.key === key && state), reload: () => setRound((before) => before + 1) };
}
