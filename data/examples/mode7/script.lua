-- A Mode 7 race track in split screen: left and right steer the upper kart, and cross is its boost.
local rgb = Color.new
local white, dark = rgb(245, 245, 240), rgb(30, 30, 40)

local function trackAt(turn, outward)
  local radius = 330 + 70 * math.sin(3 * turn) + (outward or 0)
  return 512 + radius * math.cos(turn), 512 + radius * math.sin(turn)
end

local function paintTrack()
  local image = Image.createEmpty(1024, 1024)
  image:clear(rgb(70, 165, 75))
  for i = 0, 1023 do image:fillRect(i % 32 * 32, math.floor(i / 32) * 32, 16, 32, rgb(62, 152, 70)) end
  for pass, radius in ipairs({ 40, 35, 1.2 }) do
    for step = 1, 720 do
      local x, z = trackAt(step * math.pi / 360)
      local odd, road = step % 8 < 4, rgb(85, 85, 100)
      image:fillCircle(x, z, radius, pass == 2 and road or odd and white or pass == 1 and rgb(220, 50, 50) or road)
    end
  end
  return image
end

-- Eight views of a kart, the first from its front, made of balls drawn furthest first.
local function paintKart(color)
  local views = {}
  for view = 1, 8 do
    local cos, sin = math.cos((view - 1) * math.pi / 4), math.sin((view - 1) * math.pi / 4)
    local balls = { { 11, 13, 6, 6, dark }, { 11, -13, 6, 6, dark }, { -11, 13, 7, 7, dark }, { -11, -13, 7, 7, dark },
      { 12, 0, 9, 7, color }, { 0, 0, 11, 10, color }, { -9, 0, 10, 9, color }, { -1, 0, 25, 6, white } }
    table.sort(balls, function(a, b) return a[1] * cos - a[2] * sin < b[1] * cos - b[2] * sin end)
    views[view] = Image.createEmpty(52, 40)
    for _, ball in ipairs(balls) do
      local depth, across = ball[1] * cos - ball[2] * sin, ball[1] * sin + ball[2] * cos
      views[view]:fillCircle(26 - across, 35 - ball[3] + depth / 4, ball[4], ball[5])
    end
  end
  return views
end

local world, karts = nil, {}

function Engine.init()
  world = Mode7.new(paintTrack())
  world:setFillColor(rgb(60, 130, 200))
  local sky, tree = Image.createEmpty(480, 70), Image.createEmpty(32, 48)
  sky:fillRectangle(0, 0, 480, 70, rgb(70, 130, 230), rgb(255, 220, 190))
  for x = 0, 479 do
    local turn = x * math.pi / 240
    sky:fillRect(x, 52 + 8 * math.sin(3 * turn) + 4 * math.sin(8 * turn), 1, 40, rgb(125, 130, 190))
    sky:fillRect(x, 64 + 4 * math.sin(5 * turn), 1, 20, rgb(70, 120, 130))
  end
  tree:fillRect(14, 28, 5, 20, rgb(110, 70, 40))
  tree:fillEllipse(16, 19, 15, 19, rgb(110, 200, 90), rgb(20, 100, 60))
  for i = 1, 90 do
    local x, z = trackAt(i * math.pi / 45, i % 2 == 0 and 75 or -75)
    world:addSprite(tree, 22):setPosition(x, 0, z)
  end
  for i, color in ipairs({ rgb(240, 70, 60), rgb(255, 200, 40) }) do
    local display = world:addDisplay(0, (i - 1) * 137, 480, 135)
    display:setSkyColor(rgb(70, 130, 230))
    display:setBackground(sky)
    local x, z = trackAt(i * 0.09)
    local sprite = world:addSprite(paintKart(color), 9, { angles = 8 })
    karts[i] = { x = x, z = z, angle = 1.2, lane = i * 24 - 36, sprite = sprite, camera = display:camera() }
  end
end

function Engine.update(dt)
  for i, kart in ipairs(karts) do
    local aimX, aimZ = trackAt(math.atan2(kart.z - 512, kart.x - 512) + 0.15, kart.lane)
    local steer = math.sin(math.atan2(aimZ - kart.z, aimX - kart.x) - kart.angle) * 4
    if i == 1 and Controls.isDown("left") then steer = -2 end
    if i == 1 and Controls.isDown("right") then steer = 2 end
    local speed = i == 1 and Controls.isDown("cross") and 170 or 110
    kart.angle = kart.angle + steer * dt
    local cos, sin = math.cos(kart.angle), math.sin(kart.angle)
    kart.x, kart.z = kart.x + cos * speed * dt, kart.z + sin * speed * dt
    kart.sprite:setPosition(kart.x, 0, kart.z)
    kart.sprite:setAngle(kart.angle + steer * 0.2)
    kart.camera:setPosition(kart.x - cos * 64, 15, kart.z - sin * 64)
    kart.camera:lookAt(kart.x, 9.5, kart.z)
  end
end

function Engine.draw()
  world:draw(screen)
  screen:fillRectangle(0, 0, 236, 19, Color.new(16, 20, 40, 215))
  screen:print(6, 6, "Left, right: steer  Z: boost", white)
end
