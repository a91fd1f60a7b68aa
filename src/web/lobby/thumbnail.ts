import { artUrl } from '../downloads.js';
import { el } from '../dom.js';

/** A map's own picture. Generated land, and a map that has none, get a question mark. */
export function thumbnail(map: string | null): HTMLElement {
  const frame = el('span.thumbnail');
  if (map === null) return frame;
  const image = el('img', { alt: '', loading: 'lazy', onerror: () => image.remove() });
  image.src = artUrl(`Maps/${map}/preview.png`);
  frame.append(image);
  return frame;
}

export const mapTitle = (map: string | null): string => map ?? 'Random land';
