test("endless recursion of any kind is a stack overflow", function()
  local function direct() return 1 + direct() end
  local function native() return (("x"):gsub(".", native)) end
  local function resumed() return coroutine.wrap(resumed)() end
  local indexed = setmetatable({}, { __index = function(self, key) return self[key] end })
  for _, action in ipairs({ direct, native, resumed, function() return indexed.x end }) do
    fails("stack overflow", action)
  end
end)

test("deep recursion and endless tail calls work", function()
  local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
  local function countdown(n)
    if n == 0 then return "done" end
    return countdown(n - 1)
  end
  equal({ depth(50000), countdown(300000) }, { 50000, "done" })
end)

test("scenes nest 5,000 deep through dofile and pcall", function()
  writeFile("scene.lua", "nesting = nesting + 1 if nesting < 5000 then assert(pcall(dofile, 'scene.lua')) end")
  rawset(_G, "nesting", 0)
  dofile("scene.lua")
  equal(_G.nesting, 5000)
end)
