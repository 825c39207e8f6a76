local p, scene = love.physics, require "probes.scene"
local add, run, tenths, names = scene.add, scene.run, scene.tenths, scene.names

local SPRING = { Frequency = 2, DampingRatio = 0.3 }
local STRENGTH = { MaxForce = 100, MaxTorque = 900 }

-- The kind, what follows the two bodies, the values to set, and what can only be read.
local CASES = {
  { "Distance", { 0, 0, 45, 5 }, { Length = 60, Frequency = 2, DampingRatio = 0.3 } },
  { "Rope", { 0, 0, 45, 5, 50, true }, { MaxLength = 70 } },
  { "Friction", { 40, 0 }, STRENGTH },
  { "Friction", { 0, 0, 42, 3, true }, STRENGTH },
  { "Weld", { 20, 0, true }, SPRING, "ReferenceAngle" },
  { "Weld", { 20, 0, 21, 0, false, 0.3 }, {}, "ReferenceAngle" },
  { "Motor", {}, { LinearOffset = { 10, 20 }, AngularOffset = 1, MaxForce = 900, MaxTorque = 9000 } },
  { "Motor", { 0.1, true }, { CorrectionFactor = 0.5 } },
  { "Pulley", { 0, -90, 40, -90, 0, 0, 40, 0, 2 }, {}, "GroundAnchors LengthA LengthB Ratio" },
  { "Revolute", { 10, 0 }, { Limits = { -0.5, 0.5 }, LowerLimit = -0.2, UpperLimit = 0.7 }, "JointAngle" },
  { "Revolute", { 10, 0, 11, 0, true, 0.2 }, { MotorSpeed = -1, MaxMotorTorque = 9000 }, "JointSpeed ReferenceAngle" },
  { "Prismatic", { 40, 0, 3, 4 }, { UpperLimit = 20, LowerLimit = -3 }, "Axis JointTranslation Limits" },
  { "Prismatic", { 0, 0, 40, 0, 1, 0, true, 0.1 }, { MotorSpeed = 9, MaxMotorForce = 99, Limits = { 0, 99 } },
    "JointSpeed ReferenceAngle" },
  { "Wheel", { 40, 0, 0, 1 }, { SpringFrequency = 3, SpringDampingRatio = 0.2 }, "Axis JointTranslation" },
  { "Wheel", { 38, 0, 40, 0, 0, -1, true }, { MotorSpeed = 4, MaxMotorTorque = 50 },
    "Axis JointTranslation JointSpeed" },
}

local function pair()
  local world = p.newWorld(0, 200)
  local base = add(world, "base", "static", 0, 0)
  base:setAngle(0.1)
  return world, base, (add(world, "load", "dynamic", 40, 0))
end

local function set(roughly, joint, values)
  local keys = {}
  for key in pairs(values) do keys[#keys + 1] = key end
  table.sort(keys)
  for _, key in ipairs(keys) do
    local before, value = tenths(joint["get" .. key](joint)), values[key]
    joint["set" .. key](joint, unpack(type(value) == "table" and value or { value }))
    roughly(key, before, joint["get" .. key](joint))
  end
end

local function play(show, roughly, kind, arguments, values, readings)
  local world, base, load = pair()
  local joint = p["new" .. kind .. "Joint"](base, load, unpack(arguments))
  show(joint:getType(), joint:typeOf("Joint"), joint:getCollideConnected(), names { joint:getBodies() })
  set(roughly, joint, values)
  if values.MotorSpeed then joint:setMotorEnabled(not joint:isMotorEnabled()) end
  if values.Limits then
    show("limited", joint:areLimitsEnabled(), joint:hasLimitsEnabled())
    joint:setLimitsEnabled(true)
  end
  run(world, 40)
  show("after", tenths(load:getTransform()), tenths(joint:getAnchors()))
  show("reaction", tenths(joint:getReactionForce(6)), tenths(joint:getReactionTorque(0.6)))
  if values.MotorSpeed then show("motor", tenths((joint.getMotorForce or joint.getMotorTorque)(joint, 0.6))) end
  for name in (readings or ""):gmatch("%a+") do show(name, tenths(joint["get" .. name](joint))) end
end

local function mouse(show, try, roughly)
  local world, base, load = pair()
  local joint = p.newMouseJoint(load, 42, 3)
  set(roughly, joint, { Target = { 90, -20 }, MaxForce = 900, Frequency = 3, DampingRatio = 1 })
  run(world, 20)
  load:setAwake(false)
  joint:setTarget(90, -20)
  show(joint:type(), tenths(load:getPosition()), load:isAwake(), joint:getBodies())
  try("no frequency", joint.setFrequency, joint, 0)
  base:setType("kinematic")
  try("kinematic", p.newMouseJoint, base, 0, 0)
end

local function gear(show, try, roughly)
  local world, base, load = pair()
  local rack = add(world, "rack", "dynamic", 90, 0)
  local hinge, slider = p.newRevoluteJoint(base, load, 40, 0), p.newPrismaticJoint(base, rack, 90, 0, 0, 1)
  local joint = p.newGearJoint(hinge, slider, 2)
  for name, each in pairs { hinge = hinge, slider = slider, gear = joint } do each:setUserData(name) end
  set(roughly, joint, { Ratio = -3 })
  run(world, 30)
  show(joint:type(), names { joint:getJoints() }, names { joint:getBodies() }, tenths(load:getAngle(), rack:getY()))
  show("lists", world:getJointCount(), names(world:getJoints()), names(world:getJointList()))
  show("of a body", names(rack:getJoints()), names(base:getJointList()))
  try("crossed limits", hinge.setLimits, hinge, 2, 1)
  try("negative force", function() p.newFrictionJoint(base, load, 0, 0):setMaxForce(-1) end)
  try("to itself", p.newWeldJoint, load, load, 0, 0)
  try("gear of a gear", p.newGearJoint, joint, hinge)
  joint:destroy()
  rack:destroy()
  show("gone", joint:isDestroyed(), slider:isDestroyed(), hinge:isDestroyed(), (pcall(slider.getAxis, slider)))
end

return function(show, try, roughly)
  for _, case in ipairs(CASES) do play(show, roughly, unpack(case)) end
  mouse(show, try, roughly)
  gear(show, try, roughly)
end
