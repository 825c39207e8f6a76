-- An actor's several shapes. Each is some points with a radius around them, and turns and scales with the picture.
local polygon = require "vblank.collide.polygon"

---A circle, a beam, a box or a polygon. Any other fields are the game's own.
---@class vblank.ActorShape
---@field x? number From the actor's centre
---@field y? number
---@field angle? number
---@field radius? number 4 unless given, but 0 for a box or a polygon
---@field length? number Makes it a beam
---@field width? number With `height`, makes it a centred box
---@field height? number
---@field points? number[] Makes it a polygon

local shapes = {}

local function radiusOf(shape)
  return shape.radius or (shape.points or shape.width) and 0 or 4
end

local function pointsOf(shape)
  local width, height = shape.width, shape.height
  local points = shape.points and polygon.read(shape.points, 3)
    or width and polygon.ofBox(-width / 2, -height / 2, width, height)
    or shape.length and { 0, 0, shape.length, 0 } or { 0, 0 }
  return polygon.place(points, shape.x or 0, shape.y or 0, shape.angle or 0)
end

---@param list any
function shapes.check(list)
  if type(list) ~= "table" or next(list) and type(list[1]) ~= "table" then
    error("shapes must be a list of tables, as in { { radius = 4 } }", 3)
  end
  for index, shape in ipairs(list) do
    if (shape.width == nil) ~= (shape.height == nil) then
      error("shape " .. index .. " needs both a width and a height", 3)
    end
    if shape.points then polygon.read(shape.points, 3) end
  end
end

---How far its shapes reach from its centre.
---@param actor vblank.Actor
---@return number
function shapes.reach(actor)
  local reach = 0
  for _, shape in ipairs(actor.shapes) do
    local points, radius = pointsOf(shape), radiusOf(shape)
    for at = 1, #points, 2 do reach = math.max(reach, math.sqrt(points[at] ^ 2 + points[at + 1] ^ 2) + radius) end
  end
  return reach * math.abs(actor.scale)
end

local function placedShapes(actor)
  if not actor.shapes then
    local points = polygon.place({ 0, 0, actor.length, 0 }, actor.x, actor.y, actor.angle)
    return { { points = points, radius = actor.radius } }
  end
  local placed, angle = {}, actor.kind.rotate and actor.angle + actor.rotation or actor.rotation
  for index, shape in ipairs(actor.shapes) do
    local points = polygon.place(pointsOf(shape), actor.x, actor.y, angle, actor.scale)
    placed[index] = { shape = shape, points = points, radius = radiusOf(shape) * math.abs(actor.scale) }
  end
  return placed
end

---@return boolean, vblank.ActorShape?, vblank.ActorShape?
function shapes.touch(actor, other)
  local others = placedShapes(other)
  for _, a in ipairs(placedShapes(actor)) do
    for _, b in ipairs(others) do
      if polygon.within(a.points, b.points, a.radius + b.radius) then return true, a.shape, b.shape end
    end
  end
  return false
end

return shapes
