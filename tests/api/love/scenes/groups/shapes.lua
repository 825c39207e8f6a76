local g = love.graphics
local pictures = require("pictures")

local function shapes(mode)
  g.setColor(1, 0.5, 0.2)
  g.rectangle(mode, 6, 6, 30, 20)
  g.rectangle(mode, 42.5, 6.5, 30, 20.25)
  g.rectangle(mode, 80, 6, 40, 24, 8)
  g.rectangle(mode, 128, 6, 56, 24, 40, 6, 9)
  g.setColor(0.3, 1, 0.6, 0.6)
  g.rectangle(mode, 56, 44, -40, -24)
  g.circle(mode, 24, 62, 18)
  g.circle(mode, 64, 60, 17.3, 5)
  g.ellipse(mode, 116, 54, 28, 12)
  g.polygon(mode, 150, 40, 186, 46, 180, 72, 160, 78, 148, 60)
  g.setColor(0.6, 0.7, 1)
  g.arc(mode, 22, 104, 18, 0.4, 4)
  g.arc(mode, "open", 64, 104, 18, -1, 2)
  g.arc(mode, "closed", 104, 104, 18, 3, -0.5, 6)
  g.polygon(mode, { 130, 122, 150, 86, 184, 118 })
end

return function(scene)
  scene("fills", function() shapes("fill") end)
  scene("smooth-outlines", function() shapes("line") end)

  scene("rough-outlines", function()
    g.setLineStyle("rough")
    shapes("line")
  end)

  for _, style in ipairs { "smooth", "rough" } do
    scene(style .. "-joins", function()
      g.setLineStyle(style)
      pictures.grid(3, 1, { "miter", "bevel", "none" }, function(join)
        g.setLineJoin(join)
        g.setColor(1, 1, 0.6, 0.7)
        for row, width in ipairs { 0.5, 1, 3, 8 } do
          g.setLineWidth(width)
          g.line(6, row * 22 - 4, 20, row * 22 - 16, 34, row * 22 - 2, 44, row * 22 - 14, 58, row * 22 - 14)
        end
        g.setLineWidth(4)
        g.polygon("line", 8, 98, 52, 102, 30, 120)
      end)
    end)
  end

  scene("transforms", function()
    g.push()
    g.translate(40, 30)
    g.rotate(0.5)
    g.scale(3, 2)
    g.rectangle("line", -8, -8, 16, 16)
    g.circle("fill", 0, 0, 5)
    g.pop()
    g.push()
    g.shear(0.4, -0.1)
    g.setColor(1, 0.3, 0.3)
    g.rectangle("fill", 90, 20, 50, 30, 6)
    g.pop()
    g.applyTransform(love.math.newTransform(60, 96, -0.3, 0.5, 0.5, 10, 10, 0.2))
    g.line { -80, 0, 0, -30, 90, 40 }
    g.replaceTransform(love.math.newTransform():setMatrix(1, 0, 0, 130, 0, 1, 0, 70, 0, 0, 1, 0, 0.002, 0.001, 0, 1))
    local batch = g.newSpriteBatch(pictures.tiles())
    batch:add(0, 0, 0, 5, 4)
    g.draw(batch)
    g.draw(pictures.tiles(), 36, 36)
  end)

  scene("points", function()
    for size = 1, 7 do
      g.setPointSize(size)
      g.setColor(1, size / 7, 0.5, 0.8)
      for column = 0, 7 do g.points(10 + column * 12.25, size * 14, 120 + column * 9, size * 14 + column * 0.25) end
    end
    g.scale(2)
    g.points { { 10, 58, 1, 0, 0 }, { 20, 58, 0, 1, 1, 0.5 }, { 30, 58 } }
    g.points { 40, 58, 50, 58 }
  end)

  scene("wireframe", function()
    g.setWireframe(true)
    g.rectangle("fill", 10.5, 10.5, 60, 40)
    g.polygon("fill", 100.2, 20.3, 170.4, 30.1, 150.7, 100.6, 110.3, 90.2)
  end)
end
