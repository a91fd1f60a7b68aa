import { gunzipSync } from 'node:zlib';
import { decode, encode } from '../../src/encoding/msgpack.js';

const MATERIALS = [null, 'solid', 'indestructible', 'bouncy', 'ice'];
const AIR = Buffer.alloc(512);

/** What a client knows that does as docs/protocol.md says. It shares no code with the server. */
export class Picture {
  events = [];

  take({ type, view, changes = [], land = [], events = [] }) {
    if (type === 'view') [this.view, this.patches] = [structuredClone(view), new Map()];
    for (const { at, set, remove = [], add = [] } of structuredClone(changes)) {
      const node = at.reduce((parent, key) => parent[key], this.view);
      Object.assign(node, set);
      for (const index of remove) node.splice(index, 1);
      for (const item of add) node.push(item);
    }
    for (const patch of land) {
      // Only the latest patch of a rectangle shows, so the others need not be unpacked.
      const key = String([patch.left, patch.top, patch.width, patch.height]);
      this.patches.delete(key);
      this.patches.set(key, patch);
    }
    this.events.push(...events);
  }

  /** The first pixel that is not as in a match, if there is one. */
  wrongPixel(match) {
    const { land } = match.view();
    const bytes = new Uint8Array(land.width * land.height);
    for (const { left, top, width, height, pixels } of this.patches.values()) {
      const rows = gunzipSync(typeof pixels === 'string' ? Buffer.from(pixels, 'base64') : pixels);
      if (rows.length !== width * height) return { left, top, bytes: rows.length };
      for (let y = 0; y < height; y++)
        bytes.set(rows.subarray(y * width, (y + 1) * width), (top + y) * land.width + left);
    }
    const { materialAt, width, height } = land;
    for (let y = 0; y < height; y++) {
      for (let left = 0; left < width; left += AIR.length) {
        const end = Math.min(left + AIR.length, width);
        const isAir = !match.world.land.solid.any(left, y, end - 1, y);
        if (isAir && AIR.compare(bytes, y * width + left, y * width + end) === 0) continue;
        for (let x = left; x < end; x++)
          if (MATERIALS[bytes[y * width + x]] !== materialAt(x, y)) return { x, y };
      }
    }
  }
}

/** `match.view()` as JSON has it, for the player of some teams. */
export function viewFor(match, teams = []) {
  const view = JSON.parse(JSON.stringify(match.view()));
  if (view.active && !teams.includes(view.active.hog.team)) view.active.ammo = [];
  return view;
}

/** A client of a `VirtualServer` that follows by view, and resumes by itself after a drop. */
export class VirtualFollower extends Picture {
  received = [];
  lastId = 0;
  /** Hears each message, after the picture has taken it. */
  onMessage = () => {};

  constructor(server, { json = false, ...user } = {}) {
    super();
    Object.assign(this, { server, json, ...user });
  }

  static async connect(server, options) {
    const follower = new VirtualFollower(server, options);
    await follower.open();
    await server.clock.until(() => follower.all('ok').length > 0);
    return follower;
  }

  all(type) {
    return this.received.filter((message) => message.type === type);
  }

  send(message) {
    this.socket.send(this.json ? Buffer.from(JSON.stringify(message)) : encode(message), this.json);
  }

  async ask(type, fields) {
    const id = ++this.lastId;
    const answer = () => this.received.findLast((message) => message.id === id);
    this.send({ type, id, ...fields });
    await this.server.clock.until(answer, 60_000);
    return answer();
  }

  async open() {
    const again = () => this.place && this.server.clock.after(300, () => this.open());
    const onMessage = (bytes, isText = false) => {
      if (isText !== this.json) throw new Error('the frame is of the wrong kind');
      const message = isText ? JSON.parse(Buffer.from(bytes).toString()) : decode(bytes);
      this.received.push(message);
      if (message.token) this.place = { room: message.room.id, token: message.token };
      if (message.type === 'view' || message.type === 'viewChange') this.take(message);
      if (message.type === 'error' && message.id === 0) this.link.cut();
      this.onMessage(message, bytes.length);
    };
    try {
      this.socket = await this.server.dial(this)({ onMessage, onClose: again });
    } catch {
      return again();
    }
    this.send({ type: 'hello', id: ++this.lastId, protocol: 1, follow: 'view' });
    if (this.place) this.send({ type: 'resume', id: 0, ...this.place });
  }
}
