-- Overlap tests, a spatial hash, pixel masks, and movement through a map.
-- A box is x, y, width, height from its top left corner. Boxes and circles that only touch do not overlap.
local polygon = require "vblank.collide.polygon"

local collide = {}

local floor, ceil, min, max = math.floor, math.ceil, math.min, math.max

---@return boolean
function collide.pointBox(pointX, pointY, x, y, width, height)
  return pointX >= x and pointX < x + width and pointY >= y and pointY < y + height
end

---@return boolean
function collide.boxes(x1, y1, width1, height1, x2, y2, width2, height2)
  return x1 < x2 + width2 and x2 < x1 + width1 and y1 < y2 + height2 and y2 < y1 + height1
end

---@return boolean
function collide.circles(x1, y1, radius1, x2, y2, radius2)
  local dx, dy, reach = x2 - x1, y2 - y1, radius1 + radius2
  return dx * dx + dy * dy < reach * reach
end

---@return boolean
function collide.circleBox(circleX, circleY, radius, x, y, width, height)
  local nearestX, nearestY = max(x, min(circleX, x + width)), max(y, min(circleY, y + height))
  return collide.circles(circleX, circleY, radius, nearestX, nearestY, 0)
end

---@return boolean
function collide.segmentCircle(x1, y1, x2, y2, x, y, radius)
  return polygon.squaredDistance(x, y, x1, y1, x2, y2) < radius * radius
end

collide.segments = polygon.crossing

-- Narrows a stretch of a segment to the part that lies between low and high on one axis.
local function clip(from, to, start, step, low, high)
  if step == 0 then return from, (start >= low and start <= high) and to or -1 end
  local a, b = (low - start) / step, (high - start) / step
  return max(from, min(a, b)), min(to, max(a, b))
end

---The first point of a segment that is in a box.
---@return number? x
---@return number? y
function collide.segmentBox(x1, y1, x2, y2, x, y, width, height)
  local from, to = clip(0, 1, x1, x2 - x1, x, x + width)
  from, to = clip(from, to, y1, y2 - y1, y, y + height)
  if from > to then return nil end
  return x1 + (x2 - x1) * from, y1 + (y2 - y1) * from
end

---A polygon is a list of x, y, x, y..., or of tables with `x` and `y`. It may be concave.
---@param points number[]
---@return boolean
function collide.pointPolygon(x, y, points)
  return polygon.contains(polygon.read(points, 3), x, y)
end

---@param points number[]
---@return boolean
function collide.circlePolygon(x, y, radius, points)
  return polygon.within({ x, y }, polygon.read(points, 3), radius)
end

---The first point of a segment that is in a polygon.
---@param points number[]
---@return number? x
---@return number? y
function collide.segmentPolygon(x1, y1, x2, y2, points)
  points = polygon.read(points, 3)
  if polygon.contains(points, x1, y1) then return x1, y1 end
  local isHit, before = false, #points - 1
  for at = 1, #points, 2 do
    local x, y = polygon.crossing(x1, y1, x2, y2, points[before], points[before + 1], points[at], points[at + 1])
    if x then isHit, x2, y2 = true, x, y end
    before = at
  end
  if isHit then return x2, y2 end
end

---Whether two polygons overlap, and the shortest move of the first that parts them, if both are convex.
---@param a number[]
---@param b number[]
---@return boolean
---@return number? dx
---@return number? dy
function collide.polygons(a, b)
  return polygon.overlap(polygon.read(a, 3), polygon.read(b, 3))
end

---A copy of a polygon, rotated about its 0, 0 and then moved.
---@param points number[]
---@param angle? number
---@return number[]
function collide.placePolygon(points, x, y, angle)
  return polygon.place(polygon.read(points, 3), x, y, angle or 0)
end

---A box as a polygon, rotated about its centre.
---@param angle? number
---@return number[]
function collide.boxPolygon(x, y, width, height, angle)
  local centred = polygon.ofBox(-width / 2, -height / 2, width, height)
  return polygon.place(centred, x + width / 2, y + height / 2, angle or 0)
