-- A map's solids as pieces, fetched a chunk at a time and kept until the map changes; and what lies outside the map.
local polygon = require "vblank.collide.polygon"
local sweep = require "vblank.collide.sweep"

local terrain = {}

local floor, min, max = math.floor, math.min, math.max
local CHUNK, FAR = 64, 1e7
local SIDES, CHOICES = { "left", "right", "top", "bottom" }, { solid = true, open = true, wrap = true }

---A closed outline as convex polygons, and an open one as segments.
---@return number[][]
function terrain.partsOf(points, isClosed)
  if isClosed then return polygon.convexParts(points) end
  local parts = {}
  for at = 1, #points - 2, 2 do parts[#parts + 1] = table.move(points, at, at + 3, 1, {}) end
  return parts
end

local Terrain = {}
Terrain.__index = Terrain

---@param map Tilemap
---@param outside? string|table<string, string>
function terrain.new(map, outside)
  local sides = {}
  for key in pairs(type(outside) == "table" and outside or {}) do
    if not ("left right top bottom"):find("%f[%a]" .. tostring(key) .. "%f[%A]") then
      error("outside has left, right, top and bottom, but no " .. tostring(key), 0)
    end
  end
  for _, side in ipairs(SIDES) do
    local choice = outside
    if type(outside) == "table" then choice = outside[side] end
    if choice ~= nil and not CHOICES[choice] then
      error('outside is "solid", "open" or "wrap", not ' .. tostring(choice), 0)
    end
    sides[side] = choice or "solid"
  end
  if (sides.left == "wrap") ~= (sides.right == "wrap") or (sides.top == "wrap") ~= (sides.bottom == "wrap") then
    error("a side can only wrap if the opposite one does", 0)
  end
  return setmetatable({ map = map, sides = sides, solids = {} }, Terrain)
end

function Terrain:refresh()
  local revision, sides = self.map:revision(), self.sides
  local choices = sides.left .. sides.right .. sides.top .. sides.bottom
  if revision == self.revision and self.map == self.fetchedMap and choices == self.choices then return end
  local width, height = self.map:pixelSize()
  if self.map ~= self.fetchedMap or width ~= self.width or height ~= self.height then self.chunks = {} end
  self.revision, self.fetchedMap, self.choices, self.width, self.height = revision, self.map, choices, width, height
  self.walls, self.pieces = {}, {}
  local boxes = {
    left = { -FAR, -FAR, FAR, 2 * FAR }, right = { width, -FAR, FAR, 2 * FAR },
    top = { -FAR, -FAR, 2 * FAR, FAR }, bottom = { -FAR, height, 2 * FAR, FAR },
  }
  for _, side in ipairs(SIDES) do
    if sides[side] == "solid" then
      local owner = { outside = side, class = "", name = "", properties = {} }
      self.walls[#self.walls + 1] = sweep.piece(owner, polygon.ofBox(table.unpack(boxes[side])))
    end
  end
end

-- The chunks around the map's edge reach out for ever, since objects may lie there.
local function stretchOf(index, last)
  local from = index < 0 and -FAR or index * CHUNK
  return from, (index == last and FAR or (index + 1) * CHUNK) - from
end

function Terrain:fetch(old, column, row, lastColumn, lastRow)
  local x, width = stretchOf(column, lastColumn)
  local y, height = stretchOf(row, lastRow)
  local revision = self.map:revision(x, y, width, height)
  if old and old.revision == revision then return old end
  local chunk = { revision = revision }
  for _, fetched in ipairs(self.map:solidsIn(x, y, width, height)) do
    local pieces = self.pieces[fetched.key]
    if not pieces then
      -- It stays the same table, so that a change elsewhere in the map does not make it leave and enter again.
      local solid = self.solids[fetched.key] or {}
      for name, value in pairs(fetched) do solid[name] = value end
      solid.oneWay, solid.sensor = fetched.kind == "oneWay", fetched.kind == "sensor"
      solid.surfaceSpeed = tonumber(fetched.properties.surfaceSpeed)
      pieces = {}
      for index, part in ipairs(terrain.partsOf(solid.points, solid.closed)) do
        pieces[index] = sweep.piece(solid, part)
      end
      self.solids[fetched.key], self.pieces[fetched.key] = solid, pieces
    end
    table.move(pieces, 1, #pieces, #chunk + 1, chunk)
  end
  return chunk
end

---Adds to `found` those of some pieces that reach a box. `search` tells one search from the next.
function terrain.collect(found, pieces, search, left, top, right, bottom)
  for index = 1, #pieces do
    local piece = pieces[index]
    if piece.left <= right and left <= piece.right and piece.top <= bottom and top <= piece.bottom
      and piece.search ~= search then
      piece.search = search
      found[#found + 1] = piece
    end
  end
end

function Terrain:collectTiles(found, left, top, right, bottom)
  local lastColumn, lastRow = floor(self.width / CHUNK) + 1, floor(self.height / CHUNK) + 1
  local firstX, lastX = max(-1, min(floor(left / CHUNK), lastColumn)), max(-1, min(floor(right / CHUNK), lastColumn))
  self.searches = (self.searches or 0) + 1
  for row = max(-1, min(floor(top / CHUNK), lastRow)), max(-1, min(floor(bottom / CHUNK), lastRow)) do
    for column = firstX, lastX do
      local key = (row + 1) * (lastColumn + 2) + column + 2
      local chunk = self.chunks[key]
      if not chunk or chunk.checked ~= self.revision then
        chunk = self:fetch(chunk, column, row, lastColumn, lastRow)
        self.chunks[key], chunk.checked = chunk, self.revision
      end
      terrain.collect(found, chunk, self.searches, left, top, right, bottom)
    end
  end
end

---Adds the pieces that reach a box. Beyond an edge that wraps lies a copy of the map.
function Terrain:collect(found, left, top, right, bottom)
  self:refresh()
  local wrapsX, wrapsY = self.sides.left == "wrap", self.sides.top == "wrap"
  for down = wrapsY and top < 0 and -1 or 0, wrapsY and bottom > self.height and 1 or 0 do
    for across = wrapsX and left < 0 and -1 or 0, wrapsX and right > self.width and 1 or 0 do
      local x, y, first = across * self.width, down * self.height, #found + 1
      self:collectTiles(found, left - x, top - y, right - x, bottom - y)
      for index = first, (x ~= 0 or y ~= 0) and #found or 0 do
        found[index] = sweep.piece(found[index].owner, polygon.place(found[index].points, x, y, 0))
      end
    end
  end
  terrain.collect(found, self.walls, self.searches, left, top, right, bottom)
end

---How far a point has to jump to be back in a map that wraps.
---@return number dx, number dy
function Terrain:wrap(x, y)
  return self.sides.left == "wrap" and -floor(x / self.width) * self.width or 0,
    self.sides.top == "wrap" and -floor(y / self.height) * self.height or 0
end

return terrain
