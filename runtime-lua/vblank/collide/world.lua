-- A world for platformers: a map, items that are put on it, and movers that run among them.
local check = require "vblank.internal.check"
local Item = require "vblank.collide.item"
local Mover = require "vblank.collide.mover"
local polygon = require "vblank.collide.polygon"
local sweep = require "vblank.collide.sweep"
local terrain = require "vblank.collide.terrain"

---@class vblank.WorldOptions
---@field gravity? number 900 unless given.
---@field topDown? boolean Nothing falls, and movers slide along whatever they meet.
---@field outside? "solid"|"open"|"wrap"|table<string, string> For all sides, or for `left`, `right`, `top`, `bottom`.

---@class vblank.World
---@field gravity number
---@field topDown boolean
---@field package [string] any
local World = {}
World.__index = World

local OPTIONS = { gravity = true, topDown = true, outside = true }
local CIRCLE_CORNERS = 16

---@param hash vblank.Hash An empty one
---@return vblank.World
function World.new(map, options, hash)
  if type(map) == "table" and options == nil then map, options = nil, map end
  if map ~= nil and not (type(map) == "userdata" and map.solidsIn) then
    error("the map must be a Tilemap or nil, not " .. tostring(map), 2)
  end
  options = options or {}
  for name in pairs(options) do
    if not OPTIONS[name] then error("the options are gravity, topDown and outside, not " .. tostring(name), 2) end
  end
  if options.outside and not map then error("only a world with a map has an outside", 2) end
  return setmetatable({
    gravity = options.gravity or 900, topDown = options.topDown or false,
    terrain = map and terrain.new(map, options.outside),
    hash = hash, waiting = {}, byNumber = {}, list = {}, count = 0, searches = 0,
  }, World)
end

