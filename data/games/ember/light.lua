-- Lights the screen by a shader. Light changes slowly from pixel to pixel, so a small image of it is enlarged.
local SHRINK, MAX_LAMPS = 4, 8
local shader = Shader.load(nil, "light.frag")
local darkness, quad = Image.createEmpty(480 / SHRINK, 272 / SHRINK), Image.createEmpty(1, 1)
local light = {}

---@param lamps number[][] Each is x, y and reach on the screen. The first that can be seen count.
function light.draw(lamps)
  local seen = {}
  for _, lamp in ipairs(lamps) do
    if #seen < MAX_LAMPS and math.abs(lamp[1] - 240) < 240 + lamp[3] then seen[#seen + 1] = lamp end
  end
  for unused = #seen + 1, MAX_LAMPS do seen[unused] = { -9, -9, 1 } end
  shader:set("lamps", seen)
  darkness:setShader(shader)
  darkness:setBlendMode("none")
  darkness:draw(quad, 0, 0, 0, darkness:width(), darkness:height())
  screen:push()
  screen:setFilter("bilinear")
  screen:draw(darkness, 0, 0, 0, SHRINK)
  screen:pop()
end

return light
