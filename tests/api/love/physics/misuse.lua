-- What LÖVE cannot judge, since it crashes there or goes on with a broken world.
local p = love.physics

local function ball(world, x, y)
  local body = p.newBody(world, x, y, "dynamic")
  return body, p.newFixture(body, p.newCircleShape(10))
end

test("NaN leaves a body as it was", function()
  local world = p.newWorld()
  local body = ball(world, 30, 60)
  body:setLinearVelocity(60, 0)
  body:setLinearVelocity(0 / 0, 1)
  body:applyForce(1, 1, 0 / 0, 0)
  body:setPosition(0, 0 / 0)
  world:update(0.5)
  equal({ body:getTransform() }, { 60, 60, 0 })
  fails("a number expected, got NaN", body.setLinearDamping, body, 0 / 0)
end)

test("math.huge means no limit", function()
  local world = p.newWorld(0, 100)
  local body = ball(world, 40, 0)
  local hinge = p.newRevoluteJoint(p.newBody(world), body, 0, 0)
  hinge:setLimits(-math.huge, math.huge)
  hinge:setLimitsEnabled(true)
  hinge:setMaxMotorTorque(math.huge)
  hinge:setMotorSpeed(1)
  hinge:setMotorEnabled(true)
  for _ = 1, 60 do world:update(1 / 60) end
  near(hinge:getJointAngle(), 1, 0.01)
  fails("at most 10000 iterations", world.update, world, 1, math.huge, 3)
end)

test("a query's callback may destroy what is still to come, and the world", function()
  for _, name in ipairs { "rayCast", "queryBoundingBox" } do
    local world, calls = p.newWorld(), 0
    for x = 30, 300, 30 do ball(world, x, 0) end
    world[name](world, 0, -1, 400, 1, function()
      calls = calls + 1
      world:destroy()
      return 1
    end)
    equal(calls, 1)
  end
end)

test("an error in a callback comes out of update, and the world goes on", function()
  local world = p.newWorld()
  local first, second = ball(world, 0, 0), ball(world, 5, 0)
  world:setCallbacks(function() first:destroy() error({ "mine" }) end)
  equal({ pcall(world.update, world, 1 / 60) }, { false, { "mine" } })
  equal({ world:isLocked(), first:isDestroyed() }, { false, true })
  world:setCallbacks(function() world:update(1) end)
  ball(world, second:getPosition())
  fails("cannot be updated from a contact callback", world.update, world, 1 / 60)
  world:update(1 / 60)
end)

test("endContact may destroy, or join, the body that is being destroyed", function()
  local world = p.newWorld()
  local first, second, joint = ball(world, 0, 0), ball(world, 5, 0), nil
  world:update(0)
  world:setCallbacks(nil, function()
    joint = p.newWeldJoint(first, second, 0, 0)
    first:setActive(false)
    first:destroy()
  end)
  first:destroy()
  world:update(1 / 60)
  equal({ joint:isDestroyed(), world:getBodyCount(), world:getJointCount() }, { true, 1, 0 })
end)

test("what depends on something destroyed goes with it, or stays usable", function()
  local world = p.newWorld()
  local ground, first, fixture = p.newBody(world), ball(world, 0, 0)
  local second, shape = ball(world, 21, 0), fixture:getShape()
  local hinge = p.newRevoluteJoint(ground, first, 0, 0)
  local gear = p.newGearJoint(hinge, p.newRevoluteJoint(ground, second, 21, 0), 1, true)
  world:update(1 / 60)
  local untouched = world:getContacts()[1]
  equal({ untouched:getNormal() }, { 0, 0 })
  hinge:destroy()
  fixture:destroy()
  equal({ gear:isDestroyed(), untouched:isDestroyed(), shape:getRadius() }, { true, true, 10 })
  fails("Attempt to use destroyed contact.", untouched.isTouching, untouched)
  fails("different worlds", p.newWeldJoint, second, p.newBody(p.newWorld()), 0, 0)
end)

test("a shape without an area adds no mass, and a resting body has no speed", function()
  local world = p.newWorld(0, 300)
  local body = ball(world, 0, 0)
  local mass = body:getMass()
  p.newFixture(body, p.newRectangleShape(0, 5))
  p.newFixture(p.newBody(world, 0, 30), p.newRectangleShape(100, 20))
  for _ = 1, 30 do world:update(1 / 60) end
  equal({ body:getMass(), body:isAwake(), body:getLinearVelocity() }, { mass, true, 0, 0 })
end)

test("a tumbling pile ends the same each time", function()
  local function pile()
    local world, places = p.newWorld(0, 400), {}
    p.newFixture(p.newBody(world), p.newChainShape(false, -99, 0, -99, 300, 99, 300, 99, 0))
    for at = 1, 20 do p.newFixture(ball(world, at % 7 * 3, -24 * at), p.newRectangleShape(26, 9)) end
    for _ = 1, 150 do world:update(1 / 60) end
    for at, body in ipairs(world:getBodies()) do places[at] = { body:getTransform() } end
    return places
  end
  equal(pile(), pile())
end)
