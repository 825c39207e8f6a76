test("errors carry positions and values", function()
  local function blame() error("caller's fault", 2) end
  equal({ pcall(function() blame() end) }, { false, "calls.lua:3: caller's fault" })
  equal({ pcall(error, { code = 1 }) }, { false, { code = 1 } })
  equal({ pcall(assert, false, "as it is") }, { false, "as it is" })
  equal({ xpcall(error, function(problem) return problem .. "!" end, "handled", 0) }, { false, "handled!" })
  fails("calls.lua:7: attempt to index a nil value (field 'b')", function() return ({ a = {} }).a.b.c end)
end)

test("a coroutine yields across pcall, dofile, metamethods and iterators", function()
  writeFile("cutscene.lua", "return coroutine.yield('file')")
  local lazy = setmetatable({}, { __index = function(_, key) return coroutine.yield(key) end })
  local thread = coroutine.create(function()
    local _, first = pcall(coroutine.yield, "pcall")
    local sum = first + dofile("cutscene.lua") + lazy.index
    for item in coroutine.yield, "iterator" do
      if item then return sum + item, coroutine.isyieldable() end
    end
  end)
  for _, wanted in ipairs({ "pcall", "file", "index", "iterator" }) do
    equal({ coroutine.resume(thread, 1) }, { true, wanted })
  end
  equal({ coroutine.resume(thread, 1) }, { true, 4, true })
  equal({ coroutine.status(thread), coroutine.resume(thread) }, { "dead", false, "cannot resume dead coroutine" })
  equal({ coroutine.running() }, { nil, true })
  equal(type(coroutine.wrap(coroutine.running)()), "thread")
  fails("C-call boundary", coroutine.wrap(function() table.sort({ 1, 2 }, coroutine.yield) end))
end)

test("debug sees calls, upvalues and locals", function()
  local secret = 1
  local function reveal() return secret end
  equal({ debug.getupvalue(reveal, 1) }, { "secret", 1 })
  debug.setupvalue(reveal, 1, 2)
  equal({ secret, debug.getinfo(print).what, debug.getinfo(1, "S").short_src }, { 2, "C", "calls.lua" })
  local other = function() return reveal end
  debug.upvaluejoin(other, 1, reveal, 1)
  assert(debug.upvalueid(other, 1) == debug.upvalueid(reveal, 1) and other() == 2)
  debug.setlocal(1, 1, 3)
  equal({ debug.getlocal(1, 1) }, { "secret", 3 })
  assert(debug.traceback("note"):find("^note\nstack traceback:\n\tcalls.lua:%d+: in function <calls.lua:%d+>"))
  assert(debug.getregistry()._LOADED == package.loaded)
  equal(debug.getuservalue(debug.setuservalue(newproxy(), "mine")), "mine")
  equal(debug.getmetatable(debug.setmetatable({}, { __metatable = false })), { __metatable = false })
  fails("no interactive prompt", debug.debug)
end)

test("a hook counts instructions", function()
  debug.sethook(function() error("too long") end, "", 1000)
  local _, _, every = debug.gethook()
  local finished = pcall(function() repeat until false end)
  debug.sethook()
  equal({ every, finished }, { 1000, false })
end)
