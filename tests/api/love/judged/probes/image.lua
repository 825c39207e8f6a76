local image = love.image

local FORMATS = [[
  r8 rg8 rgba8 r16 rg16 rgba16 r16f rg16f rgba16f r32f rg32f rgba32f rgba4 rgb5a1 rgb565 rgb10a2 rg11b10f
]]

local function numbered(width, height, format)
  local data = image.newImageData(width, height, format)
  data:mapPixel(function(x, y) return x / 255, y / 255, 0.5 end)
  return data
end

---A DDS file of 8x4 pixels and one more level, with bytes that follow no pattern.
local function dds(code, blockBytes)
  local blocks = ""
  for at = 1, 3 * blockBytes do blocks = blocks .. string.char((at * at * 37 + at * 101) % 256) end
  local head = love.data.pack("string", "<c4I4I4I4I4I4I4I4", "DDS ", 124, 0x21007, 4, 8, 0, 0, 2) .. ("\0"):rep(44)
  local file = head .. love.data.pack("string", "<I4I4c4", 32, 4, code) .. ("\0"):rep(40) .. blocks
  return love.filesystem.newFileData(file, "blocks.dds")
end

local function compressed(show, try)
  for _, kind in ipairs { { "DXT1", 8 }, { "DXT3", 16 }, { "DXT5", 16 }, { "ATI1", 8 }, { "ATI2", 16 } } do
    local data = image.newCompressedData(dds(unpack(kind))):clone()
    show(kind[1], data:getFormat(), data:getMipmapCount(), data:getWidth(), data:getHeight(2), data:getDimensions(2))
    local texture, canvas = love.graphics.newImage(data), love.graphics.newCanvas(8, 4)
    love.graphics.setBlendMode("none")
    canvas:renderTo(function() love.graphics.draw(texture) end)
    love.graphics.reset()
    local pixels, sums = canvas:newImageData():getString(), { 0, 0, 0, 0 }
    for at = 0, #pixels - 1 do sums[at % 4 + 1] = sums[at % 4 + 1] + pixels:byte(at + 1) * (at % 7 + 1) end
    for channel = 1, 4 do sums[channel] = math.floor(sums[channel] / 1000 + 0.5) end
    show("unpacked", texture:isCompressed(), texture:getFormat(), data:getSize(), sums)
  end
  show("is compressed", image.isCompressed(dds("DXT1", 8)), image.isCompressed(numbered(2, 2):encode("png")))
  try("not compressed", image.newCompressedData, numbered(2, 2):encode("png"))
  try("cut short", image.newCompressedData, dds("DXT5", 4))
end

return function(show, try, roughly)
  for format in FORMATS:gmatch("%S+") do
    local data = image.newImageData(2, 1, format)
    data:setPixel(0, 0, 0.31, 0.62, 0.91, 0.71)
    data:setPixel(1.5, 0, { 2.5, 0, 1 })
    roughly(data:getFormat(), data:getString(), { data:getPixel(0, 0) }, data:clone():getPixel(1, 0))
  end
  local data = numbered(4, 3)
  show("size", data:getWidth(), data:getHeight(), data:getSize(), data:typeOf("Data"), data:getDimensions())
  data:mapPixel(function(_, _, r, g, b, a) return g, r, b / 2, a / 2 end, 1, 1, 2, 2)
  show("mapped", data:getString())
  for _, place in ipairs { { 2, 1 }, { -1, -1 }, { 0, 0, -1, 1, 3, 9 }, { 9, 0 } } do
    local target = image.newImageData(3, 2)
    target:paste(data, unpack(place))
    show("pasted", target:getString())
  end
  local floats = image.newImageData(1, 1, "rgba32f")
  floats:paste(data, 0, 0, 2, 1)
  roughly("converted", floats:getPixel(0, 0))
  show("from bytes", image.newImageData(1, 1, "rg8", "\255\51"):getPixel(0, 0))
  for _, encoding in ipairs { "png", "tga" } do
    local file = data:encode(encoding)
    data:encode(encoding, "saved." .. encoding)
    show(file:getFilename(), image.newImageData(file):getString() == data:getString())
    show("saved", image.newImageData("saved." .. encoding):getString() == data:getString())
    love.filesystem.remove("saved." .. encoding)
  end
  for _, size in ipairs { { 3, 4 }, { 4, 3 }, { 1, 6 }, { 6, 1 } } do
    local corners = {}
    for index, face in ipairs { image.newCubeFaces(numbered(unpack(size))) } do corners[index] = face:getString() end
    show("faces", corners)
  end
  try("no faces", image.newCubeFaces, numbered(5, 5))
  try("outside", data.getPixel, data, 4, 0)
  try("outside", data.setPixel, data, 0, -0.5, 1, 1, 1)
  try("outside", data.mapPixel, data, print, 2, 2, 3, 1)
  try("no colour", data.mapPixel, data, function() end)
  try("empty", image.newImageData, 0, 4)
  try("too few bytes", image.newImageData, 2, 2, "rgba8", "abc")
  try("no picture", image.newImageData, "main.lua")
  try("no file", image.newImageData, "missing.png")
  try("no such encoding", data.encode, data, "jpg")
  compressed(show, try)
end
