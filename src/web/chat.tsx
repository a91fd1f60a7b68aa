import { signal } from '@preact/signals';
import { createRef, render } from 'preact';
import type { Client } from '../client/index.js';
import { el } from './dom.js';
import { room } from './state.js';
import { ChatBox, type ChatLine } from './ui/chat-box.js';
import { Button } from './ui/controls.js';

const LINES_KEPT = 100;

/** A room's chat. Its element moves from the lobby into the match and back, with its lines. */
export class Chat {
  readonly element = el('div.chat');
  private readonly lines = signal<ChatLine[]>([]);
  private readonly audience = signal<'all' | 'clan'>('all');
  private readonly input = createRef<HTMLInputElement>();

  constructor(private readonly client: Client) {
    client.on('chat', (line) => this.append(line));
    client.on('removed', () => ([this.lines.value, this.audience.value] = [[], 'all']));
    const Box = () => this.box();
    render(<Box />, this.element);
  }

  get field(): HTMLInputElement {
    return this.input.current!;
  }

  add(text: string, name?: string): void {
    this.append({ text, name });
  }

  /** A player without allies speaks to all in any case. */
  focus(audience: 'all' | 'clan' = 'all'): void {
    this.audience.value = audience;
    this.field.focus();
  }

  close(): void {
    render(null, this.element);
  }

  private append(line: ChatLine): void {
    this.lines.value = [...this.lines.value, line].slice(-LINES_KEPT);
  }

  private box() {
    const { client } = this;
    const { seats = [], members = [] } = room.value ?? {};
    const clans = seats.flatMap(({ member, clan }) => (member === client.member ? clan : []));
    const hasAllies = seats.some(
      ({ member, clan }) => member && member !== client.member && clans.includes(clan),
    );
    const to = hasAllies && this.audience.value === 'clan' ? 'clan' : undefined;
    const say = async (text: string) => {
      // In a match, the keys go back to the hog.
      if (this.element.closest('.stage')) this.field.blur();
      if (text) await client.chat(text, to);
    };
    return (
      <ChatBox
        lines={this.lines.value}
        say={say}
        connection={() => Promise.resolve(client)}
        present={members}
        field={this.input}
      >
        {hasAllies && (
          <Button look="audience" action={() => this.focus(to ? 'all' : 'clan')}>
            {to ? 'To my side' : 'To all'}
          </Button>
        )}
      </ChatBox>
    );
  }
}
