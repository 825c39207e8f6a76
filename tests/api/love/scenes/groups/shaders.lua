local g = love.graphics
local pictures = require("pictures")

local function effect(declarations, body)
  return g.newShader(declarations .. "\nvec4 effect(vec4 color, Image texture, vec2 uv, vec2 pixel) {" .. body .. "}")
end

---Draws on the left half of the screen, and through a canvas on the right.
local function twice(draw)
  local canvas = g.newCanvas(96, 128)
  g.push("all")
  g.setScissor(0, 0, 96, 128)
  draw()
  g.setScissor()
  g.setCanvas { canvas, depth = true }
  g.clear()
  draw()
  g.pop()
  g.draw(canvas, 96, 0)
end

return function(scene)
  scene("pixel-shaders", function()
    local shader = effect([[
      extern number amount; extern vec3 inks[2]; extern bool swaps; extern mat2 turn;
      extern Image tex; extern int steps;
      struct Lamp { vec2 place; float reach; }; uniform Lamp lamps[2];
    ]], [[
      vec4 texel = Texel(texture, turn * uv) * color;
      for (int i = 0; i < steps; i++)
        texel.rgb += inks[i] * max(0, 1 - distance(pixel, lamps[i].place) / lamps[i].reach);
      texel.g = mix(texel.g, Texel(tex, uv * 2).g, amount) + gl_FragCoord.y / love_ScreenSize.y * 0.3f;
      return swaps ? texel.bgra : gammaToLinearPrecise(texel);
    ]])
    local other = pictures.tiles("linear", 12, 10)
    shader:send("amount", 0.4)
    shader:sendColor("inks", { 1, 0, 0 }, { 0, 0.5, 2 })
    shader:send("turn", { { 0.9, 0.2 }, { 0, 0.8 } })
    shader:send("tex", other)
    shader:send("steps", 2)
    for index = 0, 1 do
      shader:send("lamps[" .. index .. "].place", { 30 + index * 30, 30 + index * 60 })
      shader:send("lamps[" .. index .. "].reach", 40)
    end
    twice(function()
      g.setShader(shader)
      shader:send("swaps", false)
      other:setWrap("clamp")
      g.draw(pictures.tiles(), 4, 4, 0, 5, 3)
      shader:send("swaps", true)
      other:setWrap("mirroredrepeat")
      g.draw(pictures.glow(), 4, 56, 0, 4)
      g.setColor(0.2, 0.2, 0.2)
      g.circle("fill", 76, 100, 16)
    end)
  end)

  scene("shaded-wraps", function()
    g.setShader(effect("", "return Texel(texture, uv * 2.5 - 0.75);"))
    pictures.grid(4, 2, { "clamp", "repeat", "mirroredrepeat", "clampzero" }, function(wrap)
      for row, image in ipairs { pictures.tiles("nearest", 12, 10), pictures.tiles("linear") } do
        image:setWrap(wrap)
        g.draw(image, 1, row * 64 - 63, 0, 46 / image:getWidth(), 62 / image:getHeight())
      end
    end)
  end)

  scene("vertex-shaders", function()
    local shader = g.newShader([[
      varying float height;
      #ifdef VERTEX
      vec4 position(mat4 projection, vec4 place) {
        height = place.y;
        place.x += sin(place.y * 0.2) * 5.0;
        return ProjectionMatrix * TransformMatrix * place;
      }
      #endif
      #ifdef PIXEL
      uniform Image MainTex;
      void effect() {
        love_PixelColor = Texel(MainTex, VaryingTexCoord.xy) * VaryingColor + vec4(height / 128.0, 0, 0, 0);
      }
      #endif
    ]])
    local batch = g.newSpriteBatch(pictures.tiles())
    batch:add(0, 0)
    batch:add(20, 8)
    twice(function()
      g.setShader(shader)
      g.setColor(0.8, 1, 1)
      g.translate(8, 4)
      g.draw(pictures.tiles(), 0, 0, 0, 2)
      g.rectangle("fill", 44, 4, 30, 24)
      g.draw(batch, 0, 40, 0, 2)
      g.draw(g.newMesh { { 0, 0 }, { 60, 4, 0, 0, 0, 1, 0 }, { 30, 28 } }, 4, 92)
    end)
  end)

  scene("instances", function()
    local format = { { "VertexPosition", "float", 2 }, { "Glow", "unorm16", 2 } }
    local mesh = g.newMesh(format, { { 0, 0, 0 }, { 24, 4, 1 }, { 8, 26, 0.5 } })
    local places = g.newMesh({ { "Place", "float", 2 } }, { { 0, 0 }, { 40, 10 }, { 80, 50 }, { 140, 80 }, { 20, 80 } })
    mesh:attachAttribute("Shift", places, "perinstance", "Place")
    g.setShader(g.newShader([[#pragma language glsl3
      attribute vec2 Shift, Glow;
      vec4 position(mat4 projection, vec4 place) {
        VaryingColor = vec4(Glow.x, float(love_InstanceID) / 4.0, float(love_VertexID) / 2.0, Glow.y);
        return projection * (place + vec4(Shift, 0, 0));
      }
    ]]))
    g.drawInstanced(mesh, 5, 6, 6)
  end)

  scene("perspective", function()
    local format = { { "VertexPosition", "float", 3 }, { "VertexTexCoord", "float", 2 } }
    local mesh = g.newMesh(format, {
      { -1, -1, -2, 0, 0 }, { 1, -1, -4, 1, 0 }, { 0, 1, -3, 0.5, 1 },
      { -1, 0.5, -4, 0, 0 }, { 1, 0.8, -2, 1, 0 }, { 0, -1, -2.5, 0.5, 1 },
    }, "triangles")
    mesh:setTexture(pictures.tiles())
    local shader = g.newShader("uniform mat4 proj; vec4 position(mat4 unused, vec4 place) { return proj * place; }")
    shader:send("proj", { 1.6, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1.2, -2.2, 0, 0, -1, 0 })
    twice(function()
      g.setShader(shader)
      g.setDepthMode("lequal", true)
      g.draw(mesh)
    end)
  end)

  scene("layered-shaders", function()
    local faces = {}
    for face = 1, 6 do faces[face] = pictures.tilesData(16, 16, face / 6) end
    local shader = effect("extern ArrayImage layers; extern CubeImage cube; extern VolumeImage volume;", [[
      vec2 at = pixel / vec2(192, 32);
      if (at.y < 1) return Texel(layers, vec3(fract(at.x * 6), at.y, floor(at.x * 6)));
      if (at.y < 2) return Texel(volume, vec3(fract(at.x * 4), at.y - 1, at.x));
      return Texel(cube, vec3(cos(at.x * 6.3), (at.y - 3) * 2, sin(at.x * 6.3)));
    ]])
    local cube = g.newCubeImage(faces)
    cube:setFilter("nearest")
    shader:send("layers", g.newArrayImage(faces))
    shader:send("volume", g.newVolumeImage(faces))
    shader:send("cube", cube)
    g.setShader(shader)
    g.rectangle("fill", 0, 0, 192, 128)
    g.setShader(g.newShader([[
      uniform ArrayImage MainTex;
      void effect() { love_PixelColor = Texel(MainTex, VaryingTexCoord.xyz).gbra; }
    ]]))
    g.drawLayer(g.newArrayImage(faces), 3, 80, 48, 0, 2)
  end)

  scene("several-canvases", function()
    local first, second = g.newCanvas(96, 128), g.newCanvas(96, 128)
    g.setCanvas(first, second)
    g.clear({ 0.3, 0, 0 }, { 0, 0.3, 0 })
    g.setShader(g.newShader([[
      uniform Image MainTex;
      void effect() {
        love_Canvases[0] = Texel(MainTex, VaryingTexCoord.xy);
        love_Canvases[1] = love_Canvases[0].bgra * VaryingColor;
      }
    ]]))
    g.setColor(1, 0.5, 1)
    g.draw(pictures.glow(), 4, 4, 0, 5, 7)
    g.reset()
    g.draw(first)
    g.draw(second, 96)
  end)
end
