// Node's sockets behind calls that never wait for a peer, as Lua Player's never do.
import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, createServer, isIPv6, type Socket } from 'node:net';
import { networkInterfaces } from 'node:os';
import { isAddress, isLoopback, mayReach, type NetworkReach } from '../../../runtime/network-reach';
import type { Datagram, OpenedSocket } from '../../../runtime/platform';

const MAX_SOCKETS = 256;
const MAX_WAITING = 64;
const MAX_BUFFERED = 2 ** 20;
const MAX_DATAGRAM = 65_507;
const LOOPBACK = '127.0.0.1';
const NOTHING = new Uint8Array(0);

type Peer = Omit<Datagram, 'bytes'>;

interface Endpoint {
  isConnected(): boolean;
  send?(bytes: Uint8Array, to?: Peer): number;
  receiveFrom?(): Datagram | undefined;
  receive?(): Uint8Array;
  accept?(): Socket | undefined;
  close(): void;
}

/** Unread bytes stay in the stream, whose own limit holds a fast sender back. */
function streamEndpoint(socket: Socket): Endpoint {
  // A refused or broken connection shows in isConnected and send.
  socket
    .on('error', () => undefined)
    .on('readable', () => undefined)
    .setNoDelay();
  const isConnected = (): boolean => socket.readyState === 'open';
  return {
    isConnected,
    send(bytes) {
      if (!isConnected()) return -1;
      const accepted = bytes.subarray(0, Math.max(MAX_BUFFERED - socket.writableLength, 0));
      socket.write(accepted);
      return accepted.length;
    },
    receive: () => (socket.read() as Buffer | null) ?? NOTHING,
    close: () => (isConnected() ? socket.destroySoon() : socket.destroy()),
  };
}

/** With a `peer` it talks to that alone, and else to anyone. */
async function datagramEndpoint(address: string | undefined, port: number, peer?: Peer): Promise<Endpoint> {
  const socket = createSocket(isIPv6(peer?.address ?? '') ? 'udp6' : 'udp4').on('error', () => undefined);
  const received: Datagram[] = [];
  socket.on('message', (bytes, { address, port }) => {
    if (received.length < MAX_WAITING * 16) received.push({ bytes: new Uint8Array(bytes), address, port });
  });
  try {
    await once(socket.bind(port, address), 'listening');
    if (peer) socket.connect(peer.port, peer.address);
    if (peer) await once(socket, 'connect');
  } catch (error) {
    socket.close();
    throw error;
  }
  return {
    isConnected: () => true,
    send(bytes, to) {
      if (bytes.length > MAX_DATAGRAM) return -1;
      if (to) socket.send(bytes, to.port, to.address);
      else socket.send(bytes);
      return bytes.length;
    },
    receive: () => received.shift()?.bytes ?? NOTHING,
    receiveFrom: () => received.shift(),
    close: () => void socket.close(),
  };
}

async function serverEndpoint(address: string, port: number): Promise<Endpoint> {
  const waiting: Socket[] = [];
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    if (waiting.length < MAX_WAITING) waiting.push(socket);
    else socket.destroy();
  });
  await once(server.listen(port, address), 'listening');
  return {
    isConnected: () => true,
    accept: () => waiting.shift(),
    close() {
      server.close();
      for (const socket of waiting) socket.destroy();
    },
  };
}

/** One game's sockets, by number. A closed one acts as a socket whose connection is gone. */
export class HostSockets {
  private readonly endpoints = new Map<number, Endpoint>();
  private opened = 0;

  constructor(private readonly reach: NetworkReach) {}

  ownAddress(): string {
    const interfaces = this.reach === 'all' ? Object.values(networkInterfaces()).flat() : [];
    return interfaces.find((each) => each?.family === 'IPv4' && !each.internal)?.address ?? LOOPBACK;
  }

  async connect(protocol: 'tcp' | 'udp', host: string, port: number): Promise<OpenedSocket> {
    this.checkRoom();
    const address = await this.resolve(host);
    return this.add(
      protocol === 'tcp'
        ? streamEndpoint(connect(port, address))
        : await datagramEndpoint(isLoopback(address) ? address : undefined, 0, { address, port }),
      address,
    );
  }

  async listen(protocol: 'tcp' | 'udp', port: number): Promise<OpenedSocket> {
    this.checkRoom();
    const address = this.reach === 'all' ? '0.0.0.0' : await this.resolve(LOOPBACK);
    return this.add(await (protocol === 'tcp' ? serverEndpoint : datagramEndpoint)(address, port), address);
  }

  accept(id: number): OpenedSocket | undefined {
    const socket = this.endpoints.size < MAX_SOCKETS ? this.endpoints.get(id)?.accept?.() : undefined;
    return socket && this.add(streamEndpoint(socket), socket.remoteAddress ?? '0.0.0.0');
  }

  isConnected(id: number): boolean {
    return this.endpoints.get(id)?.isConnected() ?? false;
  }

  /** The count of bytes taken, or -1. */
  send(id: number, bytes: Uint8Array): number {
    return this.endpoints.get(id)?.send?.(bytes) ?? -1;
  }

  receive(id: number): Uint8Array {
    // A copy, since a Buffer may be a small view of a large pool, all of which would cross threads.
    return new Uint8Array(this.endpoints.get(id)?.receive?.() ?? NOTHING);
  }

  async sendTo(id: number, bytes: Uint8Array, host: string, port: number): Promise<number> {
    const address = await this.resolve(host);
    return isIPv6(address) ? -1 : (this.endpoints.get(id)?.send?.(bytes, { address, port }) ?? -1);
  }

  receiveFrom(id: number): Datagram | undefined {
    return this.endpoints.get(id)?.receiveFrom?.();
  }

  close(id: number): void {
    this.endpoints.get(id)?.close();
    this.endpoints.delete(id);
  }

  closeAll(): void {
    for (const id of this.endpoints.keys()) this.close(id);
  }

  private async resolve(host: string): Promise<string> {
    if (!mayReach(this.reach, host)) throw new Error(`${host} is out of reach`);
    if (isAddress(host)) return host;
    if (isLoopback(host)) return LOOPBACK;
    const found = await lookup(host, 4).catch(() => undefined);
    if (!found) throw new Error(`DNS resolving failed for ${host}`);
    return found.address;
  }

  private checkRoom(): void {
    if (this.endpoints.size >= MAX_SOCKETS) throw new Error(`more than ${MAX_SOCKETS} sockets are open`);
  }

  private add(endpoint: Endpoint, address: string): OpenedSocket {
    this.endpoints.set(++this.opened, endpoint);
    return { id: this.opened, address };
  }
}
