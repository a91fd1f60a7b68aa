/**
 * A client whose room is on another node gets a session there, and its messages are relayed as they are.
 * A tunnel that may have lost a message is never mended: it ends, and the client resumes as after any drop.
 */
import { encodeNotice } from '../../protocol/codec.js';
import type { TunnelClient, Tunnel } from '../directory/directory.js';
import type { Gateway } from '../gateway/gateway.js';
import { playerIdOf } from '../gateway/identity.js';
import type { ClientIdentity } from '../room/member.js';
import { Session } from '../gateway/session.js';
import type { NodeMessage, NodeBus } from './node-bus.js';

const AWAY = 'the store cannot be used: Redis is away';

interface NearEnd {
  client: TunnelClient;
  tellPlaced?: (placed: boolean) => void;
}

/** The tunnels between this node and one other. */
interface Route {
  openedAtMs: number;
  near: Map<number, NearEnd>;
  far: Map<number, Session>;
}

/** This node's ends of all its tunnels. */
export class Tunnels {
  private readonly routes = new Map<string, Route>();
  private count = 0;

  constructor(
    private readonly gateway: Gateway,
    private readonly bus: Pick<NodeBus, 'post'>,
  ) {}

  open(node: string, identity: ClientIdentity, client: TunnelClient): Tunnel {
    const { near } = this.routeTo(node);
    const number = this.count++;
    const end: NearEnd = { client };
    const post = (message: NodeMessage) => void (near.has(number) && this.bus.post(node, message));
    near.set(number, end);
    post(['open', number, identity]);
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

  receive(node: string, message: NodeMessage): void {
    const { near, far } = this.routeTo(node);
    switch (message[0]) {
      case 'open':
        // A node of release 1 gives its clients no player's id.
        return this.accept(node, message[1], {
          ...message[2],
          player: message[2].player ?? playerIdOf(message[2].userId),
        });
      case 'up':
      case 'ask': {
        const [kind, number] = message;
        const session = far.get(number);
        if (!session) this.bus.post(node, ['lost', number]);
        else if (kind === 'up') session.receive(message[2]);
        else session.askIfPlaced((placed) => this.bus.post(node, ['placed', number, placed]));
        return;
      }
      case 'close':
        far.get(message[1])?.closed();
        return void far.delete(message[1]);
      case 'down':
        for (const number of message[1]) {
          const end = near.get(number);
          if (end) end.client.send(message[2]);
          else this.bus.post(node, ['close', number]);
        }
        return;
      case 'placed':
        return near.get(message[1])?.tellPlaced?.(message[2]);
      case 'ping':
        return near.get(message[1])?.client.probe(() => this.bus.post(node, ['pong', message[1]]));
      case 'pong':
        return far.get(message[1])?.ponged();
      case 'hangUp':
        return near.get(message[1])?.client.hangUp();
      case 'lost':
        return sendAway(near.get(message[1]));
    }
  }

  /** The room's own node can't reach these clients to say so. */
  announceOutage(): void {
    const notice = encodeNotice({ type: 'paused', reason: AWAY });
    for (const { near } of this.routes.values()) for (const { client } of near.values()) client.send(notice);
  }

  /** Ends the tunnels to the nodes for which `isLost` holds. */
  end(isLost: (node: string, openedAtMs: number) => boolean): void {
    for (const [node, { openedAtMs, near, far }] of this.routes) {
      if (!isLost(node, openedAtMs)) continue;
      this.routes.delete(node);
      for (const end of near.values()) sendAway(end);
      for (const [number, session] of far) {
        this.bus.post(node, ['lost', number]);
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

  private accept(node: string, number: number, identity: ClientIdentity): void {
    const { far } = this.routeTo(node);
    let refused = false;
    const send = (bytes: Uint8Array) => this.bus.post(node, ['down', [number], bytes]);
    const ping = () => this.bus.post(node, ['ping', number]);
    const close = () => {
      refused = true;
      far.delete(number);
      this.bus.post(node, ['hangUp', number]);
    };
    const session = new Session(
      this.gateway,
      { address: identity.address, headers: {}, send, ping, close },
      identity,
    );
    if (!refused) far.set(number, session);
  }
}

function sendAway(end: NearEnd | undefined): void {
  end?.client.dismiss('restarting', "the way to the room's node was lost", true);
}
