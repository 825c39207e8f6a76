-- What everything in a platformer world can do: have a place and a shape, travel, and notice what it overlaps.
local polygon = require "vblank.collide.polygon"
local sweep = require "vblank.collide.sweep"

---An item, or a part of the map as `Tilemap:solidsIn` describes it.
---@class vblank.Solid
---@field oneWay? boolean It holds only what lands on its top.
---@field sensor? boolean It blocks nothing.
---@field surfaceSpeed? number Carries what stands on it to the right, as a belt does.
---@field class? string For `touching` and `query`.
---@field outside? string The side of the map that this is beyond.

---@class vblank.Item: vblank.Solid
---@field x number A box's top left corner, or the 0, 0 of a polygon's points.
---@field y number
---@field width? number
---@field height? number
---@field angle number A box turns about its centre.
---@field speedX number
---@field speedY number
---@field spin number
---@field removed? boolean
---@field onEnter? fun(item: vblank.Item, other: vblank.Solid)
---@field onExit? fun(item: vblank.Item, other: vblank.Solid)
---@field world vblank.World
---@field package [string] any
local Item = { angle = 0, speedX = 0, speedY = 0, spin = 0 }
Item.__index = Item

local MAX_DISTANCE = 1e6

---@package
function Item:checkNumbers(...)
  for index = 1, select("#", ...) do
    local name = select(index, ...)
    local value = self[name]
    if not (type(value) == "number" and math.abs(value) < math.huge) then
      error(("an item's %s must be a finite number, not %s"):format(name, tostring(value)), 0)
    end
  end
end

---Gives it pieces where its fields say that it is. Returns where it was before, if that has changed.
---@package
function Item:place()
  local old, x, y, width, height, angle = self.pose, self.x, self.y, self.width, self.height, self.angle
  if self.isMover then angle = 0 end
  if old and old.x == x and old.y == y and old.angle == angle and old.width == width and old.height == height
    and old.shape == self.shape then
    return nil
  end
  if type(x) ~= "number" or type(y) ~= "number" or type(angle) ~= "number" or (x + y + angle) * 0 ~= 0 then
    self:checkNumbers("x", "y", "angle")
  end
  local pose = { x = x, y = y, angle = angle, width = width, height = height, shape = self.shape }
  if self.parts then
    pose.pivotX, pose.pivotY = x, y
    for index, part in ipairs(self.parts) do pose[index] = sweep.piece(self, polygon.place(part, x, y, angle)) end
  else
    if not (type(width) == "number" and type(height) == "number" and width > 0 and height > 0
      and width + height < MAX_DISTANCE) then
      error(("a box needs a width and a height above 0, not %s by %s"):format(tostring(width), tostring(height)), 0)
    end
    pose.pivotX, pose.pivotY = x + width / 2, y + height / 2
    pose[1] = sweep.piece(self, angle == 0 and polygon.ofBox(x, y, width, height)
      or polygon.place(polygon.ofBox(-width / 2, -height / 2, width, height), pose.pivotX, pose.pivotY, angle))
  end
  local left, top, right, bottom = math.huge, math.huge, -math.huge, -math.huge
  for _, piece in ipairs(pose) do
    left, top = math.min(left, piece.left), math.min(top, piece.top)
    right, bottom = math.max(right, piece.right), math.max(bottom, piece.bottom)
  end
  self.pose, pose.left, pose.top, pose.right, pose.bottom = pose, left, top, right, bottom
  return old
end

---Puts it somewhere at once. A platform takes its riders along, and pushes what is in its way.
---@param angle? number
function Item:moveTo(x, y, angle)
  self.x, self.y, self.angle = x, y, angle or self.angle
  self.world:settle(self)
end

---Sends it along a path and back, for ever. Its own place stands for the first point. Given nothing, it stops.
---@param points? number[]|{x: number, y: number}[]
---@param speed? number Pixels a second
---@param options? { loop?: boolean, wait?: number } Round, instead of back; and seconds to wait at each point.
---@return vblank.Item self
function Item:follow(points, speed, options)
  self.path = nil
  if not points then return self end
  points, options = polygon.read(points, 2), options or {}
  if not (type(speed) == "number" and speed > 0) then error("the speed must be a number above 0", 2) end
  local stops = polygon.place(points, self.x - points[1], self.y - points[2], 0)
  for at = options.loop and 0 or #points - 3, 3, -2 do table.move(stops, at, at + 1, #stops + 1, stops) end
  self.path = { stops = stops, speed = speed, wait = options.wait or 0, at = 3, waiting = 0 }
  return self
end

local function travel(item, path, dt)
  -- One round at most, as a path may have no length.
  for _ = 1, #path.stops do
    local waited = math.min(path.waiting, dt)
    path.waiting, dt = path.waiting - waited, dt - waited
    if dt <= 0 then return end
    local x, y = path.stops[path.at], path.stops[path.at + 1]
    local needed = math.sqrt((x - item.x) ^ 2 + (y - item.y) ^ 2) / path.speed
    if needed > dt then
      item.x, item.y = item.x + (x - item.x) * dt / needed, item.y + (y - item.y) * dt / needed
      return
    end
    item.x, item.y, dt = x, y, dt - needed
    path.at, path.waiting = (path.at + 1) % #path.stops + 1, path.wait
  end
end

---@package
function Item:step(dt)
  if self.path then travel(self, self.path, dt) end
  self:moveTo(self.x + self.speedX * dt, self.y + self.speedY * dt, self.angle + self.spin * dt)
end

---Lists the items and the parts of the map that it overlaps, of one class or of any.
---@param class? string
---@return vblank.Solid[]
function Item:touching(class)
  if self.removed then return {} end
  self.world:settle(self)
  local pose = self.pose
  return self.world:owners(pose.left, pose.top, pose.right, pose.bottom, class, function(piece)
    for _, own in ipairs(piece.owner ~= self and pose or {}) do
      if (polygon.penetration(own.points, piece.points) or 0) > sweep.SLACK then return true end
    end
  end)
end

---@package
function Item:notice()
  local before, now = self.noticed or {}, self:touching()
  for _, other in ipairs(now) do now[other] = true end
  self.noticed = now
  for _, other in ipairs(before) do
    if not now[other] and self.onExit and not self.removed then self:onExit(other) end
  end
  for _, other in ipairs(now) do
    if not before[other] and self.onEnter and not self.removed and not other.removed then self:onEnter(other) end
  end
end

---Takes it out of its world. This is safe at any time.
function Item:remove()
  self.removed = true
  if self.number then self.world:forget(self) end
end

return Item
