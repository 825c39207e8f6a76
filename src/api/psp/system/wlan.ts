import { type GameSocket, Network } from './network';
import { fn, type FunctionDeclaration, objectType, t, type TableDeclaration } from '../../../lua';
import type { Needs } from '../../../runtime/services';

const socketType = objectType<GameSocket>('Socket');
const self = socketType('self');
const port = t.integer('port');

const NETLIB = 'connect close send get reg unreg recv value mail call sms'.split(' ');

export function networkTables(
  services: Needs<'clock' | 'platform' | 'setup' | 'terminal'>,
): TableDeclaration[] {
  const network = new Network(services);
  return [wlanTable(network), socketTable(network), netlibFunctions];
}

function wlanTable(network: Network): TableDeclaration {
  return {
    name: 'Wlan',
    doc: "The machine's network, which is there only with --allow-net.",
    functions: [
      fn('init', {
        doc: 'Starts the network, or says on stderr which flag it needs.',
        call: () => void network.isOnline(),
      }),
      fn('term', { doc: 'Closes every socket.', call: () => network.closeAll() }),
      fn('getConnectionConfigs', {
        doc: 'Lists one connection, or none when offline.',
        results: [t.list(t.text)('names')],
        call: () => (network.isOnline() ? ['This computer'] : []),
      }),
      fn('useConnectionConfig', {
        doc: 'Gives 1, or nil when offline.',
        params: [t.integer('index')],
        results: [t.integer('connected').optional()],
        call: () => (network.isOnline() ? 1 : undefined),
      }),
      ...['getIPAddress', 'getIP'].map((name) =>
        fn(name, {
          doc: "This machine's address, or nil when offline.",
          results: [t.text('address').optional()],
          call: () => network.ownAddress(),
        }),
      ),
      fn('getSwitchState', {
        doc: 'Whether there is a network.',
        results: [t.boolean('on')],
        call: () => network.isOnline(),
      }),
    ],
  };
}

function socketTable(network: Network): TableDeclaration {
  const connect = (name: string, kind: 'tcp' | 'udp'): FunctionDeclaration =>
    fn(name, {
      doc: `Starts a ${kind.toUpperCase()} connection. The number is 0, or not when there is no network.`,
      params: [t.text('host'), port],
      results: [socketType('socket'), t.integer('errorNumber')],
      call: (host, port) => network.connect(kind, host, port),
    });
  const send = (name: string): FunctionDeclaration =>
    fn(name, {
      doc: 'Sends bytes, and gives how many were taken, or -1 when there is no connection.',
      params: [self, t.bytes('data')],
      results: [t.integer('count')],
      call: (socket, data) => network.send(socket, data),
    });
  const listen = { results: [socketType('server')] as const, doc: 'Listens for TCP connections.' };
  return {
    name: 'Socket',
    doc: 'TCP and UDP sockets, none of whose methods wait.',
    instances: socketType,
    functions: [
      connect('connect', 'tcp'),
      connect('udpConnect', 'udp'),
      fn('createServerSocket', { ...listen, params: [port], call: (port) => network.listen('tcp', port) }),
      fn('createServerSocket', {
        ...listen,
        params: [t.value('Socket'), port],
        call: (_, port) => network.listen('tcp', port),
      }),
      fn('udpListen', {
        doc: 'Listens for UDP datagrams from anyone.',
        params: [port],
        results: [socketType('socket')],
        call: (port) => network.listen('udp', port),
      }),
      fn('recvFrom', {
        doc: 'Gives one UDP datagram and its sender, or nil.',
        params: [self],
        results: [t.bytes('data').optional(), t.text('address').optional(), port.optional()],
        call(socket) {
          const datagram = network.receiveFrom(socket);
          return datagram ? [datagram.bytes, datagram.address, datagram.port] : [undefined];
        },
      }),
      fn('sendTo', {
        doc: 'Sends a datagram from a socket that listens for UDP, and gives its size, or -1.',
        params: [self, t.bytes('data'), t.text('host'), port],
        results: [t.integer('count')],
        call: (socket, data, host, port) => network.sendTo(socket, data, host, port),
      }),
      fn('accept', {
        doc: 'Gives a waiting connection, or nil.',
        params: [self],
        results: [socketType('socket').optional()],
        call: (server) => network.accept(server),
      }),
      fn('isConnected', {
        doc: 'Whether the connection is made and still open.',
        params: [self],
        results: [t.boolean('connected')],
        call: (socket) => network.isConnected(socket),
      }),
      send('send'),
      send('udpSend'),
      fn('recv', {
        doc: 'Gives the bytes that have arrived, or one UDP datagram, or an empty string.',
        params: [self],
        results: [t.bytes('data')],
        call: (socket) => network.receive(socket),
      }),
      fn('close', { doc: 'Closes the socket.', params: [self], call: (socket) => network.close(socket) }),
      fn('__tostring', {
        doc: "The peer's address.",
        params: [self],
        results: [t.text('address')],
        call: (socket) => socket.address,
      }),
    ],
  };
}

const netlibFunctions: TableDeclaration = {
  name: '_G',
  doc: "Netlib's calls.",
  functions: NETLIB.map((name) =>
    fn(`net${name}`, {
      doc: "Raises an error, since Netlib relied on a third party's server.",
      call() {
        throw new Error("Netlib relied on a third party's server, which the engine does not use");
      },
    }),
  ),
};
