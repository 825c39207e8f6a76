local g = love.graphics
local pictures = require("pictures")

local CORNERS = { { 4, 4, 0, 0, 1, 0, 0 }, { 56, 8, 1, 0, 0, 1, 0 }, { 58, 56, 1, 1, 0, 0, 1, 0.4 }, { 8, 50, 0, 1 } }

local function run(system, x, y)
  for _ = 1, 40 do system:update(1 / 64) end
  g.draw(system, x, y)
end

return function(scene)
  scene("sprite-batches", function()
    local image = pictures.tiles("nearest")
    local batch, quad = g.newSpriteBatch(image, 4), g.newQuad(4, 4, 8, 8, image)
    for index = 0, 19 do
      batch:setColor(1, 1 - index / 30, 1, 1 - index / 40)
      batch:add(quad, index % 5 * 12, math.floor(index / 5) * 12)
    end
    batch:set(3, 30, 6, 0.5, 1, 1, 8, 8)
    g.draw(batch, 4, 8)
    g.setColor(0.6, 1, 1, 0.8)
    g.draw(batch, 90, 2, 0.2, 1.5)
    g.setColor(1, 1, 1)
    batch:setDrawRange(6, 8)
    batch:setTexture(pictures.tiles("linear", 32, 24))
    g.draw(batch, 4, 50, 0, 2)
    local colors, small = g.newMesh({ { "VertexColor", "byte", 4 } }, 8), g.newSpriteBatch(image)
    for index = 1, 8 do colors:setVertex(index, index % 2, 1, index / 8) end
    small:add(0, 0)
    small:add(18, 4)
    small:attachAttribute("VertexColor", colors)
    g.draw(small, 122, 88, 0, 2)
  end)

  scene("meshes", function()
    pictures.grid(3, 2, { "fan", "strip", "triangles", "points", "fan", "triangles" }, function(mode, index)
      local mesh = g.newMesh(CORNERS, mode)
      g.setPointSize(6)
      if index >= 5 then mesh:setTexture(pictures.tiles()) end
      if index == 5 then g.setColor(1, 1, 0.5, 0.8) end
      if index == 6 then
        mesh:setVertexMap(1, 2, 4, 1, 3, 2, 1, 3, 4)
        mesh:setDrawRange(4, 6)
        mesh:setAttributeEnabled("VertexColor", false)
        g.setMeshCullMode("back")
      end
      g.draw(mesh)
    end)
  end)

  -- All systems share one generator, so no other scene has particles.
  scene("particles", function()
    local glow = pictures.glow()
    local system = g.newParticleSystem(glow, 64)
    system:setParticleLifetime(0.3, 0.7)
    system:setEmissionRate(40)
    system:setSizes(0.3, 0.8, 0.2)
    system:setColors(1, 1, 1, 1, 1, 0.2, 0.2, 0.5)
    local areas = { "uniform", "normal", "ellipse", "borderellipse", "borderrectangle" }
    pictures.grid(5, 2, areas, function(distribution)
      local clone = system:clone()
      clone:setEmissionArea(distribution, 10, 6, 0.5, true)
      clone:setSpeed(5, 15)
      run(clone, 20, 24)
    end)
    system:setSpeed(50, 80)
    system:setDirection(-1.2)
    system:setSpread(1)
    system:setLinearAcceleration(-10, 80, 10, 120)
    system:setSizeVariation(0.5)
    system:setInsertMode("bottom")
    system:moveTo(20, 0)
    run(system, 10, 100)
    system:reset()
    system:setTexture(pictures.tiles())
    system:setQuads(g.newQuad(0, 0, 12, 6, 16, 16), g.newQuad(4, 8, 12, 6, 16, 16))
    system:setSpread(7)
    system:setRadialAcceleration(-60, -20)
    system:setTangentialAcceleration(100, 200)
    system:setLinearDamping(0.5, 2)
    system:setRotation(0, 1)
    system:setSpin(1, 5)
    system:setSpinVariation(1)
    system:setRelativeRotation(true)
    system:emit(10)
    run(system, 110, 84)
  end)
end
