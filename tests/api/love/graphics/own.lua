-- What LÖVE cannot judge: the wording of errors, and where the engine differs.
local g = love.graphics

local function effect(body)
  return "vec4 effect(vec4 color, Image image, vec2 uv, vec2 pixel) {\n" .. body .. "\n}"
end

test("what cannot work says so", function()
  fails("the engine does not play video", g.newVideo, "intro.ogv")
  fails("a readable canvas of the format depth16", g.newCanvas, 4, 4, { format = "depth16", readable = true })
  fails("on a depth or stencil canvas alone", g.setCanvas, { depthstencil = g.newCanvas(4, 4, { format = "depth16" }) })
  fails("sky.ktx: it is a KTX texture, but", g.newImage, love.filesystem.newFileData("\171KTX 11\187", "sky.ktx"))
  fails("1 to 8192 pixels a side", g.newCanvas, 9000, 4)
  fails("at most 1048576 segments", g.circle, "fill", 0, 0, 1, 1e9)
  fails("there is no setting 'mipmap': use mipmaps, linear, dpiscale", g.newImage, "any.png", { mipmap = true })
end)

test("a shader's error has the file, the line and the game's own names", function()
  love.filesystem.write("glow.glsl", "\239\187\191// A comment\r\n" .. effect("return tex;"))
  fails("glow.glsl:3: 'tex' : undeclared identifier", g.newShader, "glow.glsl")
  local isValid, problem = g.validateShader(true, effect("return nothing;"))
  equal({ isValid, problem }, { false, "the code:2: 'nothing' : undeclared identifier" })
end)

test("a uniform that is declared but unused can be sent", function()
  local shader = g.newShader("extern float unused;\n" .. effect("return color;"))
  shader:send("unused", 1)
  equal(shader:hasUniform("unused"), false)
end)

test("a shader cannot read the canvas that it draws on", function()
  local shader, canvas = g.newShader("extern Image other;\n" .. effect("return Texel(other, uv);")), g.newCanvas(2, 2)
  shader:send("other", canvas)
  g.setShader(shader)
  fails("'other' is the canvas that it draws on", canvas.renderTo, canvas, function() g.points(0, 0) end)
  g.setShader()
end)

test("a wrapped image is drawn tile by tile just as it is under a stencil test", function()
  local data = love.image.newImageData(24, 20)
  data:mapPixel(function(x, y) return x / 24, y / 20, (x + y) % 2, 1 - x % 3 / 4 end)
  local image, canvas = g.newImage(data), g.newCanvas(150, 110)
  for _, ways in ipairs { { "repeat" }, { "repeat", "clamp" }, { "mirroredrepeat", "clampzero" } } do
    for _, filter in ipairs { "nearest", "linear" } do
      image:setWrap(unpack(ways))
      image:setFilter(filter)
      local pictures = {}
      for index, compare in ipairs { "always", "equal" } do
        g.setCanvas { canvas, stencil = true }
        g.clear()
        g.setStencilTest(compare, 0)
        g.draw(image, g.newQuad(-7.25, -3, 50, 38, image), 146, 2, 0, -2.75, 2.75)
        g.setStencilTest()
        g.setCanvas()
        pictures[index] = canvas:newImageData():getString()
      end
      local worst = 0
      for at = 1, #pictures[1] do worst = math.max(worst, math.abs(pictures[1]:byte(at) - pictures[2]:byte(at))) end
      equal({ ways, filter, math.max(worst, 3) }, { ways, filter, 3 })
    end
  end
end)

test("a function draws on a layer", function()
  local canvas = g.newCanvas(1, 1, 2)
  canvas:renderTo(2, function() g.clear(1, 0, 1) end)
  equal({ canvas:newImageData(1):getString(), canvas:newImageData(2):getString() }, { "\0\0\0\0", "\255\0\255\255" })
end)

test("a screenshot is opaque, and comes when the frame is shown", function()
  local shot
  g.captureScreenshot(function(data) shot = data end)
  g.clear(0, 1, 0, 0.5)
  equal(shot, nil)
  g.present()
  equal({ shot:getWidth(), shot:getPixel(5, 5) }, { g.getWidth(), 0, 1, 0, 1 })
end)

test("text that is not UTF-8 is read in the game's code page", function()
  equal(g.getFont():getWidth("T\229rta"), g.getFont():getWidth("Tårta"))
end)

