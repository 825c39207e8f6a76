local rgb = Color.new
local black, white, red, green, blue = rgb(0, 0, 0), rgb(255, 255, 255), rgb(255, 0, 0), rgb(0, 255, 0), rgb(0, 0, 255)
local XYZ, RGB, UV = Gu.VERTEX_32BITF, Gu.COLOR_8888, Gu.TEXTURE_32BITF

local function at(x, y)
  local color = screen:pixel(x or 240, y or 136):colors()
  return { color.r, color.g, color.b }
end

-- With identity matrices, the screen runs from -1 to 1 both ways.
local function scene(name, body)
  test(name, function()
    screen:clear(black)
    Gu.start3d()
    for _, mode in ipairs({ Gu.PROJECTION, Gu.VIEW, Gu.MODEL }) do
      Gum.matrixMode(mode)
      Gum.loadIdentity()
    end
    body()
    Gu.end3d()
  end)
end

local function cover(color, z)
  Gum.drawArray(Gu.SPRITES, UV + RGB + XYZ, { { 0, 0, color, -1, 1, z or 0 }, { 1, 1, color, 1, -1, z or 0 } })
  return at()
end

local function plot(x, y, z)
  Gum.drawArray(Gu.POINTS, XYZ, { { x, y, z } })
end

-- The colour of a point at the origin that faces +z.
local function lit(color)
  Gum.drawArray(Gu.POINTS, RGB + Gu.NORMAL_32BITF + XYZ, { { color or white, 0, 0, 2, 0, 0, 0 } })
  return at()
end

local function filled(color, width)
  local image = Image.createEmpty(width or 1, 1)
  image:clear(color)
  return image
end

local function switchOnLight(...)
  Gu.enable(Gu.LIGHTING)
  Gu.enable(Gu.LIGHT2)
  Gu.light(2, ...)
  Gu.lightColor(2, Gu.DIFFUSE, rgb(200, 200, 200))
end

test("constants", function()
  equal({ Gu.PI, Gu.SPRITES, Gu.TRANSFORM_2D, Gu.UNKNOWN_LIGHT_COMPONENT }, { math.pi, 6, 0x800000, 8 })
  equal({ Gu.COLOR_RES1, Gu.COLOR_RES2, Gu.COLOR_RES3 }, { 4, 8, 12 })
end)

scene("clear takes its colour from clearColor or screen:clear, across scenes", function()
  Gu.clearColor(red)
  Gu.end3d()
  Gu.start3d()
  Gu.clear(Gu.DEPTH_BUFFER_BIT)
  equal(at(), { 0, 0, 0 })
  Gu.clear(Gu.COLOR_BUFFER_BIT)
  equal(at(), { 255, 0, 0 })
  screen:clear(blue)
  cover(green)
  Gu.clear(Gu.COLOR_BUFFER_BIT)
  equal(at(), { 0, 0, 255 })
end)

scene("depth runs from 50000 to 10000, and ties pass", function()
  Gu.clearDepth(30001)
  Gu.clear(Gu.DEPTH_BUFFER_BIT)
  equal(cover(red), { 0, 0, 0 })
  Gu.clearDepth(30000)
  Gu.clear(Gu.DEPTH_BUFFER_BIT)
  equal(cover(red), { 255, 0, 0 })
  equal(cover(green), { 0, 255, 0 })
  equal(cover(blue, -1.01), { 0, 255, 0 })
end)

scene("one depth buffer serves both screen buffers, and screen:clear clears it", function()
  screen.flip()
  screen:clear(black)
  screen.flip()
  cover(red, -0.5)
  screen.flip()
  equal(cover(green), { 0, 0, 0 })
  screen:clear()
  equal(cover(green), { 0, 255, 0 })
end)

scene("the alpha test keeps transparent pixels out of the depth buffer", function()
  cover(rgb(255, 0, 0, 0), -0.5)
  equal(cover(green), { 0, 255, 0 })
  Gu.disable(Gu.ALPHA_TEST)
  cover(rgb(255, 0, 0, 0), -0.5)
  equal(cover(blue), { 0, 255, 0 })
end)

scene("start3d and end3d restore the settings", function()
  for _, restore in ipairs({ Gu.start3d, Gu.end3d }) do
    Gu.texImage(filled(red))
    Gu.disable(Gu.BLEND)
    restore()
    screen:clear(black)
    equal(cover(rgb(0, 255, 0, 128)), { 0, 128, 0 })
  end
end)

scene("blendFunc", function()
  cover(rgb(100, 100, 100))
  Gu.blendFunc(Gu.ADD, Gu.FIX, Gu.FIX, 0x0000ff, 0x00ffff)
  equal(cover(rgb(50, 50, 50)), { 150, 100, 0 })
  Gu.blendFunc(Gu.ABS, 0, 0, 0, 0)
  equal(cover(rgb(120, 120, 120)), { 30, 20, 120 })
end)

scene("ambientColor colours vertices that have none", function()
  Gu.ambientColor(green)
  plot(0, 0, 0)
  equal(at(), { 0, 255, 0 })
end)

