import { el, type Screen } from '../dom.js';
import { button } from '../notices.js';
import { titleBanner } from './title.js';
import type { Shell } from './shell.js';

export function nameField(app: Shell): HTMLElement {
  const field = el('input', { name: 'name', value: app.name, maxLength: 40, placeholder: 'Your name' });
  field.oninput = () => (app.name = field.value);
  return el('label', {}, 'Play as', field);
}

/** Takes an open seat if there is one, and otherwise watches. */
export async function enterRoom(app: Shell, id: string, password?: string): Promise<void> {
  const client = await app.connection();
  const room = await client.joinRoom(id, password);
  if (room.phase === 'lobby' && room.openSeats > 0) await client.sit();
}

/** Where an invitation leads. */
export function doorScreen(app: Shell, room: string): Screen {
  const password = el('input', {
    name: 'password',
    type: 'password',
    placeholder: 'If it has one',
    autocomplete: 'off',
  });
  const join = button('Join', () => enterRoom(app, room, password.value || undefined), 'primary');
  const form = el(
    'form.panel.door',
    {
      onkeydown: (event) =>
        void (event.key === 'Enter' && event.target instanceof HTMLInputElement && join.click()),
    },
    el('h2', {}, 'Join a room'),
    nameField(app),
    el('label', {}, 'Password', password),
    el(
      'div.row',
      {},
      join,
      button('Back', () => app.goHome()),
    ),
  );
  return { element: el('div.page', {}, titleBanner(), form) };
}
