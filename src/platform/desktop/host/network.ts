import type { HostCalls } from '../game/protocol';
import type { NetworkReach } from '../net/reach';
import type { Sockets } from '../net/sockets';

/** Loads Node's network modules when a game first needs them. */
export function hostNetwork(reach: NetworkReach): Pick<HostCalls, 'useSockets'> & { closeSockets(): void } {
  let sockets: Sockets | undefined;
  return {
    async useSockets(method, args) {
      sockets ??= new (await import('../net/sockets')).Sockets(reach);
      // A game that polls without pause must not keep the event loop from its sockets.
      await new Promise(setImmediate);
      return (sockets[method as keyof Sockets] as (...args: unknown[]) => unknown).apply(sockets, args);
    },
    closeSockets: () => sockets?.closeAll(),
  };
}
