-- A whole-screen shader turns a sunset into a curved CRT picture: edit crt.frag and press F5.
local crt = Shader.load(nil, "crt.frag")
local HORIZON, GRID, WHITE = 160, Color.new(255, 70, 200), Color.new(255, 255, 255)
local isOn = true

local function sky(y) return Color.new(20 + y * y / 150, 10 + y / 5, 60 + y / 3) end

function Engine.update()
  if Controls.pressed("cross") then isOn = not isOn end
  crt:set("time", Engine.time())
  crt:set("curve", 0.06)
  Engine.setScreenShader(isOn and crt or nil)
end

function Engine.draw()
  screen:clear(Color.new(18, 6, 40))
  for y = 0, HORIZON - 1 do
    screen:fillRect(0, y, 480, 1, sky(y))
    local half = math.sqrt(math.max(60 ^ 2 - (y - 116) ^ 2, 0))
    local isGap = y > 110 and (y + Engine.time() * 6) % 10 < (y - 100) / 14
    if not isGap then screen:fillRect(240 - half, y, 2 * half, 1, Color.new(255, 330 - 1.5 * y, 70)) end
  end
  for x = -12, 12 do
    screen:strokeLine(240 + x * 20, HORIZON, 240 + x * 90, 272, GRID)
  end
  for row = 0, 7 do
    screen:fillRect(0, HORIZON + 1.75 * (row + Engine.time() % 1) ^ 2, 480, 1, GRID)
  end
  local text = "Z switches the shader " .. (isOn and "off" or "on")
  screen:print(240 - #text * 4, 26, text, WHITE)
end
