-- Simple scenes, each of which makes a world's bodies and gives those to watch. Gravity is 400.
local function fixed(body)
  body:setStatic(true)
  return body
end
local function floor(world) return fixed(world:addBox(2000, 20, 200, 210)) end

local scenes = {}

function scenes.bounce(world)
  floor(world)
  local ball = world:addCircle(8, 200, 0)
  ball:setBounce(0.7)
  ball:setVelocity(30, 0)
  return ball
end

function scenes.ramp(world)
  fixed(world:addBox(900, 20, 200, 200, 0.6))
  return world:addBox(20, 20, 100, 105, 0.6), world:addCircle(10, 160, 140)
end

function scenes.stack(world)
  floor(world)
  return world:addBox(40, 20, 200, 185), world:addBox(30, 20, 205, 160), world:addBox(20, 20, 208, 130)
end

function scenes.lopsided(world)
  floor(world)
  local body = world:addPolygon { 0, 100, 50, 110, 60, 120, 55, 130, 10, 160 }
  body:addCircle(8, 70, 120)
  return body
end

function scenes.chain(world)
  world:addChain { 0, 100, 100, 180, 200, 200, 300, 180, 400, 100 }
  world:addEdge(500, 200, 700, 200)
  local box = world:addBox(20, 20, 520, 180)
  box:setVelocity(150, 0)
  return world:addCircle(10, 40, 60), box
end

function scenes.pushes(world)
  local box = world:addBox(40, 20, 0, 0)
  box:setGravityScale(0.1)
  box:setDamping(0.5, 0.2)
  box:addImpulse(50, -20, 10, 10)
  box:addAngularImpulse(300)
  box:addForce(900, 0)
  box:addTorque(5000)
  return box
end

function scenes.bullet(world)
  local wall, shot = world:addBox(4, 100, 300, 0), world:addCircle(2, 0, 10)
  shot:setBullet(true)
  shot:setVelocity(3000, 0)
  return wall, shot
end

function scenes.hinge(world)
  local free, limited, driven = world:addBox(80, 8, 40, 0), world:addBox(80, 8, 240, 0), world:addBox(80, 8, 400, 0)
  world:addHinge(free, nil, 0, 0)
  world:addHinge(limited, nil, 200, 0):setLimits(-0.2, 0.7)
  world:addHinge(driven, nil, 400, 0):setMotor(3, 400)
  return free, limited, driven
end

function scenes.slider(world)
  local limited, driven = world:addBox(20, 20, 0, 0), world:addBox(20, 20, 200, 0)
  world:addSlider(limited, nil, 0, 0, 0.6, 0.8):setLimits(-10, 70)
  world:addSlider(driven, nil, 200, 0, 0, 1):setMotor(-40, 170)
  return limited, driven
end

function scenes.rod(world)
  local stiff, sprung = world:addCircle(8, 60, 0), world:addBox(16, 16, 300, 40)
  world:addRod(stiff, nil, 60, 0, 0, 0)
  world:addRod(sprung, nil, 300, 40, 280, 0):setSpring(1, 0.1)
  return stiff, sprung
end

function scenes.rope(world)
  local crate = world:addBox(20, 20, 30, 10)
  world:addRope(crate, nil, 30, 10, 0, 0, 80)
  return crate
end

function scenes.weld(world)
  local post, beam, tip = fixed(world:addBox(10, 10, 0, 0)), world:addBox(60, 8, 30, 0), world:addBox(60, 8, 90, 0)
  world:addWeld(beam, post, 0, 0)
  world:addWeld(tip, beam, 60, 0):setSpring(3, 0.2)
  return beam, tip
end

function scenes.wheel(world)
  floor(world)
  local car, back, front = world:addBox(60, 14, 0, 170), world:addCircle(10, -22, 188), world:addCircle(10, 22, 188)
  local driven = world:addWheel(back, car, -22, 188, 0, 1)
  driven:setSpring(4, 0.7)
  driven:setMotor(8, 3000)
  world:addWheel(front, car, 22, 188, 0, 1):setSpring(4, 0.7)
  return car, back, front
end

function scenes.pulley(world)
  local light, heavy = world:addBox(20, 20, 0, 300), world:addBox(20, 11, 100, 300)
  world:addPulley(light, heavy, 0, 300, 100, 300, 0, 0, 100, 0, 2)
  return light, heavy
end

function scenes.gear(world)
  local small, large, rack = world:addCircle(10, 0, 0), world:addCircle(20, 30, 0), world:addBox(6, 80, 60, 0)
  local hinge = world:addHinge(large, nil, 30, 0)
  world:addGear(world:addHinge(small, nil, 0, 0), hinge, 2)
  world:addGear(hinge, world:addSlider(rack, nil, 60, 0, 0, 1), -1 / 20)
  return small, large, rack
end

function scenes.motor(world)
  local box = world:addBox(20, 20, 0, 0)
  world:addMotorJoint(box, nil, 400, 100):setTarget(100, 30, 2)
  return box
end

function scenes.friction(world)
  local box = world:addBox(20, 20, 0, 0)
  box:setGravityScale(0)
  box:setVelocity(200, 50)
  box:setSpin(9)
  world:addFrictionJoint(box, nil, 60, 100)
  return box
end

function scenes.mouse(world)
  local box = world:addBox(20, 20, 0, 0)
  world:addMouseJoint(box, 2, -6):setTarget(30, -10)
  return box
end

---Gives x, y and the angle of each watched body after three seconds.
return function(newWorld)
  local results = {}
  for name, scene in pairs(scenes) do
    local world, numbers = newWorld(0, 400), {}
    local bodies = { scene(world) }
    for _ = 1, 180 do world:update(1 / 60) end
    for _, body in ipairs(bodies) do
      numbers[#numbers + 1], numbers[#numbers + 2] = body:position()
      numbers[#numbers + 1] = body:rotation()
    end
    results[name] = numbers
  end
  return results
end
