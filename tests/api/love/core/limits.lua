local fs = love.filesystem

test("what the engine lacks is named, and pcall is told so", function()
  for name, named in pairs { ffi = "LuaJIT's ffi", enet = "enet", socket = "luasocket",
    ["socket.http"] = "luasocket" } do
    local worked, problem = pcall(require, name)
    equal({ worked, problem:match(named .. " is not available") ~= nil }, { false, true })
  end
  fs.write("steam.dll", "MZ")
  fails("the native library steam.dll", require, "steam")
  local socket = require("socket")
  near(socket.gettime(), os.time(), 1)
  fails("luasocket's networking is not available", socket.udp)
  fails("video", love.video.newVideoStream, "film.ogv")
  equal({ jit.status(), os.execute("ls"), io.popen("ls") }, { false, -1, nil, "a game cannot start a process" })
  equal(love.data.newByteData(1):getFFIPointer(), nil)
end)

test("no path leads out of the game and its saves", function()
  for _, path in ipairs { "../out.txt", "a/../../out.txt", "C:/out.txt", "ms0:/out.txt", "/tmp/out.txt",
    fs.getSaveDirectory() .. "/../../out.txt" } do
    equal({ (fs.write(path, "x")), (io.open(path, "w")), fs.getInfo(path), fs.mount(path, "m") }, { [4] = false })
  end
  equal({ fs.remove(".."), fs.remove(""), fs.createDirectory("../x") }, { false, false, false })
  fails("outside the game's folder", fs.setIdentity, "../other")
end)

test("the game's own files are never changed", function()
  local before = fs.read("limits.lua")
  writeFile("limits.lua", "replaced")
  equal({ fs.read("limits.lua"), os.remove("limits.lua") }, { "replaced", true })
  equal({ fs.read("limits.lua"), (os.remove("limits.lua")) }, { before })
end)

test("the engine's own API is in a module", function()
  rawset(_G, "Timer", "the game's")
  local vblank = require("vblank")
  equal({ vblank.Json.encode({ 1 }), type(vblank.Timer.new), rawget(_G, "Timer") }, { "[1]", "function", "the game's" })
  equal({ rawget(_G, "Json"), rawget(_G, "loadlib"), rawget(_G, "screen") }, {})
  local camera = require("vblank.camera").new()
  equal(type(camera), "table")
end)

test("MD5 gives the digest of its standard", function()
  equal(love.data.encode("string", "hex", love.data.hash("md5", "abc")), "900150983cd24fb0d6963f7d28e17f72")
end)

test("LZ4 reads what LÖVE wrote, and refuses sizes that its data cannot have", function()
  equal(love.data.decompress("string", "lz4", love.data.decode("string", "hex",
    "2d0100005f61626364650500ff11506263646521")), ("abcde"):rep(60) .. "!")
  fails("damaged", love.data.decompress, "string", "lz4", "\255\255\255\255\31a\1\0" .. ("\255"):rep(9))
end)

test("a thread that never waits still lets the game go on", function()
  local channel = love.thread.newChannel()
  love.thread.newThread("local out = ...\nwhile true do out:push(1) end"):start(channel)
  love.event.pump()
  equal(channel:pop(), 1)
  local cycle = {}
  cycle[1] = cycle
  fails("contains itself", channel.push, channel, cycle)
end)
