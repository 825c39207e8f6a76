-- Whatever goes wrong inside the library, the message starts with the line that called it.
local function blames(text, action)
  local _, problem = pcall(action)
  local place = "errors.lua:" .. debug.getinfo(action).linedefined .. ": "
  assert(problem:sub(1, #place) == place and problem:find(text, 1, true), problem)
end

local view, tasks = require "vblank.camera".new(), require "vblank.task".new()

test("a check names the caller alone", function()
  blames(": the image to draw on is needed, as in view:push(screen), but got nil", function() view:push() end)
  blames("but got nil", function() view.pop(screen) end)
end)

test("Lua's own errors, an engine function's and a nested check's name the caller and then the library", function()
  blames(": vblank/camera.lua:", function() view:toWorld() end)
  blames("attempt to index", function() require "vblank.vector"(1, 2):dot() end)
  blames("attempt to compare", function() view:shake(1, {}) end)
  blames("bad argument #1 to 'cos'", function() require "vblank.vector".fromAngle() end)
  blames("the seconds must be", function() tasks:after("soon") end)
  blames("vblank/task.lua:", function() tasks:spawn(function() require "vblank.task".waitUntil(5) end) end)
end)

test("an error in the game's own callback stays as it is", function()
  local _, problem = pcall(tasks.spawn, tasks, function() error("mine") end)
  assert(problem:match("^errors.lua:%d+: mine$"), problem)
end)
