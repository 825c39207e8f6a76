-- A fantasy console: a small picture in a fixed palette, drawn with short calls. Its parts are in console/.
local display = require "vblank.console.display"
local helpers = require "vblank.console.helpers"

local console = { init = display.init, log = print }
local clock = { time = 0, dt = 0 }
local NOT_INSTALLED = { init = true, update = true, draw = true, install = true, image = true }

helpers.merge(console, helpers)
helpers.merge(console, require "vblank.console.shapes")
helpers.merge(console, require "vblank.console.glyphs")
helpers.merge(console, require "vblank.console.text")
helpers.merge(console, require "vblank.console.input")
-- Games often have a `map` or `music` of their own, so `install` gives way for these names.
local yielding = helpers.merge(helpers.copy(require "vblank.console.sprites"), require "vblank.console.sounds")
helpers.merge(console, yielding)

---Moves the clock of `t` and `dt` on.
---@param dt number
function console.update(dt)
  clock.time, clock.dt = clock.time + dt, dt
end

---Shows the picture in the middle of a target, enlarged by as many whole times as fit.
---@param target Image
function console.draw(target)
  local x, y, scale = display.fit(target)
  target:draw(display.shown(), x, y, 0, scale)
end

---Returns the picture as it is shown, to save it or draw it some other way.
---@return Image
function console.image() return display.shown() end

---Copies the short names, `print` among them, into the globals or into another table.
---@param into? table
function console.install(into)
  into = into or _G
  for name, value in pairs(console) do
    if not NOT_INSTALLED[name] and not (yielding[name] and rawget(into, name) ~= nil) then into[name] = value end
  end
end

---@return number seconds The sum of all updates.
function console.t() return clock.time end

---@return number seconds The length of the last update.
function console.dt() return clock.dt end

---@return integer width, integer height
function console.screenSize() return display.image:width(), display.image:height() end

---Sets the point that is drawn at the top left corner. Given nothing, that is 0, 0.
---@type fun(x?: number, y?: number)
function console.camera(x, y)
  display.x, display.y = x or 0, y or 0
end

---@type fun(dx: number, dy: number)
function console.moveCamera(dx, dy) console.camera(display.x + dx, display.y + dy) end

---@return number x, number y
function console.getCamera() return display.x, display.y end

---Keeps drawing inside a rectangle of the picture, whatever the camera. Given nothing, it allows all of it.
---@type fun(x?: integer, y?: integer, width?: integer, height?: integer)
function console.clip(x, y, width, height)
  if x then display.image:setClip(x, y, width, height) else display.image:resetClip() end
end

---@return integer x, integer y, integer width, integer height
function console.getClip() return display.image:clip() end

---Sets the pen: the colour of calls that name none.
---@param color integer
function console.color(color)
  display.pen = display.wrap(color)
end

---Swaps one colour for another in what is drawn from now on, or in all that is shown. Given nothing, ends all swaps.
---@type fun(from?: integer, to?: integer, whenShown?: boolean)
function console.pal(from, to, whenShown)
  if not from then return display.resetSwaps() end
  local swaps = whenShown and display.showSwaps or display.drawSwaps
  from, to = display.wrap(from), display.wrap(to or from)
  swaps[from] = from ~= to and to or nil
  display.revision = display.revision + 1
end

return console
