local data = love.data

local function hex(bytes) return data.encode("string", "hex", bytes) end

local function compression(show, try)
  local generator, noise = love.math.newRandomGenerator(1), {}
  for at = 1, 70000 do noise[at] = string.char(generator:random(97, at % 3000 < 400 and 200 or 99)) end
  for _, format in ipairs { "lz4", "zlib", "gzip", "deflate" } do
    for _, text in ipairs { "", "a", ("ab"):rep(500), table.concat(noise) } do
      local packed = data.compress("data", format, text, 9)
      show(format, packed, packed:getFormat(), #text < 2 or packed:getSize() < #text,
        #text == 0 or data.decompress("string", packed:clone()) == text)
    end
    show("bytes", hex(data.compress("string", format, "hello, world")))
    try("damaged", data.decompress, "string", format, "\32\0\0\0\15\9\9 is no such thing")
  end
  show("either wrapping", data.decompress("data", "zlib", data.compress("string", "gzip", "text")):getString())
  show("from 0.10", love.math.decompress(love.math.compress("text")))
end

return function(show, try)
  compression(show, try)
  for _, length in ipairs { 0, 8, 12, 76 } do
    show("base64", data.encode("string", "base64", "\0\255 thirteen b", length))
  end
  show("decoded", data.decode("string", "base64", "AP8g\ndGg="), data.decode("data", "hex", "0x4aFf"):getString())
  -- Debian's build of LÖVE gets MD5 wrong.
  for _, name in ipairs { "sha1", "sha224", "sha256", "sha384", "sha512" } do
    show(name, hex(data.hash(name, data.newByteData("abc"))))
  end
  local packed = data.pack("data", ">i2s1zd", -2, "ab", "c", 0.5)
  show("packed", packed:getString(), data.getPackedSize("<i4i2"), data.unpack(">s1zd", packed, 3))
  local bytes = data.newByteData("12345")
  local view = data.newDataView(bytes, 1, 3)
  show("parts", view, view:clone(), view:getString(), data.newByteData(view, 1):getString(),
    data.newByteData(2):getString())
  try("past the end", data.newDataView, bytes, 3, 3)
  try("no bytes", data.newByteData, 0)
  try("no container", data.encode, "text", "hex", "a")
end
