type Child = Node | string | false | null | undefined;
type Tag = keyof HTMLElementTagNameMap;

/**
 * Makes an element from a tag with classes, such as `p.note`. Strings become text nodes and never markup,
 * which is why all that players and scripts write is safe to pass.
 */
export function el<T extends Tag>(
  selector: T | `${T}.${string}`,
  properties: Partial<HTMLElementTagNameMap[T]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[T] {
  const [tag, ...classes] = selector.split('.');
  const element = Object.assign(document.createElement(tag as T), properties);
  element.classList.add(...classes);
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => typeof child === 'string' || child instanceof Node));
}

/** Leaves the page alone if the text is the same, so it can be called for every frame. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A part of the page that fills the window. */
export interface Screen {
  element: HTMLElement;
  close?(): void;
}
