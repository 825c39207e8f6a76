-- A motor sweeps a paddle through crates and balls: left and right change its speed, and cross drops a ball.
local rgb = Color.new
local white = rgb(255, 255, 255)
local colors = { rgb(255, 100, 90), rgb(255, 205, 70), rgb(90, 210, 150), rgb(110, 170, 255), rgb(210, 140, 255) }
local world, camera, hinge, ball
local speed, time = 1.2, 0

local function framed(edge, middle)
  local image = Image.createEmpty(32, 32)
  image:clear(edge)
  image:fillRect(2, 2, 28, 28, middle)
  return image
end

local function place(body, angle, radius, height, color)
  body:setPosition(radius * math.cos(angle), height, -radius * math.sin(angle))
  body:setRotation(angle)
  body:setColor(color)
  return body
end

function Engine.init()
  world, camera = Physics.new(0, -9.81, 0), Model.newCamera()
  camera:setAmbient(rgb(135, 130, 150))
  world:addPlane(0, 1, 0, 0):setTexture(framed(rgb(62, 70, 104), rgb(74, 84, 122)), 0.5)
  for i = 1, 16 do place(world:addBox(0.4, 0.8, 2.5), i * math.pi / 8, 6, 0.4, rgb(190, 200, 230)):setStatic(true) end

  local crate = framed(rgb(170, 170, 170), white)
  for i, color in ipairs(colors) do
    for level = 1, 3 do
      place(world:addBox(0.9, 0.9, 0.9), i * 1.1, 3.4, level * 0.9 - 0.45, color):setTexture(crate)
    end
    ball = place(world:addSphere(0.45), i * 1.1 + 0.5, 4.6, 2 + i, color)
    ball:setBounce(0.6)
  end

  local post = place(world:addCapsule(0.4, 1.6), 0, 0, 0.4, rgb(255, 150, 60))
  post:setStatic(true)
  local paddle = place(world:addBox(8.6, 0.7, 0.3), 0, 0, 0.45, white)
  paddle:setMass(30)
  hinge = world:addHinge(paddle, post, 0, 0, 0, 0, 1, 0)
end

function Engine.update(dt)
  time = time + dt
  if Controls.isDown("left") then speed = math.max(speed - 3 * dt, -5) end
  if Controls.isDown("right") then speed = math.min(speed + 3 * dt, 5) end
  if Controls.pressed("cross") and #world:bodies() < 120 then
    place(ball:clone(), time, 3, 6, colors[math.random(#colors)])
  end
  hinge:setMotor(speed, 800)
  world:update(dt)
end

function Engine.draw()
  screen:clear(rgb(40, 44, 72))
  camera:setPosition(9 * math.sin(time / 8), 7, 9 * math.cos(time / 8))
  world:draw(screen, camera)
  screen:print(8, 8, string.format("Left, right: motor %.1f rad/s  Z: ball", speed), white)
end
