local close = dofile("fixtures/close.lua")
local RED = Color.new(255, 0, 0)

local function load(name, text)
  writeFile("fixtures/" .. name, text)
  return Model.load("fixtures/" .. name)
end

local function edited(name, old, new)
  local text = readFile("fixtures/" .. name)
  local from, to = assert(text:find(old, 1, true))
  return load("bad-" .. name, text:sub(1, from - 1) .. new .. text:sub(to + 1))
end

test("OBJ: materials, negative indices and a concave face", function()
  local house = Model.load("FIXTURES\\House.obj")
  close({ house:size() }, { 2, 2.5, 1 })
  equal({ house:vertexCount(), house:triangleCount() }, { 8, 4 })
  equal(house:hitSegment(1, 1, 1, 1, 1, -0.1), nil)
  close({ house:uv(1) }, { 1, 0 })
end)

test("OBJ: vertex colours, comments, continued lines, decimal commas and smoothing", function()
  local vertices = "\239\187\191v 0 0 0 1 0 0\r\nv 1,5 0 0 # one\r\nv 0 \\\r\n1 0\r\nv 0 0 1\r\n"
  local flat = load("a.obj", vertices .. "mtllib gone.mtl\nf 1 2 3\nf 1 3 4")
  close({ flat:size() }, { 1.5, 1, 1 })
  equal({ flat:vertexColor(1), flat:vertexCount() }, { RED, 6 })
  equal(load("a.obj", vertices .. "s 1\nf 1 2 3\nf 1 3 4"):vertexCount(), 4)
end)

for _, name in ipairs({ "arm.x", "arm.gltf" }) do
  test(name .. ": bones move the mesh", function()
    local arm = Model.load("fixtures/" .. name)
    equal(arm:bones(), { "shoulder", "elbow" })
    close({ arm:bounds() }, { -0.25, 0, 0, 0.25, 2, 0 })
    arm:playOnce("bend")
    arm:update(5)
    near(arm:bounds(), -1, 1e-4)
    arm:setPosition(10, 0, 0)
    close({ arm:boneMatrix("elbow"):transformPoint(0, 1, 0) }, { 9, 1, 0 })
    fails("there is no bone 'knee'", arm.boneMatrix, arm, "knee")
    arm:play("reach")
    arm:seek(arm:length() / 2)
    near(select(2, arm:size()), name == "arm.x" and 3 or 3.5, 1e-4)
  end)
end

test("a step holds until its next key, and an unnamed animation goes by its number", function()
  local arm = Model.load("fixtures/arm.gltf")
  equal(arm:animations(), { "bend", "reach", "animation3" })
  arm:playOnce("animation3")
  arm:update(0.9)
  close({ arm:size() }, { 0.5, 2, 0 })
  arm:update(0.1)
  close({ arm:size() }, { 1, 3, 0 })
end)

test("glTF: a sparse accessor", function()
  local sparse = '"sparse": { "count": 1, "indices": { "componentType": 5121 }, '
    .. '"values": { "bufferView": 0, "byteOffset": 60 } }, "count": 6'
  close({ edited("arm.gltf", '"count": 6', sparse):vertex(1) }, { 0.25, 2, 0 })
end)

test(".x: a texture lies over vertex colours", function()
  local decal = Image.createEmpty(8, 8)
  decal:fillRect(0, 0, 4, 8, Color.new(0, 0, 255))
  decal:save("fixtures/decal.png")
  local model = load("decal.x", [[xof 0303txt 0032
    Mesh { 3; -9;-9;0; 9;-9;0; 0;9;0; 1; 3;0,1,2;
      MeshTextureCoords { 3; 0;0; 1;0; 0.5;1; } MeshVertexColors { 3; 0;1;0;0;1; 1;1;0;0;1; 2;1;0;0;1; }
      MeshMaterialList { 1; 1; 0; Material { 1;1;1;1; TextureFilename { "maps\\DECAL.png"; } } } }]])
  screen:clear()
  model:draw(screen, Model.newCamera())
  equal({ screen:pixel(140, 136), screen:pixel(340, 136) }, { Color.new(0, 0, 255), RED })
end)

