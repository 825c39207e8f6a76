local p, scene = love.physics, require "probes.scene"
local add, run, tenths, names = scene.add, scene.run, scene.tenths, scene.names

local function worlds(show, try)
  local world = p.newWorld(1.1, 9.81 * 30, false)
  show("world", world:isSleepingAllowed(), p.newWorld(0, 0, 0):isSleepingAllowed(), world:getGravity())
  world:setGravity(0, 100)
  world:setSleepingAllowed(true)
  local first = add(world, "first", "dynamic", 0, 0)
  add(world, "second", nil, 50, 0)
  p.newFixture(first, p.newCircleShape(3)):setUserData("extra")
  show("lists", world:getBodyCount(), names(world:getBodies()), names(world:getBodyList()), first:getWorld() == world)
  show("fixtures", names(first:getFixtures()), names(first:getFixtureList()))
  world:translateOrigin(10, 20)
  world:update(-1)
  world:update(0.5, 0, 0)
  show("moved", tenths(first:getPosition()))
  try("no such type", p.newBody, world, 0, 0, "heavy")
  try("nowhere", p.newBody, world, 0 / 0, 0)
  local fixture = first:getFixtures()[1]
  world:destroy()
  show("destroyed", world:isDestroyed(), first:isDestroyed(), fixture:isDestroyed())
  for _, case in ipairs { { world, "destroy" }, { first, "getX" }, { fixture, "getUserData" } } do
    show("use", select(2, pcall(case[1][case[2]], case[1])):match("Attempt to use destroyed %a+%."))
  end
  local other = p.newWorld()
  local orphan = p.newBody(other)
  other:release()
  show("released", orphan:isDestroyed())
end

local function places(show, roughly)
  local body = add(p.newWorld(), "body", "dynamic", 0, 0)
  local unchanged = {}
  for x = 1, 600 do
    body:setX(x)
    if body:getX() ~= x then unchanged[#unchanged + 1] = x end
  end
  show("whole numbers that change", #unchanged, unchanged[1], unchanged[#unchanged])
  body:setY(0.1)
  body:setAngle(7)
  show("place", body:getY(), body:getAngle(), body:getTransform())
  body:setTransform(100, 200, -0.5)
  body:setLinearVelocity(3, 4.1)
  body:setAngularVelocity(2)
  show("speed", body:getAngularVelocity(), body:getLinearVelocity())
  for name in ([[WorldPoint LocalPoint WorldVector LocalVector LinearVelocityFromWorldPoint
    LinearVelocityFromLocalPoint WorldPoints LocalPoints]]):gmatch("%a+") do
    roughly(name, body["get" .. name](body, 11, 12, 130, 140))
  end
end

local function masses(show, try, roughly)
  local body, fixture = add(p.newWorld(), "body", "dynamic", 10, 20, p.newPolygonShape(0, 0, 50, 9, 6, 30))
  roughly("mass", body:getMass(), body:getInertia(), { body:getLocalCenter() }, body:getWorldCenter())
  try("too heavy for its inertia", body.setMass, body, 50)
  body:setMassData(1, 2, 3, 4000)
  body:setMass(5)
  body:setInertia(900)
  roughly("set", body:getMassData())
  fixture:setDensity(3)
  body:resetMassData()
  roughly("reset", body:getMassData())
  body:setFixedRotation(true)
  roughly("fixed", body:isFixedRotation(), body:getInertia())
  body:setType("kinematic")
  body:setMassData(50, 50, 1, 1)
  show("kinematic", body:getType(), body:getMassData())
end

local function forces(show)
  local world = p.newWorld(0, 50)
  local body = add(world, "body", "dynamic", 0, 0)
  body:setLinearDamping(0.3)
  body:setAngularDamping(0.2)
  body:setGravityScale(-0.1)
  body:setBullet(true)
  show("settings", body:getLinearDamping(), body:getAngularDamping(), body:getGravityScale(), body:isBullet())
  for _, push in ipairs {
    { "applyForce", 500, 100 }, { "applyForce", 500, 100, 9, -9 }, { "applyTorque", 4000 },
    { "applyLinearImpulse", -9, 5 }, { "applyLinearImpulse", 5, 5, 20, 3 }, { "applyAngularImpulse", -30 },
  } do
    body[push[1]](body, unpack(push, 2))
    run(world, 10)
    show(push[1], tenths(body:getTransform()), tenths(body:getLinearVelocity()))
  end
  body:setAwake(false)
  body:applyForce(9, 9, false)
  body:setPosition(5, 5)
  show("asleep", body:isAwake(), body:isSleepingAllowed(), body:getLinearVelocity())
  body:setSleepingAllowed(false)
  show("woken", body:isAwake(), body:isActive())
end

local function queries(show, try)
  local world = p.newWorld()
  for at, name in ipairs { "a", "b", "c", "d", "e" } do add(world, name, "static", at * 37 % 100 * 3, at) end
  add(world, "chain", "static", 0, 0, p.newChainShape(false, 5, -20, 9, 20, 15, -20))
  for _, answer in ipairs { "1", 0, -1, "fraction" } do
    local hits = {}
    world:rayCast(-50, 0, 400, 3, function(fixture, x, y, normalX, normalY, fraction)
      hits[#hits + 1] = { fixture:getUserData(), tenths(x, y, normalX, normalY, fraction * 100) }
      return answer == "fraction" and fraction or answer
    end)
    show("ray", answer, hits)
  end
  for _, goesOn in ipairs { true, false } do
    local found = {}
    world:queryBoundingBox(-math.huge, -5, 222, 5, function(fixture)
      found[#found + 1] = fixture
      return goesOn
    end)
    show("box", names(found))
  end
  try("no answer", world.rayCast, world, -50, 0, 400, 3, function() end)
  try("no length", world.rayCast, world, 1, 1, 1, 1, print)
end

return function(show, try, roughly)
  worlds(show, try)
  places(show, roughly)
  masses(show, try, roughly)
  forces(show)
  queries(show, try)
end
