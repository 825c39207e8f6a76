-- A box that runs, jumps and falls. It moves across first, up any gentle slope, and then up or down.
local Item = require "vblank.collide.item"
local sweep = require "vblank.collide.sweep"

---@class vblank.Mover: vblank.Item
---@field width number
---@field height number
---@field gravity? number In place of the world's.
---@field maxFall number The speed at which it stops gaining.
---@field acceleration? number How fast `run` changes its speed; at once unless given.
---@field airAcceleration? number The same in the air; `acceleration` unless given.
---@field maxSlope number The steepest that it can stand on, in radians.
---@field stepHeight number The highest step that it walks up.
---@field coyoteTime number Seconds after leaving the ground in which it can still jump.
---@field jumpBuffer number Seconds for which a jump waits for the ground.
---@field airJumps integer
---@field solid? boolean It blocks and carries other movers, as a crate does.
---@field pushable? boolean A solid one gives way to a mover that walks into it.
---@field passes? fun(mover: vblank.Mover, solid: vblank.Solid): boolean? True lets it through.
---@field ground? vblank.Solid What it stands on.
---@field slope number Of the ground, in radians clockwise.
---@field wall? vblank.Solid What stopped it sideways in the last move.
---@field wallSide integer -1 for a wall on its left, 1 on its right, and else 0.
---@field ceiling? vblank.Solid What stopped it going up.
---@field crushed? vblank.Solid What it is caught inside.
---@field jumped boolean Whether it jumped in the last update.
---@field landed? number The speed at which it landed in the last update.
local Mover = setmetatable({
  isMover = true, maxFall = 600, maxSlope = math.rad(50), stepHeight = 2, coyoteTime = 0.1, jumpBuffer = 0.1,
  airJumps = 0, slope = 0, wallSide = 0, jumped = false, airTime = math.huge, airJumpsMade = 0,
}, Item)
Mover.__index = Mover

local abs, min, max = math.abs, math.min, math.max
local MAX_MOVE, MAX_TURNS, MAX_SLOPE = 1e5, 16, math.rad(85)

---@package
function Mover:isBlockedBy(solid)
  if solid == self or solid.sensor or solid.isMover and (not solid.solid or solid.ground == self) then return false end
  return not (self.passes and self:passes(solid))
end

-- How far the steepest ground rises in a pixel.
local function steepness(self)
  return math.tan(min(self.maxSlope, MAX_SLOPE))
end

-- The greatest y of a normal that it can stand on.
local function floorOf(self)
  return 1e-6 - math.cos(min(self.maxSlope, MAX_SLOPE))
end

-- What could block a move, with room for a slope, a step or a way out.
local function obstacles(self, dx, dy, except)
  local side = max(self.width, self.height) + 1
  local rise = side + abs(dx) * steepness(self) + self.stepHeight
  if self.world.topDown then side = side + abs(dy) else side = side + min(max(dy, 0), side) end
  local found = self.world:pieces(self.x + min(dx, 0) - side, self.y + min(dy, 0) - rise,
    self.x + self.width + max(dx, 0) + side, self.y + self.height + max(dy, 0) + rise)
  local kept = 0
  for index = 1, #found do
    local piece = found[index]
    found[index] = nil
    if piece.owner ~= except and self:isBlockedBy(piece.owner) then
      kept = kept + 1
      found[kept] = piece
    end
  end
  self.floorY = floorOf(self)
  return found
end

local function isFloor(self, normalY) return normalY and normalY <= self.floorY end

-- Up, a little way on, and down again. Returns how far it got.
local function climbStep(self, pieces, dx)
  local x, y = self.x, self.y
  sweep.move(pieces, self, 0, -self.stepHeight)
  sweep.move(pieces, self, max(-1, min(dx, 1)), 0)
  local _, _, _, normalY = sweep.move(pieces, self, 0, y - self.y)
  if abs(self.x - x) > sweep.SLACK and isFloor(self, normalY) then return self.x - x end
  self.x, self.y = x, y
end

-- Keeps its speed across on a slope. Returns the wall that stopped it, and the way that was left.
local function moveAcross(self, pieces, dx, canStep)
  local rise = 0
  for _ = 1, MAX_TURNS + abs(dx) do
    local share, piece, normalX, normalY = sweep.move(pieces, self, dx, dx * rise)
    dx = dx * (1 - share)
    if not piece or dx == 0 then return nil end
    if isFloor(self, normalY) then
      rise = -normalX / normalY
    elseif rise ~= 0 then
      rise = 0
    else
      local climbed = canStep and climbStep(self, pieces, dx)
      if not climbed then return piece.owner, dx end
      dx = dx - climbed
    end
  end
end

-- Slides along what is too steep to stand on. Returns the floor or the ceiling that stopped it.
local function moveUpOrDown(self, pieces, dy)
  local drift = 0
  for _ = 1, MAX_TURNS do
    local share, piece, normalX, normalY = sweep.move(pieces, self, dy * drift, dy)
    if not piece then return nil end
    if abs(normalY) >= -self.floorY then return piece.owner, normalX, normalY end
    -- It is wedged between two steep sides.
    if normalX * drift * dy < 0 and share == 0 or normalY == 0 and drift == 0 then return piece.owner, 0, -1 end
    dy, drift = dy * (1 - share), -normalY / normalX
  end