-- An item waits to be taken in until the world is next used. So what a script's top level adds stays plain data,
-- which a reload can compare, and an item that an edit has added joins the running world.
local function admit(world)
  if next(world.waiting) == nil then return end
  local places = {}
  for place in pairs(world.waiting) do places[#places + 1] = place end
  table.sort(places)
  for _, place in ipairs(places) do
    local item = world.waiting[place]
    world.waiting[place] = nil
    if not item.number and not item.removed then
      world.count = world.count + 1
      item.number, item.pose, world.byNumber[world.count], world.list[#world.list + 1] = world.count, nil, item, item
      world:index(item)
    end
  end
end

local function add(world, kind, item, fields)
  for name, value in pairs(fields or {}) do item[name] = value end
  item.world = world
  setmetatable(item, kind):place()
  item.pose = nil
  world.waiting[#world.waiting + 1] = item
  return item
end

local function addOutline(world, points, isClosed, fields)
  local parts = terrain.partsOf(polygon.place(points, 0, 0, 0), isClosed)
  if #parts == 0 then error("the polygon has no area", 3) end
  return add(world, Item, { x = 0, y = 0, parts = parts, shape = table.concat(points, " ") }, fields)
end

---Adds a box that runs, jumps and falls.
---@param fields? table Any of a mover's fields, and any of your own.
---@return vblank.Mover
function World:addMover(x, y, width, height, fields)
  return add(self, Mover, { x = x, y = y, width = width, height = height }, fields)
end

---Adds a platform, a wall or a sensor.
---@param fields? table Any of an item's fields, and any of your own.
---@return vblank.Item
function World:addBox(x, y, width, height, fields)
  return add(self, Item, { x = x, y = y, width = width, height = height }, fields)
end

---@param points number[]|{x: number, y: number}[] Counted from the item's `x` and `y`, which are 0 unless given.
---@param fields? table
---@return vblank.Item
function World:addPolygon(points, fields)
  return (addOutline(self, polygon.read(points, 3), true, fields))
end

---@param points number[]|{x: number, y: number}[]
---@param fields? table
---@return vblank.Item
function World:addLine(points, fields)
  return (addOutline(self, polygon.read(points, 2), false, fields))
end

---Adds a polygon of 16 corners, whose `x` and `y` are its centre.
---@param fields? table
---@return vblank.Item
function World:addCircle(x, y, radius, fields)
  if not (type(radius) == "number" and radius > 0) then error("the radius must be a number above 0", 2) end
  local points = {}
  for corner = 1, CIRCLE_CORNERS do
    local angle = corner * 2 * math.pi / CIRCLE_CORNERS
    points[2 * corner - 1], points[2 * corner] = radius * math.cos(angle), radius * math.sin(angle)
  end
  local item = addOutline(self, points, true, fields)
  item.x, item.y = x, y
  item:checkNumbers("x", "y")
  return item
end

---Lists the items of one class or of any, oldest first.
---@param class? string
---@return vblank.Item[]
function World:items(class)
  admit(self)
  local items = {}
  for _, item in ipairs(self.list) do
    if not item.removed and (class == nil or item.class == class) then items[#items + 1] = item end
  end
  return items
end

---@package
function World:forget(item)
  self.hash:remove(item.number)
  self.byNumber[item.number] = nil
end

---Files an item under its present place. Returns its last pose, if it has moved.
---@package
function World:index(item)
  local before = item.pose
  local old = item:place()
  local pose = item.pose
  if pose ~= before then
    self.hash:insert(item.number, pose.left, pose.top, pose.right - pose.left, pose.bottom - pose.top)
  end
  return old
end

---Takes note of an item's place, and has the movers around it give way if it has moved.
---@package
function World:settle(item)
  admit(self)
  local old = not item.removed and self:index(item)
  if not old or item.sensor or item.isMover and not item.solid then return end
  local new = item.pose
  local left, top = math.min(old.left, new.left) - 1, math.min(old.top, new.top) - 1
  local right, bottom = math.max(old.right, new.right) + 1, math.max(old.bottom, new.bottom) + 1
  local wasMoving = item.isMoving
  item.isMoving = true
  for _, number in ipairs(self.hash:query(left, top, right - left, bottom - top)) do
    local other = self.byNumber[number]
    if other and other.isMover and not other.isMoving and other:isBlockedBy(item) then other:giveWay(item, old) end
  end
  item.isMoving = wasMoving
end

---@package
function World:wrap(mover)
  if not self.terrain then return end
  local dx, dy = self.terrain:wrap(mover.x + mover.width / 2, mover.y + mover.height / 2)
  if dx == 0 and dy == 0 then return end
  mover.x, mover.y = mover.x + dx, mover.y + dy
  self:index(mover)
end

---@package
---@return vblank.Piece[]
function World:pieces(left, top, right, bottom)
  admit(self)
  local found = {}
  if self.terrain then self.terrain:collect(found, left, top, right, bottom) end
  self.searches = self.searches + 1
  for _, number in ipairs(self.hash:query(left - 1, top - 1, right - left + 2, bottom - top + 2)) do
    terrain.collect(found, self.byNumber[number].pose, self.searches, left, top, right, bottom)
  end
  return found
end

---@package
function World:owners(left, top, right, bottom, class, accepts)
  local owners, seen = {}, {}
  for _, piece in ipairs(self:pieces(left, top, right, bottom)) do
    local owner = piece.owner
    if not seen[owner] and (class == nil or owner.class == class) and accepts(piece) then
      seen[owner], owners[#owners + 1] = true, owner
    end
  end
  return owners
end

---Lists the items and the parts of the map that overlap a box, of one class or of any.
---@param class? string
---@return vblank.Solid[]
function World:query(x, y, width, height, class)
  -- A point has no inside to overlap with, so it gets a little.
  local box = { x = x, y = y, width = math.max(width, 4 * sweep.SLACK), height = math.max(height, 4 * sweep.SLACK) }
  return self:owners(x, y, x + width, y + height, class, function(piece) return sweep.overlaps(piece, box) end)
end

---The first thing along a ray, other than a sensor, a one-way platform from below, or what the ray starts in.
---@param reach number
---@param ignored? vblank.Solid
---@return vblank.Solid?, number? x, number? y, number? normalX, number? normalY, number? distance
function World:castRay(x, y, directionX, directionY, reach, ignored)
  local length = math.sqrt(directionX * directionX + directionY * directionY)
  if not (length > 0 and type(reach) == "number" and reach <= 1e6) then
    error("a ray needs a direction, and a reach of at most 1000000", 2)
  end
  local dx, dy, pieces = directionX / length * reach, directionY / length * reach, {}
  local near = self:pieces(x + math.min(dx, 0), y + math.min(dy, 0), x + math.max(dx, 0), y + math.max(dy, 0))
  for _, piece in ipairs(near) do
    if not piece.owner.sensor and piece.owner ~= ignored then pieces[#pieces + 1] = piece end
  end
  -- Thick enough not to slip through the seam between two tiles.
  local half = 2 * sweep.SLACK
  local tip = { x = x - half, y = y - half, width = 2 * half, height = 2 * half, floorY = -1e-6 }
  local share, piece, normalX, normalY = sweep.first(pieces, tip, dx, dy)
  if piece then return piece.owner, x + dx * share, y + dy * share, normalX, normalY, reach * share end
end

---Moves the platforms, then the solid movers, then the others; and then calls `onEnter` and `onExit`.
---@param dt number Seconds
function World:update(dt)
  check.seconds(dt)
  local items = self:items()
  self.list = table.move(items, 1, #items, 1, {})
  for turn = 1, 3 do
    for _, item in ipairs(items) do
      if not item.removed and turn == (not item.isMover and 1 or item.solid and 2 or 3) then item:step(dt) end
    end
  end
  for _, item in ipairs(items) do
    if item.onEnter or item.onExit then item:notice() end
  end
end

local COLORS = {
  solid = Color.new(120, 220, 130), oneWay = Color.new(120, 160, 255), sensor = Color.new(255, 235, 90),
  mover = Color.new(255, 180, 110),
}

---Outlines everything, under the target's transform.
---@param target Image
function World:draw(target)
  check.target(target, "world:draw(screen)")
  local x, y, width, height = target:clip()
  local corners = polygon.ofBox(x, y, width, height)
  for at = 1, #corners, 2 do
    corners[at], corners[at + 1] = target:inverseTransformPoint(corners[at], corners[at + 1])
  end
  local left, right = polygon.project(corners, 1, 0)
  local top, bottom = polygon.project(corners, 0, 1)
  for _, piece in ipairs(self:pieces(left, top, right, bottom)) do
    local owner = piece.owner
    local kind = owner.sensor and "sensor" or owner.isMover and "mover" or owner.oneWay and "oneWay" or "solid"
    if not owner.outside then target:strokePolygon(piece.points, COLORS[kind]) end
  end
end

return World
