import {
  loadRules,
  type BotName,
  type Catalogue,
  type Client,
  type RoomInfo,
  type Seat,
} from '../../client/index.js';
import { hogSprite } from '../../picture/art/hog.js';
import { overview } from '../../picture/scene.js';
import { WHITE } from '../../picture/shapes.js';
import { BOT_TITLES } from '../bot-titles.js';
import { CanvasSurface, icon } from '../canvas-surface.js';
import type { Chat } from '../chat.js';
import { el, fill, type Screen } from '../dom.js';
import { attempt, button, sentence, showStatus, toast } from '../notices.js';
import { loadScene } from '../play/scene.js';
import { setupForm } from './setup.js';

export { BOT_TITLES };

/** A room that is skipped through, as by "Play against a bot", is not worth a preview. */
const PREVIEW_AFTER_MS = 150;

function invitation(): HTMLElement {
  const link = el('input.grow', {
    name: 'invitation',
    readOnly: true,
    value: location.href,
    ariaLabel: 'Invitation link',
  });
  const copy = async () => {
    link.select();
    // Pages that are not served securely have no clipboard.
    const copied = await (navigator.clipboard as Clipboard | undefined)?.writeText(link.value).then(
      () => true,
      () => false,
    );
    toast(copied ? 'the link is copied' : 'the link is selected, and ready to copy');
  };
  return el('div.row', {}, link, button('Copy invitation', copy));
}

/** A room before its match. */
export class RoomScreen implements Screen {
  readonly element: HTMLElement;
  private readonly heading = el('h1');
  private readonly preview = el('canvas.preview', { width: 1200, height: 560 });
  private readonly setup = el('div');
  private readonly seats = el('div.seats');
  private readonly stop: () => void;
  private catalogue: Catalogue = { maps: [], scripts: [], profiles: [] };
  private colors: number[] = [];
  /** What the preview and the form show, to tell when they are out of date. */
  private previewed = '';
  private formed = '';
  private previewTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: Client,
    chat: Chat,
  ) {
    const left = el('section.panel', {}, this.preview, this.setup);
    const right = el('section.panel', {}, this.seats, invitation(), chat.element);
    const header = el(
      'header.bar',
      {},
      this.heading,
      button('Leave', () => client.leaveRoom()),
    );
    this.element = el('div.page.room', {}, header, el('div.columns', {}, left, right));
    this.stop = client.on('room', () => this.render());
    this.render();
    void attempt(async () => {
      this.catalogue = await client.catalogue();
      this.render(true);
    });
  }

  close(): void {
    this.stop();
    clearTimeout(this.previewTimer);
  }

  private render(anew = false): void {
    const { client } = this;
    const { room } = client;
    if (!room) return;
    fill(this.heading, room.name);
    const watchers = room.members.filter(({ id }) => !room.seats.some(({ member }) => member === id));
    fill(
      this.seats,
      el('ul.listing', {}, ...room.seats.map((seat) => this.seatEntry(room, seat))),
      watchers.length > 0 && el('p.note', {}, `Watching: ${watchers.map(({ name }) => name).join(', ')}`),
      ...room.warnings.map((warning) => el('p.note', {}, sentence(warning))),
      room.phase === 'lobby' ? this.actions(room) : el('p.note', {}, 'Setting the match up…'),
    );
    const formed = JSON.stringify([
      room.config,
      room.host,
      room.phase,
      room.name,
      room.visibility,
      room.locked,
    ]);
    if (anew || formed !== this.formed) {
      const scrolled = this.setup.querySelector('.maps')?.scrollLeft ?? 0;
      fill(
        this.setup,
        setupForm(client, room, this.catalogue, () => this.render(true)),
      );
      this.setup.querySelector('.maps')!.scrollLeft = scrolled;
    }
    this.formed = formed;
    const previewed = JSON.stringify([room.config, room.contentHash]);
    if (previewed === this.previewed || room.phase !== 'lobby') return;
    this.previewed = previewed;
    clearTimeout(this.previewTimer);
    this.previewTimer = setTimeout(() => void attempt(() => this.drawPreview(previewed)), PREVIEW_AFTER_MS);
  }

  private async drawPreview(wanted: string): Promise<void> {
    const isWanted = () => wanted === this.previewed && this.client.room?.phase === 'lobby';
    if (!isWanted()) return;
    const [rules, bundle] = await Promise.all([
      loadRules(this.client.room!.rules),
      this.client.bundle(),
    ]).finally(() => showStatus());
    if (!isWanted()) return;
    const match = rules.create(this.client.room!.config, bundle);
    const scene = await loadScene(match);
    if (!isWanted()) return;
    const [surface, view] = [new CanvasSurface(this.preview), match.view()];
    scene.draw(surface, view, overview(view, surface), { labels: false });
    this.preview.classList.add('drawn');
    this.colors = view.teams.map(({ color }) => color);
    this.render();
  }

  private seatEntry(room: RoomInfo, { team, name, member, bot, scripted }: Seat): HTMLElement {
    const { client } = this;
    const player = room.members.find(({ id }) => id === member);
    const hosts = room.host === client.member;
    const open = !player && !bot;
    // The host gets ready by starting the match.
    const readiness = member === room.host ? 'host' : player?.ready ? 'ready' : 'not ready';
    const bots = el(
      'select',
      { name: `bot ${team}`, ariaLabel: 'Add a bot' },
      el('option', { value: '' }, 'Add a bot'),
    );
    bots.append(...Object.entries(BOT_TITLES).map(([value, title]) => el('option', { value }, title)));
    bots.onchange = () => attempt(() => client.addBot(bots.value as BotName, team));
    return el(
      'li',
      {},
      icon(hogSprite(this.colors[team] ?? WHITE)),
      el(
        'div.grow',
        {},
        el('b', {}, player?.name ?? (bot ? BOT_TITLES[bot] : 'Open seat')),
        el(
          'small',
          {},
          [name, player && readiness, player?.connected === false && 'away'].filter(Boolean).join(' · '),
        ),
      ),
      open && button('Sit here', () => client.sit(team)),
      open && hosts && bots,
      player && member === client.member && button('Stand up', () => client.stand()),
      player && hosts && member !== client.member && button('Kick', () => client.kick(player.id)),
      bot && hosts && !scripted && button('Remove', () => client.removeBot(team)),
    );
  }

  private actions(room: RoomInfo): HTMLElement {
    const { client } = this;
    const seated = client.team !== null;
    const ready = () => client.ready().finally(() => showStatus());
    if (room.host === client.member) {
      const start = async () => {
        if (room.openSeats > 0)
          return toast('a seat is still open: add a bot, or send a friend the invitation');
        if (seated) await ready();
        if (client.room?.phase === 'lobby') await client.start();
      };
      return button('Start the match', start, 'primary');
    }
    if (!seated) return el('p.note', {}, 'The host starts the match.');
    const isReady = room.members.some((member) => member.id === client.member && member.ready);
    return isReady ? button('Not ready', () => client.unready()) : button('Ready', ready, 'primary');
  }
}
