-- Fish with skeletons swim over a lit sea floor among billboard bubbles: the arrows move the camera, and cross rolls.
local WATER = Color.new(8, 44, 84)
local camera = Model.newCamera()
camera:setTarget(0, 1.8, 0)
camera:setAmbient(Color.new(90, 110, 140))
camera:setDirectionalLight(1, Color.new(200, 180, 140), -1, -3, -1)

-- Dunes: a plane whose vertices are lifted, and fade into the water with distance.
local floor = Model.plane(36, 36, 1, 24)
floor:setLit(false)
for vertex = 1, floor:vertexCount() do
  local x, _, z = floor:vertex(vertex)
  local height = math.sin(x * 0.9) * math.cos(z * 0.7 + x * 0.3)
  local near = math.max(0, 1 - Model.distance(x, 0, z, 0, 0, 0) / 16) * (0.85 + height * 0.15)
  floor:setVertex(vertex, x, height * 0.3, z)
  floor:setVertexColor(vertex, Color.new(8 + 170 * near, 44 + 160 * near, 84 + 80 * near))
end

local weed = Model.capsule(0.14, 3, 6)
local ring = Image.createEmpty(16, 16)
ring:fillCircle(8, 8, 7, Color.new(200, 235, 255, 110))
ring:fillCircle(6, 5, 2, Color.new(255, 255, 255, 140))
local bubble = Model.billboard(ring, 0.25)

local school = { Model.load("fish.x") }
for number = 1, 5 do
  local fish = school[number] or school[1]:clone()
  school[number] = fish
  fish:setScale(number == 1 and 1.1 or 0.6)
  fish:play("swim")
  fish:seek(number / 3)
end

local time, orbit = 0, 0

function Engine.update(dt)
  local pad = Controls.read()
  time = time + dt
  orbit = orbit + ((pad:right() and dt or 0) - (pad:left() and dt or 0)) * 1.5
  camera:setPosition(7.5 * math.sin(orbit), 3.2, 7.5 * math.cos(orbit))
  for number, fish in ipairs(school) do
    local angle, radius = time * 0.5 + number * 1.26 - 1.8, 2.4 + number * 0.3
    fish:setPosition(radius * math.sin(angle), 2.4 + 0.9 * math.sin(number * 2.5 + 0.6), radius * math.cos(angle))
    fish:setRotation(angle)
    if pad:cross() and fish:animation() == "swim" then
      fish:play("roll", function() fish:play("swim") end)
    end
    fish:update(dt)
  end
end

function Engine.draw()
  screen:clear(WATER)
  floor:draw(screen, camera)
  for number = 1, 24 do
    local angle = math.floor(number / 3) * 0.8 + number * 0.04
    weed:setPosition(9 * math.sin(angle), number % 3 * 0.5, 9 * math.cos(angle))
    weed:setRotation(number, 0.15 * math.sin(time + number))
    weed:draw(screen, camera, Color.new(40, 150 + number % 3 * 40, 120))
  end
  for _, fish in ipairs(school) do fish:draw(screen, camera) end
  for number = 1, 20 do
    bubble:setPosition(5 * math.sin(number * 7), (time * 0.8 + number * 1.7) % 8, 4 * math.cos(number * 3))
    bubble:draw(screen, camera)
  end
  screen:print(8, 256, "Left, right: look around   Z: roll", Color.new(255, 255, 255))
end
