-- A frame as LÖVE's games draw them: love love-game FRAMES [plain|pixels|shader]. It prints each frame's milliseconds.
-- `pixels` draws on a small canvas that is then enlarged, and `shader` also passes that through a shader.
local g = love.graphics
local TILE, COLUMNS, ROWS, ACTORS, WARM_UP = 32, 120, 40, 300, 60

local frames, style, sky, map, sheet, quads, sparks, canvas, shader
local actors, times, frame = {}, {}, 0

local function picture(width, height, colorAt)
  local data = love.image.newImageData(width, height)
  data:mapPixel(colorAt)
  return g.newImage(data)
end

function love.load(args)
  frames, style = tonumber(args[1]) + WARM_UP, args[2]
  if style ~= "plain" then
    g.setDefaultFilter("nearest")
    canvas = g.newCanvas(640, 360)
  end
  sky = picture(320, 180, function(x, y) return 0.2 + x / 900, 0.3 + y / 400, 0.8, 1 end)
  sheet = picture(4 * TILE, 2 * TILE, function(x, y)
    local distance = math.sqrt((x % TILE - 15.5) ^ 2 + (y % TILE - 15.5) ^ 2)
    return x / 128, (x + y) % 8 / 16, y / 64, y < TILE and 1 or 14 - distance
  end)
  quads = {}
  for index = 0, 7 do quads[index] = g.newQuad(index % 4 * TILE, math.floor(index / 4) * TILE, TILE, TILE, sheet) end
  map = g.newSpriteBatch(sheet)
  for cell = 0, COLUMNS * ROWS - 1 do
    if cell * 7 % 11 < 6 then map:add(quads[cell % 4], cell % COLUMNS * TILE, math.floor(cell / COLUMNS) * TILE) end
  end
  for index = 1, ACTORS do actors[index] = { x = index * 97 % 1400, y = index * 61 % 720, speed = index % 7 / 3 } end
  sparks = g.newParticleSystem(sheet, 300)
  sparks:setQuads(quads[5])
  sparks:setParticleLifetime(1)
  sparks:setEmissionRate(300)
  sparks:setSpeed(40, 200)
  sparks:setSpread(7)
  sparks:setSizes(0.8, 0.2)
  sparks:setColors(1, 1, 1, 1, 1, 0.5, 0, 0)
  shader = style == "shader" and g.newShader([[
    vec4 effect(vec4 color, Image image, vec2 uv, vec2 pixel) {
      return Texel(image, uv) * vec4(vec3(1.2 - distance(uv, vec2(0.5)) - 0.1 * mod(pixel.y, 2.0)), 1.0);
    }
  ]]) or nil
end

local function drawWorld()
  g.draw(sky, 0, 0, 0, 4)
  g.push()
  g.translate(-frame % 400 - 400, 0)
  g.draw(map)
  for index, actor in ipairs(actors) do
    local x = 300 + (actor.x + frame * actor.speed) % 1400
    g.draw(sheet, quads[4 + index % 4], x, actor.y, index % 3 == 0 and frame / 30 or 0, 1, 1, 16, 16)
    if index % 5 == 0 then g.rectangle("fill", x - 12, actor.y - 22, 24, 3) end
    if index % 20 == 0 then g.circle("line", x, actor.y, 24) end
  end
  g.pop()
  g.setBlendMode("add")
  g.draw(sparks, 320, 200)
  g.setBlendMode("alpha")
  g.setColor(0, 0, 0, 0.6)
  g.rectangle("fill", 10, 10, 300, 150, 8)
  g.setColor(1, 1, 1)
  g.printf(("Frame %d. "):format(frame) .. ("The quick brown fox jumps over the lazy dog. "):rep(6), 20, 20, 280)
end

function love.draw()
  sparks:update(1 / 60)
  if canvas then
    canvas:renderTo(function()
      g.clear()
      drawWorld()
    end)
    g.setShader(shader)
    g.draw(canvas, 0, 0, 0, 2)
    g.setShader()
  else
    drawWorld()
  end
  frame = frame + 1
  times[frame] = love.timer.getTime()
  if frame < frames then return end
  for index = WARM_UP + 1, frames do print(1000 * (times[index] - times[index - 1])) end
  love.event.quit()
end
