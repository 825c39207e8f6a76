-- Runs scenes.lua in LÖVE, with Physics2D's names laid over love.physics: `love . > expected.lua` in this folder.
-- luacheck: read globals love
local physics, METER = love.physics, 32
physics.setMeter(METER)

local function class(methods)
  methods.__index = methods
  return methods
end
local World, Body, Joint = class {}, class {}, class {}

for ours, theirs in pairs {
  position = "getPosition", rotation = "getAngle", setVelocity = "setLinearVelocity", setSpin = "setAngularVelocity",
  addImpulse = "applyLinearImpulse", addAngularImpulse = "applyAngularImpulse", addForce = "applyForce",
  addTorque = "applyTorque", setGravityScale = "setGravityScale", setBullet = "setBullet",
} do
  Body[ours] = function(self, ...) return self.body[theirs](self.body, ...) end
end
function Body:add(shape)
  physics.newFixture(self.body, shape, 1):setFriction(0.5)
  return self
end
function Body:addCircle(radius, x, y) self:add(physics.newCircleShape(x, y, radius)) end
function Body:setStatic() self.body:setType("static") end
function Body:setBounce(share) self.body:getFixtures()[1]:setRestitution(share) end
function Body:setDamping(movement, spin)
  self.body:setLinearDamping(movement)
  self.body:setAngularDamping(spin)
end

function World:update(dt) self.world:update(dt) end
function World:add(kind, shape, x, y, angle)
  local body = physics.newBody(self.world, x or 0, y or 0, kind)
  body:setAngle(angle or 0)
  return setmetatable({ body = body }, Body):add(shape)
end
function World:addBox(width, height, ...) return self:add("dynamic", physics.newRectangleShape(width, height), ...) end
function World:addCircle(radius, ...) return self:add("dynamic", physics.newCircleShape(radius), ...) end
function World:addPolygon(points) return self:add("dynamic", physics.newPolygonShape(points)) end
function World:addEdge(...) return self:add("static", physics.newEdgeShape(...)) end
function World:addChain(points) return self:add("static", physics.newChainShape(false, points)) end

local function wrap(joint) return setmetatable({ joint = joint }, Joint) end
for name, make in pairs {
  addHinge = physics.newRevoluteJoint, addWeld = physics.newWeldJoint, addWheel = physics.newWheelJoint,
  addSlider = function(...)
    local joint = physics.newPrismaticJoint(...)
    joint:setLimitsEnabled(false)
    return joint
  end,
  addRod = function(a, b, x, y, baseX, baseY) return physics.newDistanceJoint(a, b, baseX, baseY, x, y, true) end,
  addRope = function(a, b, x, y, baseX, baseY, length)
    return physics.newRopeJoint(a, b, baseX, baseY, x, y, length, true)
  end,
  addPulley = function(a, b, x, y, baseX, baseY, overX, overY, overBaseX, overBaseY, ratio)
    return physics.newPulleyJoint(a, b, overBaseX, overBaseY, overX, overY, baseX, baseY, x, y, ratio, true)
  end,
  addMotorJoint = function(a, b, ...) return wrap(physics.newMotorJoint(a, b)):setStrength(...) end,
  addFrictionJoint = function(a, b, ...)
    return wrap(physics.newFrictionJoint(a, b, b:getWorldCenter())):setStrength(...)
  end,
} do
  World[name] = function(self, body, base, ...) return wrap(make(base and base.body or self.ground, body.body, ...)) end
end
function World.addMouseJoint(_, body, x, y) return wrap(physics.newMouseJoint(body.body, x, y)) end
function World.addGear(_, first, second, ratio)
  physics.newGearJoint(first.joint, second.joint, second.joint:getType() == "prismatic" and ratio * METER or ratio)
end

function Joint:setStrength(force, torque)
  self.joint:setMaxForce(force)
  self.joint:setMaxTorque(torque)
  return self.joint
end
function Joint:setLimits(least, most)
  self.joint:setLimits(least, most)
  self.joint:setLimitsEnabled(true)
end
function Joint:setMotor(speed, strength)
  local joint = self.joint
  joint:setMotorEnabled(true)
  joint:setMotorSpeed(speed)
  if joint.setMaxMotorForce then joint:setMaxMotorForce(strength) else joint:setMaxMotorTorque(strength) end
end
function Joint:setSpring(frequency, damping)
  local joint, prefix = self.joint, self.joint.setFrequency and "set" or "setSpring"
  joint[prefix .. "Frequency"](joint, frequency)
  joint[prefix .. "DampingRatio"](joint, damping)
end
function Joint:setTarget(x, y, angle)
  if not angle then return self.joint:setTarget(x, y) end
  self.joint:setLinearOffset(x, y)
  self.joint:setAngularOffset(angle)
end

local lines = {}
for name, numbers in pairs(require "scenes"(function(x, y)
  local world = physics.newWorld(x, y)
  return setmetatable({ world = world, ground = physics.newBody(world) }, World)
end)) do
  for index, number in ipairs(numbers) do numbers[index] = string.format("%.4f", number) end
  lines[#lines + 1] = "  " .. name .. " = { " .. table.concat(numbers, ", ") .. " },"
end
table.sort(lines)
print(string.format("-- Written by main.lua in LÖVE %d.%d.\nreturn {", love.getVersion()))
print(table.concat(lines, "\n") .. "\n}")
os.exit()
