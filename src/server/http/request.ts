import { IncomingMessage } from 'node:http';

/**
 * A request that counts as an upgrade only if it asks for WebSocket. Node gives every offer of another
 * protocol to the `upgrade` listener, and Java's client and `curl --http2` offer h2c with ordinary requests.
 * Node 20 has no `shouldUpgradeCallback`, but every version decides by this property.
 */
export class HttpRequest extends IncomingMessage {
  // Node's constructor sets it, before a field of this class could exist.
  declare private offersUpgrade: boolean | null;

  get upgrade(): boolean {
    return this.offersUpgrade === true && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean | null) {
    this.offersUpgrade = offered;
  }
}
