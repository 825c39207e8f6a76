local g = love.graphics

local SETTINGS = {
  Color = { 0.2, 2, -1, 0.5 }, BackgroundColor = { { 0.1, 2, 0.3 } }, BlendMode = { "multiply", "premultiplied" },
  LineWidth = { 2.5 }, LineStyle = { "rough" }, LineJoin = { "none" }, PointSize = { 3 }, Scissor = { 1.9, -2, 30, 40 },
  ColorMask = { true, false, true, false }, StencilTest = { "gequal", 3 }, DepthMode = { "less", true },
  MeshCullMode = { "back" }, FrontFaceWinding = { "cw" }, DefaultFilter = { "nearest", "linear", 4 },
  DefaultMipmapFilter = { "nearest", 0.5 },
}

local function sortedKeys(fields)
  local keys = {}
  for key in pairs(fields) do keys[#keys + 1] = key end
  table.sort(keys)
  return keys
end

local function settings(show, try)
  local function showAll(label)
    for _, name in ipairs(sortedKeys(SETTINGS)) do show(label .. name, g["get" .. name]()) end
    show(label, g.isWireframe(), g.getShader(), g.getStackDepth(), g.getCanvas())
  end
  g.push("all")
  for name, values in pairs(SETTINGS) do g["set" .. name](unpack(values)) end
  g.setWireframe(true)
  showAll("set")
  g.intersectScissor(10, 10, 100, 5)
  show("narrowed", g.getScissor())
  g.pop()
  showAll("first")
  try("multiply", g.setBlendMode, "multiply")
  try("negative scissor", g.setScissor, 0, 0, -1, 1)
  try("half a colour", g.setColor, 1, 1)
  try("text in a colour", g.setColor, { "1", 1, 1 })
  try("pop", g.pop)
  try("deep", function() for _ = 1, 129 do g.push() end end)
  for _ = 1, g.getStackDepth() do g.pop() end
  try("odd line", g.line, 1, 2, 3, 4, 5)
  try("short line", g.line, { 1, 2 })
  try("short polygon", g.polygon, "fill", 1, 2, 3, 4)
  try("no such mode", g.rectangle, "filled", 0, 0, 1, 1)
  try("nothing to print", g.print, nil)
  try("nothing to draw", g.draw, nil)
  try("no screenshot", g.captureScreenshot, "picture.jpg")
end

local function transforms(roughly)
  g.push("transform", love.math.newTransform(3, 4))
  g.rotate(0.5)
  g.scale(2, 3)
  g.shear(0.1, 0.2)
  g.translate(5, 6)
  roughly("there", g.transformPoint(7, 8))
  roughly("back", g.inverseTransformPoint(7, 8))
  g.origin()
  roughly("origin", g.transformPoint(7, 8))
  g.pop()
end

local function textures(show, try)
  local data = love.image.newImageData(16, 8)
  local all = {
    g.newImage(data), g.newImage(data, { mipmaps = true, dpiscale = 2, linear = true }), g.newVolumeImage(data),
    g.newImage(love.filesystem.newFileData(data:encode("png"):getString(), "hero@2x.png")),
    g.newArrayImage { data, data }, g.newCanvas(), g.newCanvas(8, 4, 3, { mipmaps = "manual", format = "rg8" }),
    g.newCanvas(4, 4, { type = "cube" }), g.newCanvas(8, 4, { format = "depth24stencil8" }),
  }
  for _, it in ipairs(all) do
    local last = it:getMipmapCount()
    show(it:type(), it:getTextureType(), it:getFormat(), it:isReadable(), it:getDPIScale(), it:getMipmapFilter())
    show("size", it:getWidth(), it:getHeight(last), it:getDepth(), it:getLayerCount(), last, it:getDimensions())
    show("pixels", it:getPixelWidth(), it:getPixelHeight(last), it:getDepthSampleMode(), it:getPixelDimensions())
    it:setDepthSampleMode()
    try("mipmap filter", it.setMipmapFilter, it, "nearest")
    try("level", it.getWidth, it, last + 1)
  end
  local image, layers, depths = all[2], all[7], all[9]
  image:setFilter("nearest")
  show("image", image:isFormatLinear(), image:setWrap("repeat", "clampzero"), { image:getWrap() }, image:getFilter())
  try("too large a patch", image.replacePixels, image, data, nil, 1, 1, 0)
  try("no such setting", g.newImage, data, { mipmap = true })
  try("unequal layers", g.newArrayImage, { data, love.image.newImageData(8, 8) })
  try("empty canvas", g.newCanvas, 0, 4)
  try("no layers", g.drawLayer, image, 1)
  try("no such layer", g.drawLayer, layers, 4)
  g.setCanvas(layers, 2)
  g.clear(0.2, 0.4, 0.6, 0.8)
  g.setCanvas()
  layers:generateMipmaps()
  show("layer", layers:getMipmapMode(), layers:getMSAA(), layers:newImageData(2, 2, 1, 0, 2, 1):getString())
  g.setCanvas({ { layers, layer = 3 }, depthstencil = depths })
  show("targets", g.getCanvas())
  g.discard()
  g.setCanvas(all[6])
  show("target", g.getCanvas() == all[6])
  try("on itself", g.draw, all[6])
  try("while drawn on", all[6].newImageData, all[6])
  try("no stencil", g.stencil, function() end)
  try("shown", g.present)
  g.setCanvas()
  try("unequal canvases", g.setCanvas, all[6], g.newCanvas(4, 4))
  try("depths as colours", g.setCanvas, depths)
  try("unreadable", g.draw, depths)
  try("failing", all[6].renderTo, all[6], error)
  show("afterwards", g.getCanvas())
  local quad = g.newQuad(1, 2, 3.5, 4, 2, 16, 8)
  show("quad", quad:getLayer(), { quad:getViewport() }, quad:getTextureDimensions())
  quad:setViewport(4, 3, 2, 1, 7, 6)
  quad:setLayer(1)
  show("changed", quad:getLayer(), { quad:getViewport() }, quad:getTextureDimensions())
end

local function system(show)
  show("screen", g.getWidth(), g.getHeight(), g.getPixelWidth(), g.getPixelHeight(), g.getDPIScale(), g.getDimensions())
  show("window", g.isActive(), g.isCreated(), g.isGammaCorrect(), (g.getRendererInfo()), g.getPixelDimensions())
  show("features", g.getSupported(), g.getTextureTypes({ mine = 1 }), sortedKeys(g.getSystemLimits()))
  show("formats", sortedKeys(g.getCanvasFormats()), sortedKeys(g.getImageFormats()), g.getCanvasFormats(false).stencil8)
  local image = g.newImage(love.image.newImageData(4, 4))
  g.flushBatch()
  local before = g.getStats()
  g.newCanvas(4, 4):renderTo(function() for _ = 1, 3 do g.draw(image) end end)
  image:release()
  local after = g.getStats()
  show("stats", sortedKeys(after))
  for _, name in ipairs { "drawcalls", "drawcallsbatched", "canvasswitches" } do
    show(name, after[name] - before[name])
  end
end

local function shaders(show, try)
  local code = [[
    extern float gain[2]; extern ivec2 whole; extern mat2 turn; extern mat4 place; extern bvec2 flags;
    vec4 effect(vec4 color, Image image, vec2 uv, vec2 pixel) {
      return vec4(gain[1] + float(whole.y) / 255.0, turn[1][0], place[3][0], flags.y ? 1.0 : 0.4);
    }
  ]]
  local shader, canvas = g.newShader(love.filesystem.newFileData(code, "probe.glsl")), g.newCanvas(1, 1)
  local function showColor(label)
    g.setShader(shader)
    g.setBlendMode("none")
    canvas:renderTo(function() g.rectangle("fill", 0, 0, 1, 1) end)
    g.reset()
    show(label, canvas:newImageData():getString())
  end
  shader:send("gain", 0, 0.2, 9)
  shader:send("whole", { 1, 3.9 })
  shader:send("turn", { 0, 0.6, 0.8, 0 })
  shader:send("place", love.math.newTransform(0.4, 0))
  shader:send("flags", { false, true })
  showColor("values")
  shader:send("turn", "column", { { 0, 0.6 }, { 0.8, 0 } })
  shader:send("gain", love.data.pack("data", "<fff", 0, 0, 0.6), 4)
  showColor("columns and bytes")
  show("uniforms", shader:hasUniform("gain"), shader:hasUniform("other"), type(shader:getWarnings()))
  try("no such uniform", shader.send, shader, "other", 1)
  try("too few", shader.send, shader, "whole", { 1 })
  try("numbers for booleans", shader.send, shader, "flags", { 1, 0 })
  try("no colour", shader.sendColor, shader, "gain", { 1, 1, 1 })
  try("no function", g.newShader, "void main() { }")
  try("no file", g.newShader, "missing.glsl")
  try("a mistake", g.newShader, (code:gsub("return", "retrun")))
  show("valid", g.validateShader(false, code), (g.validateShader(false, (code:gsub("return", "retrun")))))
end

return function(show, try, roughly)
  settings(show, try)
  transforms(roughly)
  textures(show, try)
  system(show)
  shaders(show, try)
end
