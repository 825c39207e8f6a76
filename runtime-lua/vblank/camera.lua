-- A view on a 2D world: it follows, zooms, turns, shakes, keeps within bounds and draws parallax layers.
local check = require "vblank.internal.check"

local camera = {}

---@class vblank.Rectangle
---@field x number
---@field y number
---@field width number
---@field height number

---@class vblank.Camera
---@field x number The point of the world that is at the middle of the view.
---@field y number
---@field zoom number 2 shows things twice as large.
---@field angle number Clockwise, so that the world seems to turn the other way.
---@field view vblank.Rectangle The pixels that it draws on.
---@field bounds? vblank.Rectangle The part of the world that it may show.
---@field subject? { x: number, y: number } What it follows.
---@field lag number Seconds in which it makes up half of the way to its subject.
---@field slackX number How far the subject may stray from the middle before the camera moves.
---@field slackY number
local Camera = {}
Camera.__index = Camera

---Makes a camera. Without options it shows the world as the screen would.
---@param options? table Any of the camera's fields.
---@return vblank.Camera
function camera.new(options)
  local self = { zoom = 1, angle = 0, lag = 0, slackX = 0, slackY = 0, shakeSize = 0, shakeLeft = 0, shakeSeconds = 1 }
  for key, value in pairs(options or {}) do self[key] = value end
  self.view = self.view or { x = 0, y = 0, width = screen:width(), height = screen:height() }
  self.x, self.y = self.x or self.view.width / 2, self.y or self.view.height / 2
  return setmetatable(self, Camera)
end

local function turn(x, y, angle)
  local cos, sin = math.cos(angle), math.sin(angle)
  return x * cos - y * sin, x * sin + y * cos
end

-- Half the size of the upright box around what the camera shows.
local function reach(self)
  local cos, sin = math.abs(math.cos(self.angle)), math.abs(math.sin(self.angle))
  local x, y = self.view.width / 2 / self.zoom, self.view.height / 2 / self.zoom
  return x * cos + y * sin, x * sin + y * cos
end

local function keepWithin(middle, half, start, size)
  if size <= 2 * half then return start + size / 2 end
  return math.max(start + half, math.min(middle, start + size - half))
end

local function beyond(distance, slack)
  return distance - math.max(-slack, math.min(distance, slack))
end

-- Where a layer's origin is drawn. Whole pixels keep tiles and sprites from shimmering against each other.
local function origin(self, parallaxX, parallaxY)
  parallaxX = parallaxX or 1
  parallaxY = parallaxY or parallaxX
  local halfWidth, halfHeight = self.view.width / 2, self.view.height / 2
  local x, y = turn(halfWidth + (self.x - halfWidth) * parallaxX, halfHeight + (self.y - halfHeight) * parallaxY,
    -self.angle)
  local shake = self.shakeSize * self.shakeLeft / self.shakeSeconds
  x = self.view.x + halfWidth - x * self.zoom + shake * math.cos(self.shakeLeft * 97)
  y = self.view.y + halfHeight - y * self.zoom + shake * math.sin(self.shakeLeft * 131)
  return math.floor(x + 0.5), math.floor(y + 0.5)
end

---Puts a point at the middle of the view, as far as the bounds allow.
---@param x number
---@param y number
function Camera:moveTo(x, y)
  local bounds = self.bounds
  if bounds then
    local halfWidth, halfHeight = reach(self)
    x, y = keepWithin(x, halfWidth, bounds.x, bounds.width), keepWithin(y, halfHeight, bounds.y, bounds.height)
  end
  self.x, self.y = x, y
end

---Jumps to a table with `x` and `y`, and follows it in each `update`. Given nothing, it stops following.
---@param subject? { x: number, y: number }
function Camera:follow(subject)
  self.subject = subject
  if subject then self:moveTo(subject.x, subject.y) end
end

---Zooms so that a part of the world of this size just fits the view.
---@param width number
---@param height number
function Camera:fit(width, height)
  self.zoom = math.min(self.view.width / width, self.view.height / height)
end

---Starts a shake that dies away, unless a stronger one is going on.
---@param pixels number
---@param seconds number
function Camera:shake(pixels, seconds)
  if seconds <= 0 or pixels < self.shakeSize * self.shakeLeft / self.shakeSeconds then return end
  self.shakeSize, self.shakeLeft, self.shakeSeconds = pixels, seconds, seconds
end

---@param dt number
function Camera:update(dt)
  local x, y, subject = self.x, self.y, self.subject
  if subject then
    local share = self.lag > 0 and 1 - 0.5 ^ (dt / self.lag) or 1
    x, y = x + beyond(subject.x - x, self.slackX) * share, y + beyond(subject.y - y, self.slackY) * share
  end
  self:moveTo(x, y)
  self.shakeLeft = math.max(0, self.shakeLeft - dt)
end

---Until `pop`, what is drawn on the target is in the world's coordinates, and stays inside the view.
---@param target Image
---@param parallaxX? number How fast this layer scrolls: 1, the default, with the world, and 0 not at all.
---@param parallaxY? number Defaults to `parallaxX`.
function Camera:push(target, parallaxX, parallaxY)
  check.target(target, "view:push(screen)")
  local view, x, y, width, height = self.view, target:clip()
  local left, top = math.max(x, view.x), math.max(y, view.y)
  local right, bottom = math.min(x + width, view.x + view.width), math.min(y + height, view.y + view.height)
  target:push()
  target:setClip(left, top, math.max(0, right - left), math.max(0, bottom - top))
  target:translate(origin(self, parallaxX, parallaxY))
  if self.angle ~= 0 then target:rotate(-self.angle) end
  target:scale(self.zoom)
end

---@param target Image
function Camera.pop(_, target)
  check.target(target, "view:pop(screen)")
  target:pop()
end

---Returns the pixel at which a point of the world is drawn.
---@param x number
---@param y number
---@param parallaxX? number
---@param parallaxY? number
---@return number x, number y
function Camera:toScreen(x, y, parallaxX, parallaxY)
  local left, top = origin(self, parallaxX, parallaxY)
  x, y = turn(x * self.zoom, y * self.zoom, -self.angle)
  return left + x, top + y
end

---Returns the point of the world that is drawn at a pixel, such as the mouse's.
---@param x number
---@param y number
---@param parallaxX? number
---@param parallaxY? number
---@return number x, number y
function Camera:toWorld(x, y, parallaxX, parallaxY)
  local left, top = origin(self, parallaxX, parallaxY)
  return turn((x - left) / self.zoom, (y - top) / self.zoom, self.angle)
end

---Returns the upright box around what the camera shows.
---@return number x, number y, number width, number height
function Camera:visibleArea()
  local halfWidth, halfHeight = reach(self)
  return self.x - halfWidth, self.y - halfHeight, 2 * halfWidth, 2 * halfHeight
end

---Tells whether a box, or a point, reaches into the visible area.
---@param x number
---@param y number
---@param width? number
---@param height? number
---@return boolean
function Camera:sees(x, y, width, height)
  local left, top, across, down = self:visibleArea()
  return x < left + across and x + (width or 0) >= left and y < top + down and y + (height or 0) >= top
end

return camera