end

local function moveSideOn(self, pieces, dx, dy)
  local x, wasStanding = self.x, self.ground and dy >= 0
  local wall, rest = moveAcross(self, pieces, dx, wasStanding)
  if wall and wall.pushable and wall.isMover and not wall.isMoving then
    wall:move(rest, 0)
    pieces = obstacles(self, rest, dy)
    wall = moveAcross(self, pieces, rest, wasStanding)
  end
  local reach = abs(self.x - x) * steepness(self) + self.stepHeight + sweep.SLACK
  local solid, normalX, normalY = moveUpOrDown(self, pieces, dy)
  if wasStanding and not solid then
    -- It keeps its feet on the way down a slope.
    local _, _, _, belowY = sweep.first(pieces, self, 0, reach)
    if isFloor(self, belowY) then solid, normalX, normalY = moveUpOrDown(self, pieces, reach) end
  end
  self.wall, self.wallSide = wall, not wall and 0 or dx < 0 and -1 or 1
  self.ground, self.ceiling = dy >= 0 and solid or nil, dy < 0 and solid or nil
  self.slope = self.ground and math.atan2(normalX, -normalY) or 0
end

local function moveTopDown(self, pieces, dx, dy)
  local wantedX, wantedY = dx, dy
  self.wall = nil
  for _ = 1, MAX_TURNS do
    local share, piece, normalX, normalY = sweep.move(pieces, self, dx, dy)
    if not piece then return end
    local into = dx * normalX + dy * normalY
    self.wall, dx, dy = piece.owner, (dx - into * normalX) * (1 - share), (dy - into * normalY) * (1 - share)
    if dx * wantedX + dy * wantedY <= 0 then return end
  end
end

---Moves it now, as far as it can go, and notes what it met. Its speed is left alone.
---@param dx number
---@param dy number
function Mover:move(dx, dy)
  if not (type(dx) == "number" and type(dy) == "number" and abs(dx) + abs(dy) <= MAX_MOVE) then
    error(("a move is two numbers within %d pixels, not %s, %s"):format(MAX_MOVE, tostring(dx), tostring(dy)), 2)
  end
  if self.removed then return end
  local world = self.world
  world:settle(self)
  local pieces = obstacles(self, dx, dy)
  if not self.isSqueezed then
    local x, y = self.x, self.y
    self.crushed = sweep.free(pieces, self, max(self.width, self.height))
    if x ~= self.x or y ~= self.y then pieces = obstacles(self, dx, dy) end
  end
  self.isMoving, self.isSqueezed = true, false
  if world.topDown then moveTopDown(self, pieces, dx, dy) else moveSideOn(self, pieces, dx, dy) end
  self.isMoving = false
  world:settle(self)
  world:wrap(self)
end

-- How the point of a solid that is now under a mover's feet has moved.
local function driftOf(self, old, new)
  if old.angle == new.angle then return new.x - old.x, new.y - old.y end
  local x, y = self.x + self.width / 2 - old.pivotX, self.y + self.height - old.pivotY
  local cos, sin = math.cos(new.angle - old.angle), math.sin(new.angle - old.angle)
  return new.pivotX - old.pivotX + x * cos - y * sin - x, new.pivotY - old.pivotY + x * sin + y * cos - y
end