test("numbers that are no places draw nothing, and spoil nothing", function()
  local canvas, image = g.newCanvas(8, 8), g.newImage(love.image.newImageData(1, 1, "rgba8", "\255\255\255\255"))
  canvas:renderTo(function()
    for _, wild in ipairs { 0 / 0, 1 / 0, -1 / 0, -1e30 } do
      g.draw(image, wild, 0)
      g.rectangle("fill", wild, 0, 4, 4)
      g.circle("line", 4, wild, 2)
      g.printf("text", wild, 0, wild)
      g.points(wild, wild)
    end
  end)
  equal(canvas:newImageData():getString(), ("\0"):rep(256))
  canvas:renderTo(function() g.draw(image, -1e9, -1e9, 0, 2e9) end)
  equal(canvas:newImageData():getString(), ("\255"):rep(256))
end)

test("objects are counted until they are released or collected", function()
  -- With a weak table about, each request collects.
  local weak = setmetatable({}, { __mode = "v" })
  collectgarbage()
  local before = g.getStats()
  local kept = {}
  for index = 1, 3 do kept[index] = g.newCanvas(4, 4) end
  equal(g.getStats().texturememory - before.texturememory, 192)
  kept[1]:release()
  weak[1], kept[2] = kept[2], nil
  collectgarbage()
  equal({ g.getStats().canvases - before.canvases, kept[3]:type(), weak[1] }, { 1, "Canvas" })
end)

test("lines and shapes around the target's edges are drawn and counted as on a larger target", function()
  local SIDE, MARGIN = 16, 48
  local shapes = {
    line = function() g.line(-3, -1, 3, 1) end,
    spike = function() g.line(-8, -1, 0, 0, -8, 1) end,
    circle = function() g.circle("fill", 0, 0, 3) end,
    ring = function() g.circle("line", 0, 0, 3) end,
    triangle = function() g.polygon("fill", -3, -3, 3, 0, -1, 3) end,
  }
  local small, large = g.newCanvas(SIDE, SIDE), g.newCanvas(SIDE + 2 * MARGIN, SIDE + 2 * MARGIN)

  ---The pixels of the square that `small` covers, less an inset, and the draws that were counted.
  local function render(canvas, draw, case, x, y)
    local shift, inset = canvas == large and MARGIN or 0, case.inset or 0
    g.push("all")
    g.setCanvas(canvas)
    g.clear()
    if canvas == small and case.inset then g.setScissor(inset, inset, SIDE - 2 * inset, SIDE - 2 * inset) end
    g.translate(x + shift, y + shift)
    g.rotate(case.angle or 0)
    g.scale(case.scaleX or 1, case.scaleY or 1)
    g.setLineWidth(case.width)
    g.setLineJoin(case.join or "miter")
    g.setLineStyle(case.style or "rough")
    local before = g.getStats()
    draw()
    draw()
    local after = g.getStats()
    g.pop()
    local pixels = canvas:newImageData(1, 1, shift + inset, shift + inset, SIDE - 2 * inset, SIDE - 2 * inset)
    return pixels:getString(), { after.drawcalls - before.drawcalls, after.drawcallsbatched - before.drawcallsbatched }
  end

  for index, case in ipairs {
    { width = 9 },
    { width = 1, style = "smooth" },
    { width = 4, scaleX = 3, scaleY = -4, join = "none" },
    { width = 4, scaleX = 0.5, scaleY = 4, angle = math.pi / 2, join = "none" },
    { width = 7, inset = 4, join = "none", style = "smooth" },
  } do
    for name, draw in pairs(shapes) do
      local shown, hidden = 0, 0
      for _, beyond in ipairs { -4, 0, 2, 4, 7, 11, 30 } do
        for _, at in ipairs { { -beyond, 8 }, { SIDE + beyond, 8 }, { 8, -beyond }, { 8, SIDE + beyond } } do
          local pixels, counts = render(small, draw, case, at[1], at[2])
          local place = ("case %d, %s at %d, %d"):format(index, name, at[1], at[2])
          equal({ place, pixels == render(large, draw, case, at[1], at[2]), counts }, { place, true, { 1, 1 } })
          if pixels:find("[^%z]") then shown = shown + 1 else hidden = hidden + 1 end
        end
      end
      equal({ index, name, shown > 0, hidden > 0 }, { index, name, true, true })
    end
  end
end)
