-- Pooled actors that fly, collide in groups and wear each other down: shots, enemies, pick-ups.
local check = require "vblank.internal.check"
local collide = require "vblank.collide"
local shapes = require "vblank.bullets.shapes"

local bullets = {}

local cos, sin = math.cos, math.sin

---What actors of one sort share. Every field is optional.
---@class vblank.ActorKind
---@field group? string "default" unless given
---@field image? Image|Sprite Drawn centred. Each actor plays its own copy of a sprite
---@field rotate? boolean Turns the image, which points right, to the actor's angle
---@field spin? number Radians a second that the image turns
---@field radius? number 4 unless given
---@field length? number Makes the shape a beam, reaching this far ahead
---@field shapes? vblank.ActorShape[] In place of `radius` and `length`
---@field speed? number Pixels a second
---@field acceleration? number Added to the speed each second
---@field turn? number Added to the angle each second
---@field power? number Both health and damage; 1 unless given
---@field lifetime? number Seconds
---@field bounded? boolean False lets it leave the bounds
---@field pooled? boolean False if the game holds on to the actor after its end
---@field init? fun(actor: vblank.Actor)
---@field update? fun(actor: vblank.Actor, dt: number)
---@field draw? fun(actor: vblank.Actor, target: Image) In place of the image
---@field hit? fun(actor: vblank.Actor, other: vblank.Actor, shape?: table, otherShape?: table)
---@field destroyed? fun(actor: vblank.Actor)

---@class vblank.Actor: vblank.ActorKind
---@field kind vblank.ActorKind
---@field x number
---@field y number
---@field angle number
---@field age number Seconds
---@field invincible number Seconds left
---@field rotation number Of the image
---@field scale number Of the image
---@field sprite? Sprite Its own copy of its kind's
---@field tint? Color
---@field visible boolean A hidden actor does not collide either
---@field alive boolean
---@field data any The game's own
local Actor = {}
Actor.__index = Actor

---Takes the actor out quietly.
function Actor:remove()
  self.alive = false
end

---Takes the actor out, and calls its kind's `destroyed`.
function Actor:destroy()
  if not self.alive then return end
  self.alive = false
  if self.kind.destroyed then self.kind.destroyed(self) end
end

---Takes away power unless the actor is invincible, and destroys it at 0.
---@param amount number
function Actor:damage(amount)
  if self.invincible > 0 then return end
  self.power = self.power - amount
  if self.power <= 0 then self:destroy() end
end

---@param forward number
---@param right? number
function Actor:advance(forward, right)
  local c, s = cos(self.angle), sin(self.angle)
  self.x, self.y = self.x + c * forward - s * (right or 0), self.y + s * forward + c * (right or 0)
end

---@param point {x: number, y: number}
---@return number radians
function Actor:angleTo(point)
  return math.atan2(point.y - self.y, point.x - self.x)
end

---Starts a `vblank.task` script, which may wait, and which ends with the actor.
---@param script fun(actor: vblank.Actor)
function Actor:run(script)
  self.tasks = self.tasks or require("vblank.task").new()
  self.tasks:spawn(function() script(self) end)
end

local function tip(actor)
  return actor.x + cos(actor.angle) * actor.length, actor.y + sin(actor.angle) * actor.length
end

local function beamTouches(beam, x, y, reach)
  local tipX, tipY = tip(beam)
  return collide.segmentCircle(beam.x, beam.y, tipX, tipY, x, y, reach)
end

---@param other vblank.Actor
---@return boolean
---@return vblank.ActorShape? shape The first of its `shapes` that touches
---@return vblank.ActorShape? otherShape
function Actor:touches(other)
  if self.shapes or other.shapes then return shapes.touch(self, other) end
  local reach = self.radius + other.radius
  if self.length == 0 and other.length == 0 then
    local dx, dy = other.x - self.x, other.y - self.y
    return dx * dx + dy * dy < reach * reach
  end
  local x1, y1 = tip(self)
  local x2, y2 = tip(other)
  return beamTouches(self, other.x, other.y, reach) or beamTouches(other, self.x, self.y, reach)
    or beamTouches(self, x2, y2, reach) or beamTouches(other, x1, y1, reach)
    or collide.segments(self.x, self.y, x1, y1, other.x, other.y, x2, y2) ~= nil
