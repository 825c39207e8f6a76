-- flags: --allow-net
local function await(poll)
  for _ = 1, 1200 do
    local value = poll()
    if value and value ~= "" then return value end
    screen.waitVblankStart()
  end
  error("nothing came")
end

local function listen()
  for port = 41000, 41999 do
    local opened, server = pcall(Socket.createServerSocket, Socket, port)
    if opened then return server, port end
  end
end

local function connectedPair()
  local server, port = listen()
  equal(server:accept(), nil)
  local client, errorNumber = Socket.connect("localhost", port)
  equal({ errorNumber, tostring(client) }, { 0, "127.0.0.1" })
  await(function() return client:isConnected() end)
  return client, await(function() return server:accept() end), server, port
end

test("Wlan is online", function()
  Wlan.init()
  equal({ #Wlan.getConnectionConfigs(), Wlan.useConnectionConfig(1), Wlan.getIPAddress() }, { 1, 1, "127.0.0.1" })
end)

test("bytes pass both ways, and those sent before closing still arrive", function()
  local client, peer, server, port = connectedPair()
  equal({ peer:recv(), client:send("\0\255") }, { "", 2 })
  equal(await(function() return peer:recv() end), "\0\255")
  peer:send("bye")
  peer:close()
  equal(await(function() return client:recv() end), "bye")
  await(function() return not client:isConnected() end)
  equal({ client:send("x"), peer:send("x"), peer:recv() }, { -1, -1, "" })
  fails("in use", Socket.createServerSocket, port)
  fails("cannot receive", server.recv, server)
  fails("only a server", client.accept, client)
  Wlan.term()
  equal(server:isConnected(), false)
end)

test("a sender is held back by a reader that does not read, and nothing is lost", function()
  local client, peer = connectedPair()
  local block, sent, received = ("x"):rep(500000), 0, 0
  repeat
    local taken = client:send(block)
    sent = sent + taken
  until taken < #block or sent > 2e8
  assert(sent < 2e8)
  while received < sent do received = received + #await(function() return peer:recv() end) end
  equal(received, sent)
  Wlan.term()
end)

test("a wrong port, and Netlib", function()
  fails("port 70000", Socket.udpConnect, "127.0.0.1", 70000)
  local netlib = "netconnect netclose netsend netget netreg netunreg netrecv netvalue netmail netcall netsms"
  for name in netlib:gmatch("%a+") do fails(name .. ": Netlib relied on a third party's server", _G[name]) end
end)
