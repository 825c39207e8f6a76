import { isAddress, isLoopback, mayReach, type NetworkReach } from '../../../runtime/network-reach';
import type { OpenedSocket, Sockets } from '../../../platform/desktop/host/sockets';
import { sleep } from '../../../platform/desktop/sleep';
import type { Clock } from '../../../runtime/clock';
import type { HostLink } from '../../../platform/desktop/worker/host-link';

export interface GameSocket extends OpenedSocket {
  kind: 'tcp' | 'udp' | 'server';
}

/** No socket has this number, so it acts as one that never connects. */
const UNREACHABLE_ID = 0;
/** ENETUNREACH, as the PSP numbers it. */
const NETWORK_UNREACHABLE = 114;
const MAX_REAL_WAIT = 100;

/** The game's side of its sockets, which live on the host. What --allow-net forbids fails as it would offline. */
export class Network {
  private lastPoll = { virtual: 0, real: 0 };

  constructor(
    private readonly reach: NetworkReach,
    private readonly host: HostLink,
    private readonly clock: Clock,
    private readonly warnOnce: (text: string) => void,
  ) {}

  isOnline(): boolean {
    if (this.reach === 'none')
      this.warnOnce(
        'this game asks for the network: --allow-net gives it loopback, and --allow-net=all everything',
      );
    return this.reach !== 'none';
  }

  ownAddress(): string | undefined {
    return this.isOnline() ? this.call('ownAddress') : undefined;
  }

  connect(kind: 'tcp' | 'udp', host: string, port: number): [socket: GameSocket, errorNumber: number] {
    checkPort(port);
    if (mayReach(this.reach, host)) return [{ ...this.call('connect', kind, host, port), kind }, 0];
    if (this.isOnline()) this.warnOnce('this game asks for another machine, which needs --allow-net=all');
    if (!isAddress(host) && !isLoopback(host)) throw new Error(`DNS resolving failed for ${host}`);
    return [{ id: UNREACHABLE_ID, address: host, kind }, NETWORK_UNREACHABLE];
  }

  listen(port: number): GameSocket {
    checkPort(port);
    if (!this.isOnline()) throw new Error('bind error: there is no network without --allow-net');
    return { ...this.call('listen', port), kind: 'server' };
  }

  accept({ id, kind }: GameSocket): GameSocket | undefined {
    if (kind !== 'server') throw new Error('only a server socket accepts');
    const accepted = this.poll(() => this.call('accept', id), Boolean);
    return accepted && { ...accepted, kind: 'tcp' };
  }

  isConnected({ id }: GameSocket): boolean {
    return id !== UNREACHABLE_ID && this.poll(() => this.call('isConnected', id), Boolean);
  }

  send({ id, kind }: GameSocket, bytes: Uint8Array): number {
    if (kind === 'server') throw new Error('a server socket cannot send');
    return this.call('send', id, new Uint8Array(bytes));
  }

  receive({ id, kind }: GameSocket): Uint8Array {
    if (kind === 'server') throw new Error('a server socket cannot receive');
    if (id === UNREACHABLE_ID) return new Uint8Array(0);
    return this.poll(
      () => this.call('receive', id),
      (bytes) => bytes.length > 0,
    );
  }

  close({ id }: GameSocket): void {
    this.call('close', id);
  }

  closeAll(): void {
    if (this.reach !== 'none') this.call('closeAll');
  }

  /** A peer lives in real time. So a virtual clock may not outrun it while the game polls in vain. */
  private poll<T>(ask: () => T, isReady: (answer: T) => boolean): T {
    const answer = ask();
    if (!this.clock.isVirtual) return answer;
    const virtual = this.clock.read();
    const lead = virtual - this.lastPoll.virtual - (performance.now() - this.lastPoll.real);
    if (!isReady(answer) && lead > 0) sleep(Math.min(lead, MAX_REAL_WAIT));
    this.lastPoll = { virtual, real: performance.now() };
    return answer;
  }

  private call<Method extends keyof Sockets>(
    method: Method,
    ...args: Parameters<Sockets[Method]>
  ): Awaited<ReturnType<Sockets[Method]>> {
    return this.host.ask('useSockets', method, args) as Awaited<ReturnType<Sockets[Method]>>;
  }
}

function checkPort(port: number): void {
  if (port < 1 || port > 65_535) throw new Error(`the port ${port} is not from 1 to 65535`);
}