end

---@class vblank.Bullets
---@field left number
---@field top number
---@field right number
---@field bottom number
---@field groups table<string, vblank.Actor[]>
---@field names string[] The groups, in the order of first use
---@field rules {first: string, second: string, handler?: function}[]
---@field pool vblank.Actor[]
---@field plainImage? Image The last that was checked
local World = {}
World.__index = World

---Makes a world whose actors are removed outside a box: by default the screen and 32 pixels around it.
---@return vblank.Bullets
function bullets.new(x, y, width, height)
  x, y = x or -32, y or -32
  local right, bottom = x + (width or screen:width() + 64), y + (height or screen:height() + 64)
  local world = { left = x, top = y, right = right, bottom = bottom, groups = {}, names = {}, rules = {}, pool = {} }
  return setmetatable(world, World)
end

local function members(world, name)
  if not world.groups[name] then
    world.groups[name] = {}
    world.names[#world.names + 1] = name
  end
  return world.groups[name]
end

---@param kind vblank.ActorKind
---@param x number
---@param y number
---@param angle? number Radians, clockwise from the right
---@param speed? number In place of the kind's
---@return vblank.Actor
function World:spawn(kind, x, y, angle, speed)
  if type(kind) ~= "table" or type(x) ~= "number" or type(y) ~= "number" then
    error("spawn needs a kind, which is a table, and x and y", 2)
  end
  local actor = kind.pooled ~= false and table.remove(self.pool) or setmetatable({}, Actor)
  actor.kind, actor.x, actor.y, actor.angle, actor.speed = kind, x, y, angle or 0, speed or kind.speed or 0
  actor.acceleration, actor.turn, actor.spin = kind.acceleration or 0, kind.turn or 0, kind.spin or 0
  actor.radius, actor.length, actor.power = kind.radius or 4, kind.length or 0, kind.power or 1
  actor.age, actor.lifetime, actor.invincible = 0, kind.lifetime or math.huge, 0
  actor.rotation, actor.scale, actor.visible, actor.alive = 0, 1, true, true
  actor.shapes, actor.sprite = kind.shapes, nil
  if kind.shapes then shapes.check(kind.shapes) end
  if kind.image and kind.image ~= self.plainImage then
    check.picture(kind.image)
    if check.isSprite(kind.image) then actor.sprite = kind.image:clone() else self.plainImage = kind.image end
  end
  actor.bounded, actor.tint, actor.data, actor.tasks = kind.bounded ~= false, nil, nil, nil
  local group = members(self, kind.group or "default")
  group[#group + 1] = actor
  if kind.init then kind.init(actor) end
  return actor
end

---Makes two groups collide. Without a handler, each actor loses the other's power.
---@param first string
---@param second string
---@param handler? fun(first: vblank.Actor, second: vblank.Actor, firstShape?: table, secondShape?: table)
function World:collide(first, second, handler)
  self.rules[#self.rules + 1] = { first = first, second = second, handler = handler }
end

---@param name string
---@return vblank.Actor[] actors A new list of the group's living actors
function World:actors(name)
  local living = {}
  for _, actor in ipairs(self.groups[name] or {}) do
    if actor.alive then living[#living + 1] = actor end
  end
  return living
end

---Quietly removes one group's actors, or all.
---@param name? string
function World:clear(name)
  for _, each in ipairs(name and { name } or self.names) do
    for _, actor in ipairs(self.groups[each] or {}) do actor.alive = false end
  end
end

local function move(world, group, dt)
  local left, top, right, bottom = world.left, world.top, world.right, world.bottom
  for i = 1, #group do
    local actor = group[i]
    if actor.alive then
      local speed, angle = actor.speed + actor.acceleration * dt, actor.angle + actor.turn * dt
      local x, y = actor.x + cos(angle) * speed * dt, actor.y + sin(angle) * speed * dt
      actor.x, actor.y, actor.speed, actor.angle, actor.age = x, y, speed, angle, actor.age + dt
      if actor.spin ~= 0 then actor.rotation = actor.rotation + actor.spin * dt end
      if actor.invincible > 0 then actor.invincible = math.max(0, actor.invincible - dt) end
      if actor.age >= actor.lifetime or actor.bounded and (x < left or x > right or y < top or y > bottom) then
        actor.alive = false
      else
        if actor.sprite then actor.sprite:update(dt) end
        if actor.kind.update and actor.alive then actor.kind.update(actor, dt) end
        if actor.tasks and actor.alive then actor.tasks:update(dt) end
      end
    end
  end
end

local function trade(a, b, shapeA, shapeB)
  local powerA, powerB = a.power, b.power
  if a.kind.hit then a.kind.hit(a, b, shapeA, shapeB) end
  if b.kind.hit then b.kind.hit(b, a, shapeB, shapeA) end
  a:damage(powerB)
  b:damage(powerA)
end

-- The smaller group goes into a hash, grown by the other's reach, so that each of the many looks in only one cell.
local function applyRule(world, rule)
  local few, many, handler = members(world, rule.first), members(world, rule.second), rule.handler or trade
  local swapped = #few > #many
  if swapped then few, many = many, few end
  if #few == 0 then return end
  local reach = 0
  for i = 1, #many do
    local actor = many[i]
    local extent = actor.shapes and shapes.reach(actor) or actor.radius + actor.length
    if extent > reach then reach = extent end
  end
  local hash = collide.newHash(math.max(32, reach))
  for i, actor in ipairs(few) do
    local half = (actor.shapes and shapes.reach(actor) or actor.radius + actor.length) + reach
    hash:insert(i, actor.x - half, actor.y - half, half * 2, half * 2)
  end
  for i = 1, #many do
    local b = many[i]
    local near = hash:near(b.x, b.y)
    for j = 1, #near do
      local a = few[near[j]]
      local isNewPair = few ~= many or near[j] < i
      local touches, shapeA, shapeB
      if isNewPair then touches, shapeA, shapeB = a:touches(b) end
      if touches and a.alive and b.alive and a.visible and b.visible then
        if swapped then handler(b, a, shapeB, shapeA) else handler(a, b, shapeA, shapeB) end
      end
    end
  end
end

local function recycle(group, pool)
  local kept = 0
  for i = 1, #group do
    local actor = group[i]
    if actor.alive then
      kept = kept + 1
      group[kept] = actor
    elseif actor.kind.pooled ~= false then
      pool[#pool + 1] = actor
    end
  end
  for i = #group, kept + 1, -1 do group[i] = nil end
end

---@param dt number Seconds
function World:update(dt)
  check.seconds(dt)
  for _, name in ipairs(self.names) do move(self, self.groups[name], dt) end
  for _, rule in ipairs(self.rules) do applyRule(self, rule) end
  for _, name in ipairs(self.names) do recycle(self.groups[name], self.pool) end
end

local function drawGroup(group, target)
  local image, pivotX, pivotY
  for i = 1, #group do
    local actor = group[i]
    local kind = actor.kind
    if actor.alive and actor.visible then
      if kind.draw then
        kind.draw(actor, target)
      elseif actor.sprite or kind.image then
        if not actor.sprite and not rawequal(kind.image, image) then
          -- The kind may have been given a sprite since the actor was spawned.
          if check.isSprite(kind.image) then
            actor.sprite = kind.image:clone()
          else
            image, pivotX, pivotY = kind.image, kind.image:width() / 2, kind.image:height() / 2
          end
        end
        local angle, scale = kind.rotate and actor.angle + actor.rotation or actor.rotation, actor.scale
        if actor.sprite then
          local width, height = actor.sprite:size()
          actor.sprite:draw(target, actor.x, actor.y, angle, scale, scale, width / 2, height / 2, actor.tint)
        else
          target:draw(image, actor.x, actor.y, angle, scale, scale, pivotX, pivotY, actor.tint)
        end
      end
    end
  end
end

---Draws the named groups from back to front, or all in the order of their first use.
---@param target Image
---@param ... string
function World:draw(target, ...)
  check.target(target, "world:draw(screen)")
  for _, name in ipairs(... and { ... } or self.names) do drawGroup(self.groups[name] or {}, target) end
end

return bullets
