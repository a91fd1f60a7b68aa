import type { Client } from '../client/index.js';
import { el } from './dom.js';
import { attempt } from './notices.js';

const LINES_KEPT = 100;

/** A room's chat. It moves from the lobby into the match and back, with its lines. */
export class Chat {
  readonly field = el('input', { placeholder: 'Say something', maxLength: 500, ariaLabel: 'Chat' });
  private readonly log = el('div.log', { role: 'log' });
  readonly element = el('form.chat', {}, this.log, this.field);

  constructor(client: Client) {
    client.on('chat', ({ name, text }) => this.add(text, name));
    client.on('removed', () => this.log.replaceChildren());
    this.element.onsubmit = (event) => {
      event.preventDefault();
      const text = this.field.value.trim();
      this.field.value = '';
      if (text) void attempt(() => client.chat(text));
      if (this.element.closest('.stage')) this.field.blur();
    };
  }

  add(text: string, name?: string): void {
    this.log.append(el('p', {}, name !== undefined && el('b', {}, el('bdi', {}, name), ' '), text));
    if (this.log.children.length > LINES_KEPT) this.log.firstElementChild?.remove();
    this.log.scrollTop = this.log.scrollHeight;
  }
}
