-- Runs the Lua test file named by the first argument, and reports to lua-suite.ts through stdout.
local function show(value)
  return type(value) == "string" and string.format("%q", value) or tostring(value)
end

local function same(got, wanted)
  if got == wanted then return true end
  if type(got) ~= "table" or type(wanted) ~= "table" then return false end
  for key, value in pairs(wanted) do
    if not same(got[key], value) then return false end
  end
  for key in pairs(got) do
    if wanted[key] == nil then return false end
  end
  return true
end

local function describe(value)
  if type(value) ~= "table" then return show(value) end
  local parts = {}
  for key, item in pairs(value) do parts[#parts + 1] = show(key) .. "=" .. show(item) end
  return "{" .. table.concat(parts, ", ") .. "}"
end

function _G.test(name, body)
  local passed, problem = xpcall(body, debug.traceback)
  print(passed and "PASS" or "FAIL", name, passed and "" or (tostring(problem):gsub("[\n\t]+", " | ")))
end

-- Tables are compared by content.
function _G.equal(got, wanted)
  if not same(got, wanted) then error("got " .. describe(got) .. ", wanted " .. describe(wanted), 2) end
end

function _G.near(got, wanted, slack)
  local close = math.abs(got - wanted) <= slack
  if not close then error("got " .. got .. ", wanted " .. wanted .. " within " .. slack, 2) end
end

function _G.fails(text, action, ...)
  local succeeded, problem = pcall(action, ...)
  if succeeded then error("no error, wanted one with " .. show(text), 2) end
  if not tostring(problem):find(text, 1, true) then error("got " .. show(problem) .. ", wanted " .. show(text), 2) end
end

-- The runner compares the picture with tests/golden/NAME.png.
function _G.golden(name, image)
  local path = "golden-" .. name .. ".png"
  if love then image:encode("png", path) else image:save(path) end
  print("GOLDEN", name)
end

function _G.writeFile(path, content)
  local file = assert(io.open(path, "wb"))
  file:write(content)
  file:close()
end

function _G.readFile(path)
  local file = assert(io.open(path, "rb"))
  local content = file:read("*a")
  file:close()
  return content
end

dofile(arg[#arg])
print("DONE")
if love then os.exit(0) end
