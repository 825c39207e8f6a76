-- A square whose picture is red on the left and a faint blue on the right.
local stripes = Image.createEmpty(6, 2)
stripes:fillRect(0, 0, 3, 2, Color.new(255, 0, 0))
stripes:fillRect(3, 0, 3, 2, Color.new(0, 0, 255, 100))
stripes:save("stripes.png")
writeFile("square.bin",
  string.pack("<" .. ("f"):rep(20), -1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0, 0, 0, 0, 1, 1, 0, 1, 1))

-- A letter for each quarter across the square: red, blue, a faint blue, green, or nothing.
local function across(path)
  local model, camera, image, seen = Model.load(path), Model.newCamera(), Image.createEmpty(64, 64), ""
  image:clear(Color.new(0, 0, 0))
  camera:setPosition(0, 0, 2)
  model:setFilter("nearest")
  model:draw(image, camera)
  for x = -0.75, 0.75, 0.5 do
    local left, top = camera:project(image, x, 0.1, 0)
    local color = image:pixel(math.floor(left), math.floor(top)):colors()
    seen = seen .. (color.g > 200 and "G" or color.r > 200 and "R"
      or color.b > 200 and "B" or color.b > 0 and "b" or "-")
  end
  return seen
end

local function gltf(material, transform, sampler)
  material.extensions = not material.emissiveFactor and { KHR_materials_unlit = Json.object() } or nil
  local extensions = transform and { KHR_texture_transform = transform }
  material.pbrMetallicRoughness = { baseColorTexture = { index = 0, extensions = extensions } }
  Json.save("a.gltf", {
    asset = { version = "2.0" }, nodes = { { mesh = 0 } }, materials = { material },
    meshes = { { primitives = { { mode = 5, material = 0, attributes = { POSITION = 0, TEXCOORD_0 = 1 } } } } },
    accessors = { { bufferView = 0, componentType = 5126, count = 4, type = "VEC3" },
      { bufferView = 0, byteOffset = 48, componentType = 5126, count = 4, type = "VEC2" } },
    bufferViews = { { buffer = 0, byteLength = 80 } }, buffers = { { uri = "square.bin" } },
    textures = { { source = 0, sampler = 0 } }, images = { { uri = "stripes.png" } },
    samplers = { sampler or Json.object() },
  })
  local seen = across("a.gltf")
  Model.load("a.gltf"):save("a.glb")
  equal(across("a.glb"), seen)
  return seen
end

test("glTF: texture transforms, and wrapping along each axis", function()
  local twice = { scale = { 2, 1 } }
  equal({ gltf({}, twice), gltf({}, { offset = { 0.5, 0 } }), gltf({}, { rotation = math.pi / 2 }) },
    { "RBRB", "BBRR", "RRRR" })
  equal({ gltf({}, twice, { wrapS = 33648 }), gltf({}, twice, { wrapS = 33071 }), gltf({}, twice, { wrapT = 33071 }) },
    { "RBBR", "RBBB", "RBRB" })
  equal(gltf({}, { scale = { 2, 1 }, offset = { -2, 0 } }, { wrapS = 33648 }), "RBBR")
end)

test("glTF: alpha modes and emission", function()
  equal({ gltf({ alphaMode = "BLEND" }), gltf({ alphaMode = "MASK" }) }, { "RRbb", "RR--" })
  equal(gltf({ alphaMode = "MASK", alphaCutoff = 0.2 }), "RRBB")
  equal(gltf({ alphaMode = "MASK", emissiveFactor = { 0, 1, 0 } }), "GG--")
  equal(gltf({ emissiveFactor = { 0, 1, 0 } }), "GGGG")
end)

test("MTL: a map's options, a mask, transparency and emission", function()
  writeFile("a.obj", "mtllib a.mtl\nusemtl a\nv -1 1 0\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\n"
    .. "vt 0 1\nvt 0 0\nvt 1 0\nvt 1 1\nf 1/1 2/2 3/3 4/4")
  for statements, seen in pairs({
    ["map_Kd -s 2 2 1 stripes.png"] = "RbRb", ["map_Kd -o 5e-1 0 -blendu on stripes.png"] = "bbRR",
    ["map_Kd -clamp on -s 2 stripes.png"] = "Rbbb", ["Kd 0 0 1\nmap_d stripes.png"] = "BBbb",
    ["Kd 0 0 1\nTr 0.5"] = "bbbb", ["Kd 0 0 1\nd 1\nTr 0.5"] = "BBBB", ["illum 1\nKd 0 0 0\nKe 0 1 0"] = "GGGG",
  }) do
    writeFile("a.mtl", "newmtl a\nillum 0\n" .. statements)
    equal({ statements, across("a.obj") }, { statements, seen })
  end
end)