test("playing, ending, pausing and stopping", function()
  local arm, ends = Model.load("fixtures/arm.x"), {}
  equal({ arm:animation(), arm:isPlaying() }, { nil, false })
  arm:play("bend", function(model) ends[#ends + 1] = model end)
  for _ = 1, 60 do arm:update(1 / 60) end
  equal(ends, { arm })
  arm:play("bend")
  arm:update(1.5)
  equal({ #ends, arm:animation(), arm:isPlaying() }, { 1, "bend", true })
  local twin = arm:clone()
  arm:pause()
  arm:update(1)
  twin:update(1)
  close({ arm:time(), twin:time() }, { 2.5, 3.5 })
  arm:stop()
  close({ arm:size() }, { 0.5, 2, 0 })
  fails("there is no animation 'run': the model has bend, reach", arm.play, arm, "run")
  fails("no animations", arm.play, Model.box(1))
end)

test("a saved model keeps its pose and colours", function()
  local arm = Model.load("fixtures/arm.x")
  arm:playOnce("bend")
  arm:update(1)
  arm:setVertexColor(1, Color.new(10, 128, 200))
  arm:save("arm.glb")
  local saved = Model.load("arm.glb")
  close({ saved:bounds() }, { arm:bounds() })
  equal(saved:vertexColor(1), Color.new(10, 128, 200))
  fails("must end in .glb", arm.save, arm, "arm.obj")
  fails("cut.glb: the file is cut short", load, "cut.glb", readFile("arm.glb"):sub(1, 200))
end)

test("a saved model keeps its animations, whichever pose it is saved in", function()
  for _, path in ipairs({ "fixtures/arm.x", "fixtures/arm.gltf" }) do
    local arm = Model.load(path)
    arm:play("bend")
    arm:update(0.7)
    arm:save("arm.glb")
    local saved = Model.load("arm.glb")
    equal(saved:animations(), arm:animations())
    for _, name in ipairs(arm:animations()) do
      for _, model in ipairs({ arm, saved }) do
        model:playOnce(name)
        model:update(0.4)
      end
      close({ saved:bounds() }, { arm:bounds() })
    end
  end
end)

test("broken files are named, with the cause", function()
  fails("gone.obj", Model.load, "gone.obj")
  fails("a.obj: it has no triangles", load, "a.obj", "")
  fails("a.fbx: it is not an OBJ", load, "a.fbx", "Kaydara")
  fails("a.x: it is a binary", load, "a.x", "xof 0303bin 0032")
  fails("nested more than 200", load, "a.x", "xof 0303txt 0032" .. ("Frame a {"):rep(5000))
  fails("house.obj: line 18: a face names vertex -9, but there are 6", edited, "house.obj", "-4", "-9")
  fails("line 4: 'two' is not a number", edited, "house.obj", "v 2", "v two")
  fails("arm.x: line 6: the block does not hold the 999999999 vertices", edited, "arm.x", " 6; ", " 999999999; ")
  fails("there is no frame 'wrist'", edited, "arm.x", '"elbow"', '"wrist"')
  fails("run past the end", edited, "arm.gltf", '"count": 6', '"count": 600')
  fails("at most 33554432 numbers", edited, "arm.gltf", '"count": 6', '"count": 600000000')
  fails("its own ancestor", edited, "arm.gltf", '"name": "elbow"', '"children": [1]')
  fails("joint 1 of a skin that has 1", edited, "arm.gltf", '"joints": [1, 0]', '"joints": [1]')
  fails("the extension KHR_draco", edited, "arm.gltf", '"asset"', '"extensionsRequired": ["KHR_draco"], "asset"')
  fails("needs ../../a.png, which is not among the game's files", edited, "arm.gltf", "%54iles", "../../a")
end)