end

---@class vblank.Hash
---@field cellSize number
---@field rows table<integer, table<integer, any[]>> The items of each cell that has any
---@field boxes table<any, {x: number, y: number, width: number, height: number, order: integer}>
---@field inserted integer
local Hash = {}
Hash.__index = Hash

local NOTHING = {}

---@param cellSize? number About the size of a typical item; 64 by default
---@return vblank.Hash
function collide.newHash(cellSize)
  cellSize = cellSize or 64
  if type(cellSize) ~= "number" or cellSize <= 0 then error("the cell size must be a number above 0", 2) end
  return setmetatable({ cellSize = cellSize, rows = {}, boxes = {}, inserted = 0 }, Hash)
end

---@return integer column
---@return integer row
function Hash:cellAt(x, y)
  return floor(x / self.cellSize), floor(y / self.cellSize)
end

local function cellsUnder(hash, x, y, width, height)
  local size = hash.cellSize
  return floor(x / size), floor(y / size), floor((x + width) / size), floor((y + height) / size)
end

---Adds an item, or moves one that is already there.
---@param item any Anything but nil
function Hash:insert(item, x, y, width, height)
  if item == nil then error("the item is nil", 2) end
  if not (width >= 0 and height >= 0 and math.abs(x + y + width + height) < math.huge) then
    error("a box must be finite, with a size of 0 or more", 2)
  end
  local left, top, right, bottom = cellsUnder(self, x, y, width, height)
  local old = self.boxes[item]
  self:remove(item)
  self.inserted = self.inserted + 1
  self.boxes[item] = { x = x, y = y, width = width, height = height, order = old and old.order or self.inserted }
  for row = top, bottom do
    local cells = self.rows[row] or {}
    self.rows[row] = cells
    for column = left, right do
      local cell = cells[column] or {}
      cells[column] = cell
      cell[#cell + 1] = item
    end
  end
end

---@param item any
function Hash:remove(item)
  local box = self.boxes[item]
  if not box then return end
  self.boxes[item] = nil
  local left, top, right, bottom = cellsUnder(self, box.x, box.y, box.width, box.height)
  for row = top, bottom do
    local cells = self.rows[row]
    for column = left, right do
      local cell = cells[column]
      for i = #cell, 1, -1 do
        if cell[i] == item then table.remove(cell, i) end
      end
      if #cell == 0 then cells[column] = nil end
    end
    if next(cells) == nil then self.rows[row] = nil end
  end
end

function Hash:clear()
  self.rows, self.boxes = {}, {}
end

---The items that share a cell with a point. The list is the hash's own, so do not change it.
---@return any[]
function Hash:near(x, y)
  local cells = self.rows[floor(y / self.cellSize)]
  return cells and cells[floor(x / self.cellSize)] or NOTHING
end

local function oldestFirst(hash, items)
  table.sort(items, function(a, b) return hash.boxes[a].order < hash.boxes[b].order end)
  return items
end

---The items whose boxes overlap a box, each once, oldest first.
---@return any[]
function Hash:query(x, y, width, height)
  local found, seen = {}, {}
  local left, top, right, bottom = cellsUnder(self, x, y, width, height)
  for row = top, bottom do
    local cells = self.rows[row]
    for column = left, cells and right or left - 1 do
      for _, item in ipairs(cells[column] or NOTHING) do
        local box = self.boxes[item]
        if not seen[item] and collide.boxes(x, y, width, height, box.x, box.y, box.width, box.height) then
          seen[item] = true
          found[#found + 1] = item
        end
      end
    end
  end
  return oldestFirst(self, found)
end

---@return any[] items All of them, oldest first
function Hash:items()
  local items = {}
  for item in pairs(self.boxes) do items[#items + 1] = item end
  return oldestFirst(self, items)
end

---Outlines the cells in use, each with its number of items.
---@param target Image
---@param color Color
function Hash:draw(target, color)
  local size, font = self.cellSize, Font.create8x8()
  for row, cells in pairs(self.rows) do
    for column, cell in pairs(cells) do
      target:strokeRectangle(column * size, row * size, size, size, color)
      target:drawText(font, tostring(#cell), column * size + 2, row * size + 2, color)
    end
  end
end

---@class vblank.Mask
---@field width integer
---@field height integer
---@field solid boolean[] Row by row

---Notes which pixels of an image, or of a rectangle of it, are at least half opaque.
---@param image Image
---@return vblank.Mask
function collide.newMask(image, left, top, width, height)
  left, top = left or 0, top or 0
  local mask = { width = width or image:width() - left, height = height or image:height() - top, solid = {} }
  for y = 0, mask.height - 1 do
    for x = 0, mask.width - 1 do
      mask.solid[y * mask.width + x + 1] = image:pixel(left + x, top + y):colors().a >= 128
    end
  end
  return mask
end

---Whether two masks, placed by their top left corners, share a solid pixel.
---@param a vblank.Mask
---@param b vblank.Mask
---@return boolean
function collide.masks(a, aX, aY, b, bX, bY)
  local dx, dy = floor(bX + 0.5) - floor(aX + 0.5), floor(bY + 0.5) - floor(aY + 0.5)
  for y = max(0, dy), min(a.height, dy + b.height) - 1 do
    for x = max(0, dx), min(a.width, dx + b.width) - 1 do
      if a.solid[y * a.width + x + 1] and b.solid[(y - dy) * b.width + x - dx + 1] then return true end
    end
  end
  return false
end

-- Keeps rounding from putting a box that rests on a wall inside it.
local SLACK = 1e-7

-- Moves along one axis, a line of cells at a time, so that no speed jumps a wall.
local function sweep(isSolid, map, vertical, start, size, distance, cell, side, sideSize, sideCell)
  if distance == 0 then return start, false end
  local first, last, step = ceil((start + size - SLACK) / cell), ceil((start + size + distance) / cell) - 1, 1
  if distance < 0 then first, last, step = floor((start + SLACK) / cell) - 1, floor((start + distance) / cell), -1 end
  for line = first, last, step do
    for across = floor((side + SLACK) / sideCell), floor((side + sideSize - SLACK) / sideCell) do
      if isSolid(map, vertical and across or line, vertical and line or across) then
        return step > 0 and line * cell - size or (line + 1) * cell, true
      end
    end
  end
  return start + distance, false
end

local function isSolidWithin(map, column, row)
  local columns, rows = map:size()
  return column >= 0 and row >= 0 and column < columns and row < rows and map:isSolid(column, row)
end

---Moves a box by dx and then dy, stopping each at the solid cells of an orthogonal map.
---@param map Tilemap
---@param outside? "solid"|"open" What lies beyond the map; solid unless given
---@return number x
---@return number y
---@return boolean blockedX
---@return boolean blockedY
function collide.slide(map, x, y, width, height, dx, dy, outside)
  if map:orientation() ~= "orthogonal" then error("slide needs an orthogonal map", 2) end
  local isSolid = outside == "open" and isSolidWithin or map.isSolid
  local cellWidth, cellHeight = map:tileSize()
  local newX, blockedX = sweep(isSolid, map, false, x, width, dx, cellWidth, y, height, cellHeight)
  local newY, blockedY = sweep(isSolid, map, true, y, height, dy, cellHeight, newX, width, cellWidth)
  return newX, newY, blockedX, blockedY
end

---Makes a world in which boxes run, jump and ride among a map's solids and other platforms.
---@param map? Tilemap
---@param options? vblank.WorldOptions
---@return vblank.World
function collide.newWorld(map, options)
  return require("vblank.collide.world").new(map, options, collide.newHash())
end

return collide
