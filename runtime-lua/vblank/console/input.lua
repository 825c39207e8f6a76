-- The console's buttons: the pad's by their own names or by number, and the mouse as a cursor on the picture.
local display = require "vblank.console.display"

local input = {}
local PAD = { [0] = "left", "right", "up", "down", "cross", "circle", A = "cross", B = "circle" }
local MOUSE = { cur_lb = "left", cur_rb = "right" }

local function ask(question, name, player)
  if type(name) == "number" and not PAD[name] then
    error("there is no button " .. name .. ": the numbers are 0 to 5", 0)
  end
  if MOUSE[name] then return Mouse[question](MOUSE[name]) end
  if player and player > 0 then return Gamepad[question](player + 1, PAD[name] or name) end
  return Controls[question](PAD[name] or name)
end

---Tells whether a button is down.
---@type fun(name: string|integer, player?: integer): boolean
function input.btn(name, player) return ask("isDown", name, player) end

---Tells whether a button went down in this step.
---@type fun(name: string|integer, player?: integer): boolean
function input.btnp(name, player) return ask("pressed", name, player) end

---Tells whether a button came up in this step.
---@type fun(name: string|integer, player?: integer): boolean
function input.btnr(name, player) return ask("released", name, player) end

---Returns 1 or 0 for a button, and for `cur_x` and `cur_y` the picture's pixel under the mouse.
---@type fun(name: string|integer): number
function input.btnv(name)
  if name ~= "cur_x" and name ~= "cur_y" then return input.btn(name) and 1 or 0 end
  local left, top, scale = display.fit(screen)
  local x, y = Mouse.position()
  return (name == "cur_x" and x - left or y - top) // scale
end

return input
