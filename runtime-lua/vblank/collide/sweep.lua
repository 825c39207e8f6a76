-- Moves a box past convex pieces. Along each axis that could part the two, they overlap for one stretch of the move;
-- they meet where all those stretches do. So no speed jumps a wall.
local polygon = require "vblank.collide.polygon"

---A convex polygon or a segment in the world.
---@class vblank.Piece
---@field owner vblank.Solid
---@field points number[]
---@field left number
---@field top number
---@field right number
---@field bottom number
---@field axes number[] x, y, low and high of the two upright axes, and of each sloping side's normal

local sweep = {}

local abs, huge = math.abs, math.huge

-- An overlap this shallow counts as touching, so that rounding catches nothing on the seam between two tiles.
local SLACK = 1e-4
sweep.SLACK = SLACK

---@return vblank.Piece
function sweep.piece(owner, points)
  local left, right = polygon.project(points, 1, 0)
  local top, bottom = polygon.project(points, 0, 1)
  local axes = { 1, 0, left, right, 0, 1, top, bottom }
  for at = 1, #points == 4 and 1 or #points, 2 do
    local x, y = polygon.normal(points, at)
    if x and x ~= 0 and y ~= 0 then
      local count = #axes
      axes[count + 1], axes[count + 2], axes[count + 3], axes[count + 4] = x, y, polygon.project(points, x, y)
    end
  end
  return { owner = owner, points = points, left = left, top = top, right = right, bottom = bottom, axes = axes }
end

---Where a box that moves along a line touches a piece, in shares of dx, dy. Nothing if it never goes in.
---@return number? enter Below 0 if that is behind it
---@return number exit
---@return number normalX Of the side that it enters by
---@return number normalY
---@return boolean isInside Whether it overlaps the piece where it is now
local function span(piece, x, y, width, height, dx, dy)
  local axes, halfWidth, halfHeight = piece.axes, width / 2, height / 2
  local enter, exit, deepEnter, deepExit, normalX, normalY = -huge, huge, -huge, huge, 0, 0
  for at = 1, #axes, 4 do
    local axisX, axisY = axes[at], axes[at + 1]
    local middle = (x + halfWidth) * axisX + (y + halfHeight) * axisY
    local half, speed = halfWidth * abs(axisX) + halfHeight * abs(axisY), dx * axisX + dy * axisY
    local near, far = axes[at + 2] - middle - half, axes[at + 3] - middle + half
    if abs(speed) < 1e-9 then
      if near > -SLACK or far < SLACK then return nil end
    else
      local facing = -1
      if speed < 0 then near, far, speed, facing = -far, -near, -speed, 1 end
      local deep = (near + SLACK) / speed
      if deep > deepEnter then deepEnter, normalX, normalY = deep, axisX * facing + 0, axisY * facing + 0 end
      if (far - SLACK) / speed < deepExit then deepExit = (far - SLACK) / speed end
      if near / speed > enter then enter = near / speed end
      if far / speed < exit then exit = far / speed end
      if deepEnter >= deepExit then return nil end
    end
  end
  return enter, exit, normalX, normalY, deepEnter < 0 and deepExit > 0
end
sweep.span = span

---@return boolean
function sweep.overlaps(piece, box)
  return span(piece, box.x, box.y, box.width, box.height, 0, 0) ~= nil
end

local function isInOneWay(pieces, box)
  for _, piece in ipairs(pieces) do
    if piece.owner.oneWay and sweep.overlaps(piece, box) then return true end
  end
  return false
end

-- A box that is passing through a slope of several one-way tiles must not land on the tip of the next.
local function holds(piece, pieces, box, normalY)
  if not box.floorY or normalY > box.floorY or box.isDropping then return false end
  return normalY > -1 or #piece.axes == 8 or not isInOneWay(pieces, box)
end

---The first piece that a box meets. It passes those that it is already in.
---@param box table `floorY` is the greatest y of a normal that it can stand on. Without one, it passes one-way pieces.
---@return number share Of dx, dy that is free
---@return vblank.Piece?
---@return number? normalX
---@return number? normalY
function sweep.first(pieces, box, dx, dy)
  local x, y, width, height = box.x, box.y, box.width, box.height
  local share, hit, hitX, hitY = 1, nil, nil, nil
  local tie = SLACK / (abs(dx) + abs(dy))
  if tie == huge then return share end
  for index = 1, #pieces do
    local piece = pieces[index]
    local enter, exit, normalX, normalY, isInside = span(piece, x, y, width, height, dx, dy)
    if enter and not isInside and enter + exit > 0 and enter <= 1 then
      if enter < 0 then enter = 0 end
      -- Of two that it meets at once, the one that it stands on counts, or else the more level one.
      local isFirst = not hit or enter < share - tie
        or enter <= share + tie and (normalY < hitY or normalY == hitY and piece.owner == box.ground)
      if isFirst and (not piece.owner.oneWay or holds(piece, pieces, box, normalY)) then
        share, hit, hitX, hitY = enter, piece, normalX, normalY
      end
    end
  end
  return share, hit, hitX, hitY
end

---Moves a box as far as is free, and returns as `first` does.
function sweep.move(pieces, box, dx, dy)
  local share, piece, normalX, normalY = sweep.first(pieces, box, dx, dy)
  box.x, box.y = box.x + dx * share, box.y + dy * share
  -- Exactly against a straight side, so that whole pixels stay whole.
  if normalX == 1 then box.x = piece.right elseif normalX == -1 then box.x = piece.left - box.width end
  if normalY == 1 then box.y = piece.bottom elseif normalY == -1 then box.y = piece.top - box.height end
  return share, piece, normalX, normalY
end

local WAYS_OUT = { { 0, -1 }, { -1, 0 }, { 1, 0 }, { 0, 1 } }

---Moves a box out of the pieces that it is in, by the shortest straight way that is clear and within a limit.
---@return vblank.Solid? stuck What it is still in
function sweep.free(pieces, box, limit)
  local around
  for _, piece in ipairs(pieces) do
    if not piece.owner.oneWay and sweep.overlaps(piece, box) then
      around = around or {}
      around[#around + 1] = piece
    end
  end
  if not around then return nil end
  local best
  for _, way in ipairs(WAYS_OUT) do
    local distance = 0
    for _, piece in ipairs(around) do
      distance = math.max(distance, (select(2, span(piece, box.x, box.y, box.width, box.height, way[1], way[2]))))
    end
    if distance <= limit then
      local share = sweep.first(pieces, box, way[1] * distance, way[2] * distance)
      if (1 - share) * distance < SLACK and (not best or distance < limit) then best, limit = way, distance end
    end
  end
  if not best then return around[1].owner end
  box.x, box.y = box.x + best[1] * limit, box.y + best[2] * limit
end

return sweep
