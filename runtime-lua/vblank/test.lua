-- Tests for `engine test`. Each runs in a fresh game, which starts when the test first lets frames pass.

local runner = package.loaded["vblank.test runner"] or error("vblank.test works only under `engine test`", 0)

---@overload fun(name: string, body: fun())
local test = {}

---@type thread?
local playing

---@param body fun()
---@return fun(): boolean step Runs the test as far as its next wait, and says whether it has ended.
local function stepper(body)
  return function()
    playing = playing or coroutine.create(body)
    local worked, problem = coroutine.resume(playing)
    if not worked then error(problem, 0) end
    return coroutine.status(playing) == "dead"
  end
end

---Lets frames of 1/60 s pass.
---@param frames? integer 1 if left out.
function test.wait(frames)
  if coroutine.running() ~= playing then error("only a test's own function can wait", 2) end
  for _ = 1, frames or 1 do coroutine.yield() end
end

---Lets frames pass until the function returns true.
---@param condition fun(): any
---@param maxFrames? integer After this many the test fails: 600 if left out.
function test.waitUntil(condition, maxFrames)
  for _ = 1, maxFrames or 600 do
    if condition() then return end
    test.wait()
  end
  if not condition() then error("still false after " .. (maxFrames or 600) .. " frames", 2) end
end

---@param worked boolean
---@param problem? string
local function blameTest(worked, problem)
  if not worked then error(problem:gsub("^.-runner%.%a+: ", ""), 3) end
end

---Sends one event now, written as in an input file but without the frame: "down key:space", "mouse 10 20".
---@param event string
function test.send(event)
  blameTest(pcall(runner.send, event))
end

---Holds a button down, lets go, and waits one frame more.
---@param name string Such as "cross", "key:space" or "mouse:left".
---@param frames? integer 1 if left out.
function test.press(name, frames)
  blameTest(pcall(runner.send, "down " .. name))
  test.wait(frames)
  runner.send("up " .. name)
  test.wait()
end

---Plays an input file or a recording to its end.
---@param path string From the test file's folder.
function test.play(path)
  local worked, frames = pcall(runner.play, path)
  blameTest(worked, frames)
  test.wait(frames)
end

---Compares the shown frame, or an image, with snapshots/NAME.png beside the test file.
---@param name string
---@param options? { image?: Image, tolerance?: integer } `tolerance` is how far a channel may be off.
function test.picture(name, options)
  options = options or {}
  blameTest(pcall(runner.picture, name, options.image, options.tolerance))
end

---@param value any
---@return string
local function show(value)
  return type(value) == "string" and string.format("%q", value) or tostring(value)
end

---@param actual any
---@param expected any
---@param seen table<table, table>
---@return string? path
---@return any actual
---@return any expected
local function difference(actual, expected, seen)
  if actual == expected then return nil end
  if type(actual) ~= "table" or type(expected) ~= "table" then return "", actual, expected end
  if seen[actual] == expected then return nil end
  seen[actual] = expected
  for _, keys in ipairs({ expected, actual }) do
    for key in pairs(keys) do
      local path, got, wanted = difference(actual[key], expected[key], seen)
      if path then return "[" .. show(key) .. "]" .. path, got, wanted end
    end
  end
end

---Tables are compared by content.
---@param actual any
---@param expected any
function test.equal(actual, expected)
  local path, got, wanted = difference(actual, expected, {})
  if not path then return end
  error((path == "" and "" or "at " .. path .. ": ") .. "expected " .. show(wanted) .. ", got " .. show(got), 2)
end

---@param actual number
---@param expected number
---@param slack? number 0.000001 if left out.
function test.near(actual, expected, slack)
  slack = slack or 1e-6
  if type(actual) == "number" and math.abs(actual - expected) <= slack then return end
  error("expected " .. expected .. " within " .. slack .. ", got " .. show(actual), 2)
end

---@param action fun()
---@param text? string What the error's message must contain.
function test.fails(action, text)
  local worked, problem = pcall(action)
  if worked then error("expected an error, got none", 2) end
  if tostring(problem):find(text or "", 1, true) then return end
  error("expected an error with " .. show(text) .. ", got " .. show(problem), 2)
end

return setmetatable(test, {
  __call = function(_, name, body)
    if type(name) ~= "string" or type(body) ~= "function" then error("a test needs a name and a function", 2) end
    runner.add(name, stepper(body))
  end,
})
