local g = love.graphics

local function batches(show, try, image)
  local batch, quad = g.newSpriteBatch(image, 2, "static"), g.newQuad(0, 0, 2, 2, image)
  show("added", batch:add(), batch:add(quad, 1, 2), batch:add(love.math.newTransform()), batch:getBufferSize())
  show("first", batch:getCount(), batch:getTexture() == image, batch:getColor(), batch:getDrawRange())
  batch:setColor({ 0.5, 2, 0 })
  batch:setDrawRange(2, 5)
  batch:set(4, quad)
  batch:flush()
  show("set", batch:getCount(), { batch:getColor() }, batch:getDrawRange())
  batch:setColor()
  batch:setDrawRange()
  batch:clear()
  show("cleared", batch:getCount(), batch:getColor(), batch:getDrawRange())
  local data = love.image.newImageData(4, 4)
  local layered = g.newSpriteBatch(g.newArrayImage { data, data })
  layered:setLayer(layered:addLayer(2, quad), 1, 3, 4)
  try("no such sprite", batch.set, batch, 5)
  try("no layers", batch.addLayer, batch, 1)
  try("no such layer", layered.addLayer, layered, 3)
  try("another type", layered.setTexture, layered, image)
  try("empty range", batch.setDrawRange, batch, 1, 0)
  try("no room", g.newSpriteBatch, image, 0)
end

local function meshes(show, try, roughly, image)
  local mesh = g.newMesh { { 1, 2 }, { 3, 4, 0.5, 1, 0.3, 2, -1, 0.5 }, { 5, 6, nil, nil, 0 } }
  show("mesh", mesh:getVertexCount(), mesh:getDrawMode(), mesh:getVertexMap(), mesh:getVertexFormat())
  for index = 1, 3 do roughly("vertex", mesh:getVertex(index)) end
  mesh:setVertex(1, 7, 8, 1)
  mesh:setVertices({ { 9, 9 }, { 8, 8 } }, 2, 1)
  mesh:setVertexAttribute(3, 3, 0.2, 0.4)
  roughly("changed", { mesh:getVertex(1) }, { mesh:getVertexAttribute(2, 1) }, mesh:getVertexAttribute(3, 3))
  mesh:setVertexMap { 3, 1, 2 }
  show("map", mesh:getVertexMap())
  mesh:setVertexMap(love.data.pack("data", "<I2I2I2", 1, 2, 0), "uint16", 2)
  mesh:setDrawMode("strip")
  mesh:setDrawRange(2, 1)
  mesh:setTexture(image)
  mesh:flush()
  show("set", mesh:getVertexMap(), mesh:getDrawMode(), mesh:getTexture() == image, mesh:getDrawRange())
  local format = { { "Weight", "float", 1 }, { "Pair", "unorm16", 2 } }
  local other = g.newMesh(format, love.data.pack("data", "<fI2I2fI2I2", 1.5, 0, 65535, 2, 13107, 0))
  roughly("from bytes", other:getVertexCount(), other:getVertex(2))
  mesh:attachAttribute("Weight", other)
  mesh:setAttributeEnabled("Weight", false)
  show("attached", mesh:isAttributeEnabled("Weight"), mesh:detachAttribute("Weight"))
  show("its own", mesh:detachAttribute("VertexColor"))
  try("detached", mesh.isAttributeEnabled, mesh, "Weight")
  try("no such vertex", mesh.getVertex, mesh, 4)
  try("no such attribute", mesh.getVertexAttribute, mesh, 1, 4)
  try("map out of range", mesh.setVertexMap, mesh, 1, 4)
  try("too many", mesh.setVertices, mesh, { {}, {} }, 3)
  try("no position", g.draw, other)
  try("part of a word", g.newMesh, { { "Three", "byte", 3 } }, 1)
  try("twice", g.newMesh, { format[1], format[1] }, 1)
  try("no vertices", g.newMesh, 0)
end

local PARTICLE_SETTINGS = {
  { "EmissionRate", 30 }, { "EmitterLifetime", 0.5 }, { "ParticleLifetime", 0.2 }, { "Position", 1, 2 },
  { "Direction", 0.3 }, { "Spread", 2 }, { "Speed", 5, 6 }, { "LinearAcceleration", 1, 2 }, { "RadialAcceleration", 3 },
  { "TangentialAcceleration", 4, 5 }, { "LinearDamping", 1 }, { "SizeVariation", 0.5 }, { "Rotation", 1, 2 },
  { "Spin", 3 }, { "SpinVariation", 0.1 }, { "Offset", 7, 8 }, { "Sizes", 1, 2.5 }, { "InsertMode", "random" },
  { "Colors", { 1, 0, 2 }, { 0, 0.5, 0, 0.25 } }, { "EmissionArea", "ellipse", 3, 4, 0.5, true }, { "BufferSize", 5 },
}

local function particles(show, try, roughly, image)
  local system = g.newParticleSystem(image)
  for _, setting in ipairs(PARTICLE_SETTINGS) do
    local get = system["get" .. setting[1]]
    local first = { get(system) }
    system["set" .. setting[1]](system, unpack(setting, 2))
    roughly(setting[1], first, get(system:clone()))
  end
  for _, action in ipairs { "start", "pause", "start", "reset", "stop", "start", "start", "start", "start", "start" } do
    system[action](system)
    system:update(0.125)
    show(action, system:getCount(), system:isActive(), system:isPaused(), system:isStopped())
  end
  love.setDeprecationOutput(false)
  system:setAreaSpread("uniform", 1, 2)
  show("spread", system:getAreaSpread())
  local fresh = g.newParticleSystem(image, 3)
  fresh:setQuads { g.newQuad(0, 0, 3, 1, image) }
  fresh:emit(5)
  show("fresh", fresh:getCount(), fresh:getQuads(), fresh:hasRelativeRotation(), fresh:getTexture(), fresh:getOffset())
  try("negative rate", system.setEmissionRate, system, -1)
  try("variation", system.setSizeVariation, system, 2)
  try("nine sizes", system.setSizes, system, 1, 2, 3, 4, 5, 6, 7, 8, 9)
  try("half a colour", system.setColors, system, 1, 1, 1, 1, 1)
  try("no room", system.setBufferSize, system, 0)
end

return function(show, try, roughly)
  local image = g.newImage(love.image.newImageData(4, 6))
  batches(show, try, image)
  meshes(show, try, roughly, image)
  particles(show, try, roughly, image)
end
