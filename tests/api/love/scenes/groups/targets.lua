local g = love.graphics
local pictures = require("pictures")

return function(scene)
  scene("canvases", function()
    local canvas, glow = g.newCanvas(48, 48), pictures.glow()
    g.setCanvas(canvas)
    g.draw(glow, 0, 0, 0, 2)
    g.draw(glow, 30, 2)
    g.setColor(0.2, 1, 0.4, 0.5)
    g.circle("fill", 30, 30, 14)
    g.rectangle("fill", 2, 26, 30, 12)
    g.setLineStyle("rough")
    g.line(0, 44, 48, 44)
    g.setBlendMode("add")
    g.draw(glow, 16, 16)
    g.reset()
    g.draw(pictures.tiles(), 0, 64, 0, 12, 4)
    for y = 8, 72, 64 do
      g.setBlendMode("alpha")
      g.draw(canvas, 4, y)
      g.setBlendMode("alpha", "premultiplied")
      g.draw(canvas, 56, y)
      g.draw(canvas, 120, y - 6, 0.2, 1.1)
    end
    local red = g.newCanvas(8, 8, { format = "r8" })
    red:renderTo(function() g.draw(glow, -4, -4) end)
    g.draw(red, 172, 4, 0, 2)
  end)

  scene("scissors", function()
    g.setScissor(10, 10, 100, 80)
    g.clear(0.4, 0.2, 0.1)
    g.translate(20, 0)
    g.circle("fill", 80, 70, 40)
    g.intersectScissor(-20, 40, 80, 200)
    g.draw(pictures.tiles(), -20, 20, 0, 6)
    g.setScissor()
    g.setColorMask(true, false, true, true)
    g.rectangle("fill", 60, 50, 100, 60)
    g.setScissor(150, 0, 30, 70)
    g.setColorMask(false, true, false, false)
    g.clear(1, 1, 1)
  end)

  scene("stencils", function()
    local function discs()
      for index = 0, 2 do g.circle("fill", 16 + index * 8, 22 + index % 2 * 14, 14) end
    end
    local cases = {
      { "replace", "equal", 1 }, { "increment", "greater", 1 }, { "invert", "notequal", 0 },
      { "increment", "lequal", 1 }, { "decrementwrap", "gequal", 255 }, { "decrement", "less", 1, 2 },
      { "incrementwrap", "equal", 0, 255 },
    }
    pictures.grid(4, 2, cases, function(case)
      g.stencil(discs, case[1], 1, case[4])
      g.setStencilTest(case[2], case[3])
      g.draw(pictures.tiles(), 0, 2, 0, 2.9, 3.7)
    end)
    local canvas = g.newCanvas(48, 64)
    g.setCanvas { canvas, stencil = true }
    g.stencil(discs)
    g.stencil(function() g.rectangle("fill", 0, 24, 48, 8) end, "replace", 0, true)
    g.setStencilTest("greater", 0)
    g.rectangle("fill", 0, 0, 48, 64)
    g.setStencilTest()
    g.setCanvas()
    g.draw(canvas, 144, 64)
  end)

  scene("depths", function()
    local format = { { "VertexPosition", "float", 3 }, { "VertexColor", "byte", 4 } }
    local rising = g.newMesh(format, { { 4, 4, -5, 1, 0, 0 }, { 60, 10, 5, 1, 0, 0 }, { 30, 60, 0, 1, 1, 0 } })
    local canvas = g.newCanvas()
    g.setCanvas { canvas, depth = true }
    g.clear()
    pictures.grid(3, 2, { "less", "lequal", "greater", "always", "never", "notequal" }, function(compare)
      g.setDepthMode("always", true)
      g.rectangle("fill", 8, 20, 50, 20)
      g.setDepthMode(compare, false)
      g.draw(rising)
    end)
    g.setCanvas()
    g.draw(canvas)
  end)
end
