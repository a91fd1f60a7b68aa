/** HTML in which whatever is filled in is text, unless it is itself markup. */
export class Markup {
  constructor(readonly source: string) {}
}

type Filling = string | number | Markup | Filling[];

function sourceOf(filling: Filling): string {
  if (filling instanceof Markup) return filling.source;
  if (Array.isArray(filling)) return filling.map(sourceOf).join('');
  return String(filling).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export const markup = (parts: TemplateStringsArray, ...fillings: Filling[]): Markup =>
  new Markup(String.raw({ raw: parts }, ...fillings.map(sourceOf)));
