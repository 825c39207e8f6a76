local p, scene = love.physics, require "probes.scene"
local add, run, tenths, names = scene.add, scene.run, scene.tenths, scene.names

local function falling(show)
  local world, step, first = p.newWorld(0, 300), 0, nil
  local floor = add(world, "floor", "static", 0, 110, p.newRectangleShape(400, 20))
  local crate = add(world, "crate", "dynamic", 50, 66)
  add(world, "lid", "dynamic", 52, 30)
  add(world, "ramp", "static", 0, 0, p.newChainShape(false, -150, 40, -120, 60, -60, 70))
  select(2, add(world, "ball", "dynamic", -100, 20, p.newCircleShape(6))):setRestitution(0.4)
  select(2, add(world, "sensor", "static", 50, 38, p.newCircleShape(4))):setSensor(true)
  local function note(event)
    return function(a, b, contact, ...)
      local isSolving = event == "pre" or event == "post"
      if isSolving and step ~= 24 and step ~= 50 then return end
      if event == "begin" and a:getUserData() == "ramp" then first = first or contact end
      show(event, step, names { a, b }, tenths(contact:getPositions()), tenths(...), contact == first,
        contact:isTouching(), world:isLocked(), contact:getChildren())
      if isSolving then show("normal", tenths(contact:getNormal())) end
    end
  end
  world:setCallbacks(note "begin", note "end", note "pre", note "post")
  while crate:isAwake() do
    step = step + 1
    run(world, 1)
  end
  show("asleep", step, tenths(crate:getTransform()), crate:isTouching(floor), first:isDestroyed(), world:getCallbacks())
  show("lists", world:getContactCount(), names(world:getContacts()), names(world:getContactList()))
  show("of a body", names(crate:getContacts()), names(crate:getContactList()))
  crate:setActive(false)
  crate:setActive(true)
  for _ = 1, 2 do
    step = step + 1
    run(world, 1)
  end
  crate:setType("static")
  floor:destroy()
  world:setCallbacks(nil, print)
  show("one callback", world:getCallbacks())
  world:destroy()
end

local function changed(show)
  local world = p.newWorld(0, 300)
  add(world, "belt", "static", 0, 30, p.newRectangleShape(900, 20))
  local parcel, ghost = add(world, "parcel", "dynamic", 0, 9), add(world, "ghost", "dynamic", -100, 9)
  world:setCallbacks(nil, nil, function(a, b, contact)
    contact:setEnabled(a:getBody() ~= ghost and b:getBody() ~= ghost)
    contact:setTangentSpeed(2)
    contact:setFriction(0.9)
    contact:setRestitution(0.1)
  end)
  run(world, 40)
  local contact = parcel:getContacts()[1]
  show("carried", tenths(parcel:getPosition()), tenths(ghost:getPosition()))
  show("contact", contact:isEnabled(), contact:getTangentSpeed(), contact:getFriction(), contact:getRestitution())
  contact:resetFriction()
  contact:resetRestitution()
  show("reset", tenths(contact:getFriction(), contact:getRestitution()))
end

local function filtered(show)
  local world, asked = p.newWorld(), {}
  for at, filter in ipairs { { 1, 65535, 0 }, { 2, 65535, 3 }, { 2, 65533, 3 }, { 4, 65534, -1 }, { 4, 65535, -1 } } do
    select(2, add(world, "f" .. at, "dynamic", at, 0)):setFilterData(unpack(filter))
  end
  world:setContactFilter(function(a, b)
    asked[#asked + 1] = names { a, b }
    if a:getUserData() ~= "f1" then return 0 end
  end)
  world:update(0)
  show("filter", asked, names(world:getContacts()), world:getContactFilter())
  world:setContactFilter()
  show("no filter", world:getContactFilter())
end

local function destroyed(show, try)
  local world = p.newWorld()
  local _, patch = add(world, "a", "dynamic", 0, 0)
  add(world, "b", "dynamic", 15, 0)
  local body, other = add(world, "c", "dynamic", 100, 0), add(world, "d", "dynamic", 115, 0)
  local joint, isDone = p.newRopeJoint(body, other, 100, 0, 115, 0, 99, true), false
  world:setCallbacks(function()
    if isDone then return end
    isDone = true
    for _, part in ipairs { joint, patch, body, body } do part:destroy() end
    show("waiting", joint:isDestroyed(), patch:isDestroyed(), body:isDestroyed(), body:getUserData())
    for _, name in ipairs { "setPosition", "setAngle", "setMass", "setLinearVelocity", "resetMassData" } do
      try(name, other[name], other, 1, 1)
    end
    try("setActive", other.setActive, other, false)
    try("newFixture", p.newFixture, other, p.newCircleShape(1))
  end, function(a, b)
    show("end", names { a, b }, world:isLocked(), names(world:getContacts()))
    add(world, "spark", "static", 500, 0):setPosition(600, 0)
  end)
  run(world, 1)
  show("gone", joint:isDestroyed(), patch:isDestroyed(), body:isDestroyed(), names(world:getBodies()))

  add(world, "e", "dynamic", other:getPosition())
  world:setCallbacks(function() world:destroy() end, function() show("never") end)
  run(world, 1)
  show("world", world:isDestroyed(), other:isDestroyed())
end

return function(show, try)
  falling(show)
  changed(show)
  filtered(show)
  destroyed(show, try)
end
