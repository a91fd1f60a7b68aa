import unhomoglyph from 'unhomoglyph';

/** Spaces, accents, and what isn't drawn at all. */
const UNSEEN = /[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cf}\u0300-\u036f\u2800]/gu;

/**
 * Names that a reader could take for each other have the same key. It is Unicode's skeleton (UTS 39), and
 * ignores case too. A capital I is mapped to l, so that a small one has to follow it.
 */
export function nameKey(name: string): string {
  const skeleton = (text: string) => unhomoglyph(text.normalize('NFKD')).normalize('NFKD');
  return skeleton(skeleton(name).toLowerCase())
    .toLowerCase()
    .replace(UNSEEN, '')
    .replaceAll('i', 'l')
    .slice(0, 255)
    .replace(/\p{Cs}/gu, '');
}

/** Marks that change the direction of text let a name be shown as another one. */
export const isLegible = (name: string): boolean => nameKey(name) !== '' && !/\p{Bidi_Control}/u.test(name);
