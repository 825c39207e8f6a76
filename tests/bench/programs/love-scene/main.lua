-- A batch of tiles, rotating sprites, shapes and text on a canvas. Prints the median frame in milliseconds.
local FRAMES, SPRITES, SHAPES = 120, 6000, 600
local graphics, times = love.graphics, {}
local ball, tiles, canvas, last

function love.load()
  local pixels = love.image.newImageData(32, 32)
  pixels:mapPixel(function(x, y) return x / 31, y / 31, 0.6, (x - 15.5) ^ 2 + (y - 15.5) ^ 2 < 250 and 1 or 0 end)
  ball, canvas = graphics.newImage(pixels), graphics.newCanvas()
  tiles = graphics.newSpriteBatch(ball)
  for y = 0, 18 do
    for x = 0, 25 do tiles:add(32 * x, 32 * y) end
  end
end

function love.update()
  local now = love.timer.getTime()
  times[#times + 1], last = last and now - last, now
  if #times < FRAMES then return end
  table.sort(times)
  print(1000 * times[FRAMES / 2])
  love.event.quit()
end

function love.draw()
  local frame = #times
  graphics.setCanvas(canvas)
  graphics.clear(0.1, 0.1, 0.2)
  graphics.draw(tiles, -frame % 32, 0)
  for i = 1, SPRITES do graphics.draw(ball, (i * 37 + frame) % 800, i * 53 % 600, i + frame / 20, 1, 1, 16, 16) end
  for i = 1, SHAPES do
    graphics.setColor(i % 3 / 2, i % 5 / 4, 1, 0.7)
    graphics.circle(i % 2 == 0 and "fill" or "line", i * 91 % 800, (i * 17 + frame) % 600, 12)
  end
  graphics.setColor(1, 1, 1)
  for row = 0, 29 do graphics.print("Frame " .. frame .. ", and a line of text to fill the row", 8, 20 * row) end
  graphics.setCanvas()
  graphics.draw(canvas)
end
