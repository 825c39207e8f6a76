import type { HostCalls } from '../protocol';
import type { NetworkReach } from '../../../runtime/network-reach';
import type { Sockets } from './sockets';

/** Loads Node's network modules when a game first needs them. */
export function hostNetwork(reach: NetworkReach): Pick<HostCalls, 'useSockets'> & { closeSockets(): void } {
  let sockets: Sockets | undefined;
  return {
    async useSockets(method, args) {
      sockets ??= new (await import('./sockets')).Sockets(reach);
      // A game that polls without pause must not keep the event loop from its sockets.
      await new Promise(setImmediate);
      return (sockets[method as keyof Sockets] as (...args: unknown[]) => unknown).apply(sockets, args);
    },
    closeSockets: () => sockets?.closeAll(),
  };
}
