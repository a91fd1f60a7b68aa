/**
 * A client whose room is on another node gets a session there, and its messages are relayed as they are.
 * A tunnel that may have lost a letter is never mended: it ends, and the client resumes as after any drop.
 */
import { encodeNotice } from '../../protocol/codec.js';
import type { Caller, Tunnel } from '../cluster.js';
import type { Hub } from '../hub.js';
import type { Visitor } from '../room/membership.js';
import { Session } from '../session.js';
import type { Letter, Mail } from './mail.js';

const AWAY = 'the store cannot be used: Redis is away';

interface NearEnd {
  caller: Caller;
  tellPlaced?: (placed: boolean) => void;
}

/** The tunnels between this node and one other. */
interface Route {
  openedAtMs: number;
  near: Map<number, NearEnd>;
  far: Map<number, Session>;
}

export class Tunnels {
  private readonly routes = new Map<string, Route>();
  private count = 0;

  constructor(
    private readonly hub: Hub,
    private readonly mail: Pick<Mail, 'post'>,
  ) {}

  open(node: string, visitor: Visitor, caller: Caller): Tunnel {
    const { near } = this.routeTo(node);
    const number = this.count++;
    const end: NearEnd = { caller };
    const post = (letter: Letter) => void (near.has(number) && this.mail.post(node, letter));
    near.set(number, end);
    post(['open', number, visitor]);
    return {
      send: (bytes) => post(['up', number, bytes]),
      isPlaced: () =>
        new Promise((resolve) => {
          end.tellPlaced = resolve;
          post(['ask', number]);
        }),
      close: () => {
        post(['close', number]);
        near.delete(number);
        // Whatever waits for the answer must not go on to enter a room.
        end.tellPlaced?.(true);
      },
    };
  }

  receive(node: string, letter: Letter): void {
    const { near, far } = this.routeTo(node);
    switch (letter[0]) {
      case 'open':
        return this.accept(node, letter[1], letter[2]);
      case 'up':
      case 'ask': {
        const [kind, number] = letter;
        const session = far.get(number);
        if (!session) this.mail.post(node, ['lost', number]);
        else if (kind === 'up') session.receive(letter[2]);
        else session.askIfPlaced((placed) => this.mail.post(node, ['placed', number, placed]));
        return;
      }
      case 'close':
        far.get(letter[1])?.closed();
        return void far.delete(letter[1]);
      case 'down':
        for (const number of letter[1]) {
          const end = near.get(number);
          if (end) end.caller.send(letter[2]);
          else this.mail.post(node, ['close', number]);
        }
        return;
      case 'placed':
        return near.get(letter[1])?.tellPlaced?.(letter[2]);
      case 'hangUp':
        return near.get(letter[1])?.caller.hangUp();
      case 'lost':
        return sendAway(near.get(letter[1]));
    }
  }

  /** The room's own node can't reach these clients to say so. */
  announceOutage(): void {
    const notice = encodeNotice({ type: 'paused', reason: AWAY });
    for (const { near } of this.routes.values()) for (const { caller } of near.values()) caller.send(notice);
  }

  /** Ends the tunnels to the nodes for which `isLost` holds. */
  end(isLost: (node: string, openedAtMs: number) => boolean): void {
    for (const [node, { openedAtMs, near, far }] of this.routes) {
      if (!isLost(node, openedAtMs)) continue;
      this.routes.delete(node);
      for (const end of near.values()) sendAway(end);
      for (const [number, session] of far) {
        this.mail.post(node, ['lost', number]);
        session.closed();
      }
    }
  }

  private routeTo(node: string): Route {
    let route = this.routes.get(node);
    if (!route)
      this.routes.set(node, (route = { openedAtMs: performance.now(), near: new Map(), far: new Map() }));
    return route;
  }

  private accept(node: string, number: number, visitor: Visitor): void {
    const { far } = this.routeTo(node);
    let refused = false;
    const send = (bytes: Uint8Array) => this.mail.post(node, ['down', [number], bytes]);
    const close = () => {
      refused = true;
      far.delete(number);
      this.mail.post(node, ['hangUp', number]);
    };
    const session = new Session(this.hub, { address: visitor.address, headers: {}, send, close }, visitor);
    if (!refused) far.set(number, session);
  }
}

function sendAway(end: NearEnd | undefined): void {
  end?.caller.dismiss('restarting', "the way to the room's node was lost", true);
}
