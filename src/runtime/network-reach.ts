/** How far --allow-net lets a game's sockets go. */
export type NetworkReach = 'none' | 'loopback' | 'all';

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

export const isAddress = (host: string): boolean => IPV4.test(host) || host.includes(':');

/** Decided from the text alone, so that a refused name is never even looked up. */
export function isLoopback(host: string): boolean {
  return host.toLowerCase() === 'localhost' || host === '::1' || (IPV4.test(host) && host.startsWith('127.'));
}

export function mayReach(reach: NetworkReach, host: string): boolean {
  return reach === 'all' || (reach === 'loopback' && isLoopback(host));
}
