-- A car on springs crosses a rope bridge and knocks over crates. The mouse drags anything that moves.
local hex = Color.fromHex
local world = Physics2D.new(0, 500)
local sparks = require("vblank.particles").new { speed = { 30, 140 }, lifetime = 0.4, gravity = 300 }
local axles, grip = {}, nil

local function addBridge(left, right, y, planks)
  local width, last = (right - left) / planks, nil
  for x = left, right - 1, width do
    local plank = world:addBox(width, 5, x + width / 2, y)
    plank:setMass(0.6)
    world:addHinge(plank, last, x, y)
    last = plank
  end
  world:addHinge(last, nil, right, y)
end

local function addCar(x, y)
  local car = world:addPolygon { -24, 6, -24, -4, -14, -4, -9, -13, 6, -13, 12, -4, 24, -2, 24, 6 }
  car:setPosition(x, y)
  car:setMass(2.5)
  for _, offset in ipairs { -16, 16 } do
    local wheel = world:addCircle(8, x + offset, y + 11)
    wheel:setFriction(2)
    local axle = world:addWheel(wheel, car, x + offset, y + 11)
    axle:setSpring(11)
    axles[#axles + 1] = axle
  end
end

function Engine.init()
  world:addChain { 2, -200, 2, 200, 60, 208, 130, 200, 130, 272 }
  world:addChain { 270, 272, 270, 200, 320, 214, 440, 214, 478, 190, 478, -200 }
  addBridge(130, 270, 202.5, 7)
  addCar(50, 180)
  for row = 1, 4 do
    for column = 1, 5 - row do world:addBox(16, 16, 345 + 18 * column + 9 * row, 222 - 16.5 * row) end
  end
  local weight = world:addBox(22, 22, 250, 60)
  world:addRope(weight, nil, 250, 49, 330, 30, 105)

  world:onEnter(function(body, other, contact)
    local hardness = contact.impulse / (body:mass() + other:mass())
    if hardness > 60 then sparks:emit(8, contact.x, contact.y) end
  end)
end

local function drag()
  local x, y = Mouse.position()
  if Mouse.pressed("left") and not grip then
    local body = world:queryCircle(x, y, 2)[1]
    grip = body and not body:isStatic() and world:addMouseJoint(body, x, y)
  end
  if not grip then return end
  grip:setTarget(x, y)
  if not Mouse.isDown("left") then
    grip:remove()
    grip = nil
  end
end

function Engine.update(dt)
  local throttle = Controls.axis("left", "right")
  for _, axle in ipairs(axles) do axle:setMotor(16 * throttle, throttle == 0 and 1000 or 3000) end
  drag()
  world:update(dt)
  sparks:update(dt)
end

function Engine.draw()
  screen:fillRectangle(0, 0, 480, 272, hex "#181c34", hex "#2c3458")
  screen:setSmooth(true)
  world:draw(screen)
  sparks:draw(screen)
  screen:print(8, 8, "Left and right arrows: drive   Mouse: drag", hex "#fff")
end
