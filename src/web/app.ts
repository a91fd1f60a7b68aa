import {
  browserCache,
  connect,
  HogstepError,
  openReplay,
  type Client,
  type ClientEvents,
  type RoomInfo,
} from '../client/index.js';
import { Chat } from './chat.js';
import { el, type Screen } from './dom.js';
import { download, replayUrl } from './downloads.js';
import { doorScreen } from './lobby/door.js';
import { homeScreen } from './lobby/home.js';
import { RoomScreen } from './lobby/room.js';
import type { Shell } from './lobby/shell.js';
import { recall, remember } from './memory.js';
import { attempt, button, sentence, showAnnouncement, showStatus, toast } from './notices.js';
import { LiveScreen } from './play/live.js';
import { ReplayScreen } from './play/replay.js';
import { currentToken, keepToken, renewToken } from './token.js';

const setAddress = (fragment: string) => history.replaceState(null, '', fragment || location.pathname);

/** Holds the connection, and shows the screen that fits its state. */
export class App implements Shell {
  client: Client | undefined;
  screen: Screen | undefined;
  private connectedAs: string | undefined;
  name = recall('name') ?? '';

  constructor(private readonly root: HTMLElement) {}

  /** The address may have `#room=ID` or `#replay=ID`, and `token=JWT` for a server that wants one. */
  async followAddress(): Promise<void> {
    const wanted = new URLSearchParams(location.hash.slice(1));
    const [replay, token] = [wanted.get('replay'), wanted.get('token')];
    if (token) keepToken(token);
    // A new token alone is no reason to leave the room.
    const room = wanted.get('room') ?? (token && !replay ? this.client?.room?.id : undefined);
    if (this.client?.status === 'closed') this.client = undefined;
    setAddress(room ? `#room=${encodeURIComponent(room)}` : '');
    if (room && room === this.client?.room?.id) return;
    if (this.client?.room) await attempt(() => this.client?.leaveRoom());
    const [ticketRoom, ticketToken] = recall('ticket')?.split(' ') ?? [];
    if (room && room === ticketRoom && ticketToken) {
      // The screens of a room belong to one client.
      if (this.screen) this.show({ element: el('div.page') });
      await attempt(async () => (await this.connection()).resume({ room, token: ticketToken }));
      if (this.client?.room) return;
      remember('ticket', undefined);
    }
    if (room) return this.show(doorScreen(this, room));
    this.goHome();
    if (replay) await attempt(() => this.watchStored(replay));
  }

  goHome(): void {
    setAddress('');
    this.show(homeScreen(this));
  }

  /** Connects when it is first needed, and again if the player's name has changed. */
  async connection(): Promise<Client> {
    const name = this.name.trim() || undefined;
    remember('name', name);
    if (this.client && this.client.status !== 'closed' && this.connectedAs === name) return this.client;
    this.client?.close();
    showStatus('Connecting…');
    const options = { name, token: currentToken, renewToken, cache: browserCache() };
    const client = await connect(new URL('.', location.href).href, options).finally(() => showStatus());
    [this.client, this.connectedAs] = [client, name];
    this.listenTo(client, new Chat(client));
    return client;
  }

  async watchStored(id: string): Promise<void> {
    showStatus('Downloading the replay…');
    const file = await download(replayUrl(id)).finally(() => showStatus());
    await this.watch(await file.arrayBuffer());
    setAddress(`#replay=${encodeURIComponent(id)}`);
  }

  async watch(file: ArrayBuffer): Promise<void> {
    this.show(new ReplayScreen(await openReplay(new Uint8Array(file)), { leave: () => this.goHome() }));
  }

  private show(screen: Screen): void {
    this.screen?.close?.();
    this.screen = screen;
    this.root.replaceChildren(screen.element);
  }

  private listenTo(client: Client, chat: Chat): void {
    client.on('room', (room) => this.onRoom(client, room, chat));
    client.on('match', () => {
      showStatus();
      if (!(this.screen instanceof LiveScreen))
        this.show(new LiveScreen(client, { chat, epilogue: el('div') }));
    });
    client.on('removed', ({ code, message }) => {
      remember('ticket', undefined);
      showStatus();
      if (code !== 'left') toast(message);
      this.goHome();
    });
    client.on('status', (change) => this.onStatus(client, change));
    showAnnouncement(client.announcement);
    client.on('announcement', showAnnouncement);
    client.on('download', ({ path, done, total, received, size }) => {
      const share = received && size ? `: ${Math.floor((100 * received) / size)}%` : '';
      showStatus(`Downloading ${path} (${done + 1} of ${total})${share}…`);
    });
    client.on('slowed', (pace) =>
      pace === null ? showStatus() : showStatus('The match is slowed, as it asks too much of the server.'),
    );
    client.on('paused', (why) => (why === null ? showStatus() : showStatus(`Paused. ${sentence(why)}`)));
    client.on('desync', () => toast("this page's copy of the match went wrong, and is being replaced"));
    client.on('warning', ({ message }) => toast(message));
    client.on('error', ({ message }) => showStatus(`The match can't be shown. ${sentence(message)}`));
  }

  private onRoom(client: Client, room: RoomInfo, chat: Chat): void {
    remember('ticket', `${room.id} ${client.ticket!.token}`);
    setAddress(`#room=${room.id}`);
    if (room.matchId !== null && this.screen instanceof LiveScreen) return;
    if (!(this.screen instanceof RoomScreen)) this.show(new RoomScreen(client, chat));
  }

  private onStatus(client: Client, { status, cause }: ClientEvents['status']): void {
    if (status === 'closed') showAnnouncement(null);
    if (status === 'reconnecting') return showStatus('The connection was lost. Reconnecting…');
    if (status === 'connected' || !client.room || !(cause instanceof HogstepError)) return showStatus();
    showStatus(
      `Disconnected. ${sentence(cause.message)} `,
      button('Reload', () => location.reload()),
    );
  }
}
