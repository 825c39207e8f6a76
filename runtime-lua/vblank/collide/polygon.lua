-- Polygons as lists of x, y, x, y...
local polygon = {}

local abs, min, max, huge = math.abs, math.min, math.max, math.huge

-- What rounding leaves of an overlap between polygons that only touch.
local SLACK = 1e-9

---Checks a list of numbers, or makes one from tables with `x` and `y`, as a map's objects have.
---@param points number[]|{x: number, y: number}[]
---@param minPoints integer The fewest points allowed
---@return number[]
function polygon.read(points, minPoints)
  if type(points) ~= "table" then error("points must be a list of x, y, x, y..., not a " .. type(points), 3) end
  if type(points[1]) == "table" then
    local flat = {}
    for index, point in ipairs(points) do flat[2 * index - 1], flat[2 * index] = point.x or false, point.y or false end
    points = flat
  end
  if #points % 2 == 1 or #points < 2 * minPoints then
    error(("%d or more points of x, y are needed, but the list has %d numbers"):format(minPoints, #points), 3)
  end
  for at = 1, #points do
    local number = points[at]
    if not (type(number) == "number" and abs(number) < huge) then
      error(("point %d has %s in place of a finite number"):format((at + 1) // 2, tostring(number)), 3)
    end
  end
  return points
end

---@return number[]
function polygon.ofBox(x, y, width, height)
  return { x, y, x + width, y, x + width, y + height, x, y + height }
end

---@param scale? number
---@return number[] copy Scaled and rotated about 0, 0, and then moved
function polygon.place(points, x, y, angle, scale)
  local placed, cos, sin = {}, math.cos(angle) * (scale or 1), math.sin(angle) * (scale or 1)
  for at = 1, #points, 2 do
    placed[at] = x + points[at] * cos - points[at + 1] * sin
    placed[at + 1] = y + points[at] * sin + points[at + 1] * cos
  end
  return placed
end

---@return boolean
function polygon.contains(points, x, y)
  local isInside, x1, y1 = false, points[#points - 1], points[#points]
  for at = 1, #points, 2 do
    local x2, y2 = points[at], points[at + 1]
    if (y1 > y) ~= (y2 > y) and x < x1 + (x2 - x1) * (y - y1) / (y2 - y1) then isInside = not isInside end
    x1, y1 = x2, y2
  end
  return isInside
end

---From a point to a segment.
---@return number
function polygon.squaredDistance(x, y, x1, y1, x2, y2)
  local dx, dy = x2 - x1, y2 - y1
  local squared = dx * dx + dy * dy
  local along = squared > 0 and max(0, min(1, ((x - x1) * dx + (y - y1) * dy) / squared)) or 0
  dx, dy = x1 + dx * along - x, y1 + dy * along - y
  return dx * dx + dy * dy
end

---Where two segments cross. Parallel ones never do.
---@return number? x
---@return number? y
function polygon.crossing(x1, y1, x2, y2, x3, y3, x4, y4)
  local dx, dy, otherDx, otherDy = x2 - x1, y2 - y1, x4 - x3, y4 - y3
  local cross = dx * otherDy - dy * otherDx
  if cross == 0 then return nil end
  local along = ((x3 - x1) * otherDy - (y3 - y1) * otherDx) / cross
  local alongOther = ((x3 - x1) * dy - (y3 - y1) * dx) / cross
  if along < 0 or along > 1 or alongOther < 0 or alongOther > 1 then return nil end
  return x1 + dx * along, y1 + dy * along
end

---Whether two shapes overlap, or come nearer than `reach`. One point is a shape too, and so are two.
---@return boolean
function polygon.within(a, b, reach)
  if #a > 4 and polygon.contains(a, b[1], b[2]) or #b > 4 and polygon.contains(b, a[1], a[2]) then return true end
  local distance, x1, y1 = polygon.squaredDistance, a[#a - 1], a[#a]
  for i = 1, #a, 2 do
    local x2, y2, x3, y3 = a[i], a[i + 1], b[#b - 1], b[#b]
    for j = 1, #b, 2 do
      local x4, y4 = b[j], b[j + 1]
      local nearest = min(distance(x2, y2, x3, y3, x4, y4), distance(x4, y4, x1, y1, x2, y2))
      if nearest < reach * reach or polygon.crossing(x1, y1, x2, y2, x3, y3, x4, y4) then return true end
      x3, y3 = x4, y4
    end
    x1, y1 = x2, y2
  end
  return false
end

---The stretch that some points take up along a direction.
---@return number low, number high
function polygon.project(points, axisX, axisY)
  local low, high = huge, -huge
  for at = 1, #points, 2 do
    local along = points[at] * axisX + points[at + 1] * axisY
    if along < low then low = along end
    if along > high then high = along end
  end
  return low, high
end

---The normal of the side that starts at a place in the list, unless that side has no length.
---@return number? x, number? y
function polygon.normal(points, at)
  local following = (at + 1) % #points + 1
  local x, y = points[following + 1] - points[at + 1], points[at] - points[following]
  local length = math.sqrt(x * x + y * y)
  if length > 0 then return x / length, y / length end
end

-- Above 0 if the way through three corners turns clockwise.
local function turn(points, a, b, c)
  return (points[b] - points[a]) * (points[c + 1] - points[b + 1])
    - (points[b + 1] - points[a + 1]) * (points[c] - points[b])
end

local function isEar(points, corners, a, b, c)
  if turn(points, a, b, c) < 0 then return false end
  for _, other in ipairs(corners) do
    local isOwn = other == a or other == b or other == c
    if not isOwn and turn(points, a, b, other) >= 0 and turn(points, b, c, other) >= 0
      and turn(points, c, a, other) >= 0 and turn(points, a, b, c) > 0 then
      return false
    end
  end
  return true
end

---A convex polygon as it is, and any other cut into triangles by clipping its ears.
---@return number[][]
function polygon.convexParts(points)
  local area, turnsLeft, turnsRight = 0, false, false
  for at = 1, #points, 2 do
    local following = (at + 1) % #points + 1
    local bend = turn(points, at, following, (at + 3) % #points + 1)
    area = area + turn(points, 1, at, following)
    turnsLeft, turnsRight = turnsLeft or bend < 0, turnsRight or bend > 0
  end
  if not (turnsLeft and turnsRight) then return { points } end
  local corners, parts, place, misses = {}, {}, 1, 0
  for at = 1, #points, 2 do corners[#corners + 1] = area > 0 and at or #points - at end
  -- One that crosses itself may run out of ears, and then any corner will do.
  while #corners > 2 do
    place = (place - 1) % #corners + 1
    local a, b, c = corners[(place - 2) % #corners + 1], corners[place], corners[place % #corners + 1]
    if misses > #corners or isEar(points, corners, a, b, c) then
      if turn(points, a, b, c) ~= 0 then
        parts[#parts + 1] = { points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1] }
      end
      table.remove(corners, place)
      misses = 0
    else
      place, misses = place + 1, misses + 1
    end
  end
  return parts
end

-- The least way out for `a` so far, after trying one more direction. Nothing if that direction has a gap.
local function tryAxis(a, b, axisX, axisY, depth, x, y)
  local low, high = polygon.project(a, axisX, axisY)
  local otherLow, otherHigh = polygon.project(b, axisX, axisY)
  local back, forth = high - otherLow, otherHigh - low
  if not (back > SLACK and forth > SLACK) then return nil end
  if min(back, forth) >= depth then return depth, x, y end
  if back < forth then return back, 0 - axisX, 0 - axisY end
  return forth, axisX, axisY
end

---How deep two convex shapes overlap, and the direction in which the first gets out. Nothing if they do not.
---@return number? depth, number? x, number? y
function polygon.penetration(a, b)
  local depth, x, y = tryAxis(a, b, 1, 0, huge)
  if depth then depth, x, y = tryAxis(a, b, 0, 1, depth, x, y) end
  for at = 1, #a + #b, 2 do
    if not depth then return nil end
    local axisX, axisY = polygon.normal(at < #a and a or b, at < #a and at or at - #a)
    if axisX then depth, x, y = tryAxis(a, b, axisX, axisY, depth, x, y) end
  end
  return depth, x, y
end

---@return boolean
---@return number? dx The move that parts the two convex parts that overlap most
---@return number? dy
function polygon.overlap(a, b)
  if not (tryAxis(a, b, 1, 0, huge) and tryAxis(a, b, 0, 1, huge)) then return false end
  local deepest, dx, dy, others = 0, nil, nil, polygon.convexParts(b)
  for _, part in ipairs(polygon.convexParts(a)) do
    for _, other in ipairs(others) do
      local depth, x, y = polygon.penetration(part, other)
      if depth and depth > deepest then deepest, dx, dy = depth, x * depth, y * depth end
    end
  end
  if not dx then return false end
  return true, dx, dy
end

return polygon