scene("texFunc and texEnvColor", function()
  Gu.texImage(filled(rgb(255, 51, 0)))
  equal(cover(blue), { 255, 51, 0 })
  Gu.texEnvColor(rgb(10, 0, 10))
  for effect, wanted in pairs({
    TFX_MODULATE = { 100, 20, 0 }, TFX_DECAL = { 255, 51, 0 }, TFX_BLEND = { 10, 80, 100 }, TFX_ADD = { 255, 151, 100 },
  }) do
    Gu.texFunc(Gu[effect], Gu.TCC_RGB)
    equal(cover(rgb(100, 100, 100)), wanted)
  end
end)

scene("texture coordinates span the padded size, after texScale and texOffset", function()
  local image = filled(red, 3)
  image:pixel(2, 0, green)
  Gu.texImage(image)
  cover(white)
  equal({ at(239), at(240), at(359), at(360) }, { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 255, 0 }, { 0, 0, 0 } })
  Gu.texScale(0.5, 1)
  Gu.texOffset(-0.75, 0)
  cover(white)
  equal({ at(239), at(479) }, { { 255, 0, 0 }, { 0, 255, 0 } })
end)

scene("texFilter", function()
  local image = filled(black, 2)
  image:pixel(1, 0, white)
  Gu.texImage(image)
  Gu.texFilter(Gu.LINEAR, Gu.NEAREST)
  equal(cover(white)[1], 255)
  Gu.texFilter(Gu.NEAREST, Gu.LINEAR)
  near(cover(white)[1], 128, 2)
end)

scene("ambient and diffuse light", function()
  switchOnLight(Gu.DIRECTIONAL, Gu.DIFFUSE, 0, 4, 3)
  equal(lit(), { 120, 120, 120 })
  Gu.ambient(rgb(10, 20, 30))
  equal(lit(rgb(255, 255, 0)), { 130, 140, 0 })
  Gu.enable(Gu.FACE_NORMAL_REVERSE)
  Gu.lightColor(2, Gu.AMBIENT, rgb(5, 5, 5))
  equal(lit(), { 15, 25, 35 })
end)

scene("lightAtt", function()
  switchOnLight(Gu.POINTLIGHT, Gu.DIFFUSE, 0, 0, 2)
  equal(lit()[1], 200)
  Gu.lightAtt(2, 1, 1.5, 1)
  equal(lit()[1], 25)
end)

scene("lightSpot", function()
  switchOnLight(Gu.SPOTLIGHT, Gu.DIFFUSE, 0, 0, 2)
  Gu.lightSpot(2, 0, 3, 4, 2, 0.79)
  equal(lit()[1], 128)
  Gu.lightSpot(2, 0, 3, 4, 2, 0.81)
  equal(lit()[1], 0)
end)

scene("lightMode", function()
  switchOnLight(Gu.DIRECTIONAL, Gu.DIFFUSE_AND_SPECULAR, 0, 0, 1)
  Gu.lightColor(2, Gu.SPECULAR, rgb(40, 40, 40))
  Gu.texImage(filled(red))
  Gu.texFunc(Gu.TFX_MODULATE, Gu.TCC_RGB)
  equal(lit(), { 240, 0, 0 })
  Gu.lightMode(1)
  equal(lit(), { 240, 40, 40 })
end)

scene("translate and rotateXYZ multiply on the right", function()
  Gum.translate(0.25, 0, 0)
  Gum.rotateXYZ(Gu.PI / 2, Gu.PI / 2, 0)
  plot(0.503, 0, 0.001)
  equal(at(300, 67), { 255, 255, 255 })
end)

scene("perspective and lookAt", function()
  Gum.matrixMode(Gu.PROJECTION)
  Gum.perspective(90, 1, 1, 10)
  Gum.matrixMode(Gu.VIEW)
  Gum.lookAt(4, 0, 0, 0, 0, 0, 0, 1, 0)
  plot(0, 1, -2)
  equal(at(360, 102), { 255, 255, 255 })
end)

scene("a 2D line covers its own row, without its last pixel", function()
  Gum.drawArray(Gu.LINES, Gu.VERTEX_16BIT + Gu.TRANSFORM_2D, { { 10, 20, 0 }, { "30", 20, 0 } })
  equal({ at(9, 20)[1], at(10, 20)[1], at(29, 20)[1], at(30, 20)[1] }, { 0, 255, 255, 0 })
  equal({ at(15, 19)[1], at(15, 21)[1] }, { 0, 0 })
end)

scene("bad arguments are named", function()
  local draw = Gum.drawArray
  fails("wrong number of vertex components: vertex 2 has 2, not 3", draw, Gu.LINES, XYZ, { { 0, 0, 0 }, { 0, 0 } })
  fails("component 1 of vertex 1 is not a Color", draw, Gu.POINTS, RGB + XYZ, { { 5, 0, 0, 0 } })
  fails("component 3 of vertex 1 is not a number", draw, Gu.POINTS, XYZ, { { 0, 0, red } })
  fails("vertex 1 is not a table", draw, Gu.POINTS, XYZ, { 0, 0, 0 })
  fails("no primitive 7", draw, 7, XYZ, {})
  fails("has no position", draw, Gu.POINTS, RGB, {})
  fails("not supported", draw, Gu.POINTS, XYZ + Gu.INDEX_8BIT, {})
  fails("no matrix 4", Gum.matrixMode, 4)
  fails("no light 4", Gu.lightAtt, 4, 1, 0, 0)
end)
