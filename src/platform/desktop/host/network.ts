import type { HostCalls } from '../protocol';
import type { NetworkReach } from '../../../runtime/network-reach';
import type { HostSockets } from './sockets';

/** Loads Node's network modules when a game first needs them. */
export function hostNetwork(reach: NetworkReach): Pick<HostCalls, 'useSockets'> & { closeSockets(): void } {
  let sockets: HostSockets | undefined;
  return {
    async useSockets(method, args) {
      sockets ??= new (await import('./sockets')).HostSockets(reach);
      // A game that polls without pause must not keep the event loop from its sockets.
      await new Promise(setImmediate);
      return (sockets[method as keyof HostSockets] as (...args: unknown[]) => unknown).apply(sockets, args);
    },
    closeSockets: () => sockets?.closeAll(),
  };
}