---Gives way to a solid that has moved: it rides on it, or is pushed by it, or is crushed.
---@package
function Mover:giveWay(solid, old)
  local new = solid.pose
  self.floorY = floorOf(self)
  local dx, dy = driftOf(self, old, new)
  local limit = 2 * (abs(dx) + abs(dy) + abs(new.angle - old.angle) * (self.width + self.height)) + 0.01
  local isCarried = self.ground == solid
  if not isCarried then
    -- As the solid sees it, the mover comes the other way.
    local seen = { x = self.x + dx, y = self.y + dy, width = self.width, height = self.height, floorY = self.floorY }
    local share, piece, normalX, normalY = sweep.first(new, seen, -dx, -dy)
    if not piece then share, normalX, normalY = 1, 0, 0 end
    isCarried = normalY < 0 and isFloor(self, normalY)
    dx, dy = normalX == 0 and 0 or dx * (1 - share), normalY == 0 and 0 or dy * (1 - share)
    if not piece and (solid.oneWay or not sweep.free(new, self, 0)) then return end
  end
  local pieces = obstacles(self, dx, dy, solid)
  if dy < 0 then sweep.move(pieces, self, 0, dy) end
  moveAcross(self, pieces, dx)
  if dy > 0 then sweep.move(pieces, self, 0, dy) end
  if isCarried and (old.angle ~= new.angle or solid.oneWay) then
    local above = { x = self.x, y = self.y - limit, width = self.width, height = self.height, floorY = self.floorY }
    local share, piece = sweep.first(new, above, 0, 2 * limit)
    if piece then sweep.move(pieces, self, 0, (2 * share - 1) * limit) end
  end
  table.move(new, 1, #new, #pieces + 1, pieces)
  self.crushed = sweep.free(pieces, self, limit)
  self.isSqueezed = self.crushed ~= nil
  self.world:settle(self)
end

---Puts it somewhere at once, whatever is in between.
function Mover:moveTo(x, y)
  self.x, self.y, self.ground, self.pose = x, y, nil, nil
  self.world:settle(self)
end

---Steers its speed toward this one in the next update. Call it before each.
---@param speedX number
---@param speedY? number For a ladder, or a world that is seen from above.
function Mover:run(speedX, speedY)
  self.goalX, self.goalY = speedX, speedY
end

---Jumps in the next update if it can, or else as soon as it can within `jumpBuffer`.
---@param speed number Upward. It rises by `speed ^ 2 / (2 * gravity)`.
function Mover:jump(speed)
  if type(speed) ~= "number" then error("jump needs a speed, not " .. tostring(speed), 2) end
  self.jumpSpeed, self.jumpAge = abs(speed), 0
end

---Makes a jump lower, as when its button is let go.
---@param share? number Of its upward speed that is left; 0.5 unless given.
function Mover:cutJump(share)
  if self.jumpSpeed then self.jumpSpeed = self.jumpSpeed * (share or 0.5) end
  if self.isJumping and self.speedY < 0 then self.speedY = self.speedY * (share or 0.5) end
  self.isJumping = false
end

---Falls through the one-way platform that it stands on.
---@return boolean dropped
function Mover:drop()
  if not (self.ground and self.ground.oneWay) then return false end
  local pieces, y = obstacles(self, 0, 1), self.y
  self.isDropping = true
  sweep.move(pieces, self, 0, 1)
  self.isDropping = false
  if self.y - y < sweep.SLACK then return false end
  self.ground, self.airTime = nil, math.huge
  return true
end

---What it would meet if it moved so far in a straight line, and the distance to that.
---@return vblank.Solid?
---@return number? distance
function Mover:probe(dx, dy)
  local share, piece = sweep.first(obstacles(self, dx, dy), self, dx, dy)
  if piece then return piece.owner, share * math.sqrt(dx * dx + dy * dy) end
end

---Whether the ground that it stands on ends just ahead.
---@param side number Below 0 for the left, and else the right.
---@return boolean
function Mover:atLedge(side)
  if not self.ground then return false end
  local reach = (self.width + 1) * steepness(self) + self.stepHeight
  local pieces = obstacles(self, side < 0 and -1 or 1, reach)
  local x = side < 0 and self.x - 1 or self.x + self.width
  local toe = { x = x, y = self.y, width = 1, height = self.height, floorY = self.floorY }
  for _, piece in ipairs(pieces) do
    if (not piece.owner.oneWay or self.slope ~= 0) and sweep.overlaps(piece, toe) then return false end
  end
  -- On a slope it stands on one corner, so there the ground may be well below the other.
  local share, _, _, normalY = sweep.first(pieces, toe, 0, reach)
  if not isFloor(self, normalY) then return true end
  return share * reach > self.stepHeight + sweep.SLACK and normalY == -1 and self.slope == 0
end

local function steer(speed, goal, change)
  return goal and max(speed - change, min(goal, speed + change)) or speed
end

local function tryJump(self, dt)
  if self.ground then self.airTime, self.airJumpsMade = 0, 0 else self.airTime = self.airTime + dt end
  self.jumped = false
  if not self.jumpSpeed then return end
  local hasFooting = self.airTime <= self.coyoteTime and self.speedY >= 0
  if hasFooting or self.airJumpsMade < self.airJumps then
    if not hasFooting then self.airJumpsMade = self.airJumpsMade + 1 end
    self.speedY, self.airTime, self.jumped, self.isJumping = -self.jumpSpeed, math.huge, true, true
  end
  self.jumpAge = self.jumpAge + dt
  if self.jumped or self.jumpAge > self.jumpBuffer then self.jumpSpeed = nil end
end

---@package
function Mover:step(dt)
  local world, ground = self.world, self.ground
  local acceleration = not ground and self.airAcceleration or self.acceleration
  local change = acceleration and acceleration * dt or math.huge
  self.speedX, self.speedY = steer(self.speedX, self.goalX, change), steer(self.speedY, self.goalY, change)
  self.goalX, self.goalY = nil, nil
  if world.topDown then return self:move(self.speedX * dt, self.speedY * dt) end
  tryJump(self, dt)
  local before = self.speedY
  self.speedY = min(before + (self.gravity or world.gravity) * dt, self.maxFall)
  -- The mean of the two speeds makes a jump as high whatever the length of a step.
  local fall = (min(before, self.maxFall) + self.speedY) / 2 * dt
  self:move((self.speedX + (ground and ground.surfaceSpeed or 0)) * dt, fall)
  self.landed = self.ground and not ground and self.speedY or nil
  if self.speedX * self.wallSide > 0 then self.speedX = 0 end
  if self.ground or self.ceiling then self.speedY = 0 end
  if self.speedY >= 0 then self.isJumping = false end
end

return Mover
