import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
const unmapped = (address: string) => address.replace(/^::ffff:(?=\d+\.)/i, '');

/** Some proxies write `1.2.3.4:port` or `[::1]:port`. */
const withoutPort = (hop: string) => hop.replace(/^(?:\[(.+)\](?::\d+)?|([\d.]+):\d+)$/, '$1$2');

/** One subscriber has a whole /64 of IPv6, so limits and bans count that as one address. */
function subscriberOf(address: string): string {
  if (isIP(address) !== 6 || address === '::1') return address;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [
    ...head,
    ...new Array<string>(Math.max(8 - head.length - tail.length, 0)).fill('0'),
    ...tail,
  ];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

/** An address as limits and bans know it, from one that an admin gives. Undefined if it is none. */
export function subscriberNamed(text: string): string | undefined {
  const address = unmapped(text.trim().replace(/(?<=:)\/64$/, ''));
  return isIP(address) ? subscriberOf(address) : undefined;
}

/** Makes a function that finds who is behind a request, believing only the proxies that are listed. */
export function addressFinder(trustedProxies: readonly string[]): (request: IncomingMessage) => string {
  const trusted = new BlockList();
  for (const entry of trustedProxies) {
    const [address = '', bits] = entry.split('/');
    if (bits === undefined) trusted.addAddress(address, familyOf(address));
    else trusted.addSubnet(address, Number(bits), familyOf(address));
  }
  return (request) => {
    const hops = String(request.headers['x-forwarded-for'] ?? '').split(',');
    let address = unmapped(request.socket.remoteAddress ?? 'unknown');
    while (isIP(address) && trusted.check(address, familyOf(address))) {
      const hop = unmapped(withoutPort(hops.pop()?.trim() ?? ''));
      if (!isIP(hop)) break;
      address = hop;
    }
    return subscriberOf(address);
  };
}
