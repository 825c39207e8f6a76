-- Actors with state machines that send one another messages through a queue.
local Object = {}
Object.__index = Object
function Object:extend()
  local class = {}
  class.__index = class
  return setmetatable(class, self)
end
function Object:new(...)
  local object = setmetatable({}, self)
  object:init(...)
  return object
end

local Queue = Object:extend()
function Queue:init() self.length = 0 end
function Queue:isEmpty() return self.first == nil end
function Queue:push(message)
  if self:isEmpty() then self.first = message else self.last.link = message end
  self.last, self.length = message, self.length + 1
end
function Queue:pop()
  local message = self.first
  self.first, self.length = message.link, self.length - 1
  return message
end

local Message = Object:extend()
function Message:init(target, amount) self.target, self.amount = target, amount end
local Hurt, Heal, Alarm = Message:extend(), Message:extend(), Message:extend()
function Hurt:deliver() self.target:change(-self.amount) end
function Heal:deliver() self.target:change(self.amount) end
function Alarm:deliver() self.target:enter("flee") end

local queue, actors = Queue:new(), {}
local Actor = Object:extend()
function Actor:init(id) self.id, self.health, self.state, self.timer = id, 100, "wait", id % 5 end
function Actor:change(amount) self.health = (self.health + amount) % 200 end
function Actor:enter(state) self.state, self.timer = state, self:patience() end
function Actor:patience() return 2 + self.id % 3 end
function Actor:neighbour() return actors[(self.id + self.health) % #actors + 1] end
function Actor:update()
  self.timer = self.timer - 1
  self[self.state](self)
end
function Actor:wait() if self.timer <= 0 then self:enter("act") end end
function Actor:flee() if self.timer <= 0 then self:enter("wait") end end

local Fighter, Healer, Guard = Actor:extend(), Actor:extend(), Actor:extend()
function Fighter:strength() return self.health % 9 end
function Fighter:act()
  queue:push(Hurt:new(self:neighbour(), self:strength()))
  self:enter("wait")
end
function Healer:act()
  queue:push(Heal:new(self:neighbour(), 5))
  self:enter("wait")
end
function Guard:act()
  queue:push(Alarm:new(self:neighbour()))
  self:enter("wait")
end
local Knight = Fighter:extend()
function Knight:strength() return 2 * Fighter.strength(self) end
function Knight:change(amount) Fighter.change(self, amount + 1) end

local KINDS = { Fighter, Healer, Guard, Knight }
for id = 1, 600 do actors[id] = KINDS[id % #KINDS + 1]:new(id) end
for _ = 1, 4000 do
  for _, actor in ipairs(actors) do actor:update() end
  while not queue:isEmpty() do queue:pop():deliver() end
end
local health = 0
for _, actor in ipairs(actors) do health = health + actor.health end
print(health)
