import { isAddress, isLoopback, mayReach, type NetworkReach } from '../../../runtime/network-reach';
import type { Datagram, OpenedSocket, Sockets } from '../../../runtime/platform';
import type { Needs } from '../../../runtime/services';

export interface GameSocket extends OpenedSocket {
  kind: 'tcp' | 'udp' | 'server' | 'udpServer';
}

/** No socket has this number, so it acts as one that never connects. */
const UNREACHABLE_ID = 0;
/** ENETUNREACH, as the PSP numbers it. */
const NETWORK_UNREACHABLE = 114;
const MAX_REAL_WAIT = 100;

/** The game's side of its sockets. What --allow-net forbids fails as it would offline. */
export class Network {
  private lastPoll = { virtual: 0, real: 0 };

  constructor(private readonly services: Needs<'clock' | 'platform' | 'setup' | 'terminal'>) {}

  private get reach(): NetworkReach {
    return this.services.platform.sockets ? this.services.setup.network : 'none';
  }

  private get sockets(): Sockets {
    return this.services.platform.sockets!;
  }

  isOnline(): boolean {
    if (this.reach === 'none')
      this.services.terminal.warnOnce(
        'this game asks for the network: --allow-net gives it loopback, and --allow-net=all everything',
      );
    return this.reach !== 'none';
  }

  ownAddress(): string | undefined {
    return this.isOnline() ? this.sockets.ownAddress() : undefined;
  }

  connect(kind: 'tcp' | 'udp', host: string, port: number): [socket: GameSocket, errorNumber: number] {
    checkPort(port);
    if (this.reaches(host)) return [{ ...this.sockets.connect(kind, host, port), kind }, 0];
    if (!isAddress(host) && !isLoopback(host)) throw new Error(`DNS resolving failed for ${host}`);
    return [{ id: UNREACHABLE_ID, address: host, kind }, NETWORK_UNREACHABLE];
  }

  listen(protocol: 'tcp' | 'udp', port: number): GameSocket {
    checkPort(port);
    if (!this.isOnline()) throw new Error('bind error: there is no network without --allow-net');
    return { ...this.sockets.listen(protocol, port), kind: protocol === 'tcp' ? 'server' : 'udpServer' };
  }

  accept({ id, kind }: GameSocket): GameSocket | undefined {
    if (kind !== 'server') throw new Error('only a server socket accepts');
    const accepted = this.poll(() => this.sockets.accept(id), Boolean);
    return accepted && { ...accepted, kind: 'tcp' };
  }

  isConnected({ id }: GameSocket): boolean {
    return id !== UNREACHABLE_ID && this.poll(() => this.sockets.isConnected(id), Boolean);
  }

  send({ id, kind }: GameSocket, bytes: Uint8Array): number {
    if (kind === 'server') throw new Error('a server socket cannot send');
    if (kind === 'udpServer') throw new Error('a socket that listens has no peer: use sendTo');
    return id === UNREACHABLE_ID ? -1 : this.sockets.send(id, new Uint8Array(bytes));
  }

  receive({ id, kind }: GameSocket): Uint8Array {
    if (kind === 'server') throw new Error('a server socket cannot receive');
    if (id === UNREACHABLE_ID) return new Uint8Array(0);
    return this.poll(
      () => this.sockets.receive(id),
      (bytes) => bytes.length > 0,
    );
  }

  sendTo({ id, kind }: GameSocket, bytes: Uint8Array, host: string, port: number): number {
    if (kind !== 'udpServer') throw new Error('only a socket from Socket.udpListen can choose its peer');
    checkPort(port);
    return this.reaches(host) ? this.sockets.sendTo(id, new Uint8Array(bytes), host, port) : -1;
  }

  receiveFrom({ id, kind }: GameSocket): Datagram | undefined {
    if (kind !== 'udp' && kind !== 'udpServer') throw new Error('only a UDP socket has datagrams');
    return id === UNREACHABLE_ID ? undefined : this.poll(() => this.sockets.receiveFrom(id), Boolean);
  }

  close({ id }: GameSocket): void {
    if (id !== UNREACHABLE_ID) this.sockets.close(id);
  }

  closeAll(): void {
    if (this.reach !== 'none') this.sockets.closeAll();
  }

  private reaches(host: string): boolean {
    if (mayReach(this.reach, host)) return true;
    if (this.isOnline())
      this.services.terminal.warnOnce('this game asks for another machine, which needs --allow-net=all');
    return false;
  }

  /** A peer lives in real time. So a virtual clock may not outrun it while the game polls in vain. */
  private poll<T>(ask: () => T, isReady: (answer: T) => boolean): T {
    const answer = ask();
    const { clock, platform } = this.services;
    if (!clock.isVirtual) return answer;
    const virtual = clock.read();
    const lead = virtual - this.lastPoll.virtual - (performance.now() - this.lastPoll.real);
    if (!isReady(answer) && lead > 0) platform.sleep(Math.min(lead, MAX_REAL_WAIT));
    this.lastPoll = { virtual, real: performance.now() };
    return answer;
  }
}

function checkPort(port: number): void {
  if (port < 1 || port > 65_535) throw new Error(`the port ${port} is not from 1 to 65535`);
}
