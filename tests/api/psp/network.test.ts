import assert from 'node:assert/strict';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { mayReach } from '../../../src/runtime/network-reach';
import { runScript } from '../../support/engine';

test('UDP reaches a peer and gets its answer', async () => {
  const peer = createSocket('udp4').on('message', (message, from) =>
    peer.send(`${message}!`, from.port, from.address),
  );
  await once(peer.bind(0, '127.0.0.1'), 'listening');
  const source = `local socket = Socket.udpConnect("127.0.0.1", ${peer.address().port})
    print(socket:udpSend("ping"))
    local answer
    repeat answer = socket:recv() until answer ~= ""
    print(answer)`;
  const { stdout } = await runScript(source, { flags: ['--allow-net'] });
  peer.close();
  assert.equal(stdout, '4\nping!\n');
});

test('without the flag there is no network, and stderr names the flag once', async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const source = `Wlan.init()
    local socket, errorNumber = Socket.connect("127.0.0.1", ${server.address().port})
    System.sleep(100)
    print(#Wlan.getConnectionConfigs(), Wlan.useConnectionConfig(1), Wlan.getIPAddress())
    print(errorNumber, socket:isConnected(), socket:send("x"), #socket:recv(), (pcall(Socket.createServerSocket, 41000)))`;
  const { code, stdout, stderr } = await runScript(source, { files: { 'engine.json': '{}' } });
  server.close();
  assert.deepEqual([code, stdout, connections], [0, '0\tnil\tnil\n114\tfalse\t-1\t0\tfalse\n', 0]);
  assert.match(stderr, /^engine: [^\n]*--allow-net[^\n]*\n$/);
});

test('plain --allow-net reaches loopback alone', () => {
  const reached = (host) => ['none', 'loopback', 'all'].filter((reach) => mayReach(reach, host)).join();
  for (const host of ['127.0.0.1', '127.8.9.10', 'LocalHost', '::1'])
    assert.equal(reached(host), 'loopback,all');
  for (const host of [
    '192.0.2.1',
    '127.0.0.1.example',
    '127.example',
    '127.1',
    '0.0.0.0',
    '',
    '127.0.0.1\n',
  ]) {
    assert.equal(reached(host), 'all');
  }
});

test('a UDP socket listens, tells who sent, and answers', async () => {
  const probe = createSocket('udp4');
  await once(probe.bind(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const source = `local server, client = Socket.udpListen(${port}), Socket.udpConnect("localhost", ${port})
    print(server:recvFrom(), (pcall(Socket.udpListen, ${port})), (pcall(server.send, server, "x")))
    client:send("ping")
    local data, address, port
    repeat data, address, port = server:recvFrom() until data
    print(data, address, server:sendTo("", address, port))
    repeat data, address, port = client:recvFrom() until data
    print(#data, port)`;
  const { stdout } = await runScript(source, { flags: ['--allow-net'] });
  assert.equal(stdout, `nil\tfalse\tfalse\nping\t127.0.0.1\t0\n0\t${port}\n`);
});
