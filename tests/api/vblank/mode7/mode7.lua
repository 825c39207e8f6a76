local rgb = Color.new
local red, green, blue, white = rgb(255, 0, 0), rgb(0, 160, 0), rgb(0, 0, 255), rgb(255, 255, 255)

local function filled(width, height, color)
  local image = Image.createEmpty(width, height)
  image:clear(color)
  return image
end

local function scene()
  local world = Mode7.new(filled(64, 64, green))
  local display = world:addDisplay(0, 0, 100, 100)
  display:camera():setFieldOfView(math.pi / 2)
  display:camera():setPosition(0, 10, 32)
  return world, display, display:camera(), filled(100, 100, white)
end

test("world and display convert both ways", function()
  local _, display, camera = scene()
  local x, y, scale = display:toDisplay(20, 0, 42)
  near(x, 75, 1e-9) near(y, 75, 1e-9) near(scale, 2.5, 1e-9)
  equal({ display:toDisplay(-5, 0, 0), display:toPlane(50, 10), display:horizon() }, { nil, nil, 50 })
  camera:setAngle(0.3) camera:setPitch(-0.4)
  equal({ camera:angle(), camera:pitch(), camera:fieldOfView() }, { 0.3, -0.4, math.pi / 2 })
  x, y = display:toPlane(display:toDisplay(30, 0, 40))
  near(x, 30, 1e-9) near(y, 40, 1e-9)
  camera:lookAt(-7, 3, 9)
  x, y = display:toDisplay(-7, 3, 9)
  near(x, 50, 1e-9) near(y, 50, 1e-9)
  equal({ camera:position() }, { 0, 10, 32 })
end)

test("the plane is filled or repeated, inside the clip rectangle", function()
  local world, display, _, target = scene()
  world:setFillColor(blue)
  target:setClip(0, 0, 60, 100)
  world:draw(target)
  equal({ target:pixel(50, 75), target:pixel(50, 52), target:pixel(50, 9), target:pixel(60, 75) },
    { green, blue, white, white })
  world:setPlane(filled(3, 5, red), 2) world:setRepeating(true) display:draw(target)
  equal({ target:pixel(50, 52), select(2, world:plane()) }, { red, 2 })
end)

test("layers move, change and leave no trace", function()
  local world, _, _, target = scene()
  local function seen() world:draw(target) return target:pixel(50, 75) end
  local image = filled(8, 8, red)
  local layer = world:addLayer(image, 16, 28)
  equal(seen(), red)
  image:clear(blue) equal(seen(), blue)
  layer:setPosition(-4, 60) equal({ seen(), layer:position() }, { green, -4, 60 })
  layer:setImage(filled(99, 99, white)) layer:setPosition(0, 0) equal(seen(), white)
  layer:setVisible(false) equal({ seen(), layer:isVisible(), world:layers() }, { green, false, { layer } })
  layer:remove() equal(world:layers(), {})
end)

test("a sprite's image follows frame, angle, pitch and scale", function()
  local world, display, camera = scene()
  local images = {}
  for i = 1, 64 do images[i] = filled(i % 2 == 1 and 16 or 8, 8, rgb(i, 0, 0)) end
  local sprite = world:addSprite(images[1], 1)
  sprite:setImages(images, { angles = 4, pitches = 4, scales = 2 })
  local function chosen() return sprite:appearance(display):pixel(0, 0):colors().r end
  sprite:setWidth(4) sprite:setPosition(20, 10, 32) sprite:setAngle(math.pi) sprite:setAnchor(0, 0)
  equal({ sprite:angle(), sprite:pitch(), sprite:position() }, { math.pi, 0, 20, 10, 32 })
  equal({ chosen(), sprite:width() }, { 1, 4 })
  near(select(4, sprite:appearance(display)), 10, 1e-9)
  sprite:setPosition(40, 10, 32) equal(chosen(), 2)
  sprite:setPitch(-math.pi / 2) equal(chosen(), 4)
  sprite:setPitch(0) sprite:setAngle(1.5 * math.pi) equal(chosen(), 10)
  sprite:setFrame(4) equal({ chosen(), sprite:frame() }, { 42, 4 })
  local nearer = world:addSprite(images[1], 4)
  nearer:setPosition(20, 0, 32)
  equal(display:visibleSprites(), { sprite, nearer })
  camera:setRange(30) equal(display:visibleSprites(), { nearer })
  nearer:setVisible(false, display)
  equal({ display:visibleSprites(), nearer:isVisible(), nearer:isVisible(display) }, { {}, true, false })
  nearer:remove() equal(world:sprites(), { sprite })
  fails("each frame needs 3 images, and the list has 64", sprite.setImages, sprite, images, { angles = 3 })
  fails("got NaN", sprite.setPosition, sprite, 0 / 0, 0, 0)
end)

test("four displays", function()
  local world, first, camera = scene()
  local ground, hills = filled(64, 64, green), Image.createEmpty(60, 16)
  for i = 0, 63 do ground:fillRect(i % 8 * 8, math.floor(i / 8) * 8, 4, 4, white) end
  hills:fillCircle(20, 20, 18, rgb(90, 70, 140))
  world:setPlane(ground) world:setFillColor(blue) world:addLayer(filled(12, 12, rgb(255, 200, 0, 180)), 24, 26)
  for i = 1, 3 do
    world:addSprite(filled(4, 8, rgb(255, 250 - i * 80, 0)), 4):setPosition(60 - i * 10, 0, 30 + i * 2)
    local other = world:addDisplay(i % 2 * 120, math.floor(i / 2) * 80, 118, 78):camera()
    other:setPosition(32 + 50 * math.cos(i * 2), i * i * 6, 32 + 50 * math.sin(i * 2)) other:lookAt(32, 0, 32)
  end
  first:setRectangle(0, 0, 118, 78) equal({ first:rectangle() }, { 0, 0, 118, 78 })
  for _, display in ipairs(world:displays()) do
    display:setSkyColor(rgb(150, 200, 255)) display:setBackground(hills) display:setBackgroundOffset(5, 0)
  end
  local target = filled(238, 158, rgb(0, 0, 0))
  world:draw(target)
  golden("mode7-displays", target)
  fails("at most 4 displays", world.addDisplay, world, 0, 0, 1, 1)
  first:remove()
  local last = world:addDisplay(0, 0, 1, 1)
  last:setCamera(camera) equal(last:camera(), camera)
  fails("no display", world.draw, Mode7.new(), target)
end)

test("PGM files load", function()
  for _, file in ipairs({ "P5 2 1 255\n\10\255", "P5\r\n2 1\r\n255\r\n\10\255", "P5 2 1 65535 \10\10\255\255",
    "\239\187\191P2\r\n# a note\r\n2 1\r\n510\r\n20 510" }) do
    writeFile("a.pgm", file)
    local image = Image.load("a.pgm")
    equal({ image:pixel(0, 0), image:pixel(1, 0) }, { rgb(10, 10, 10), white })
  end
  for file, problem in pairs({ ["P5 9 9 255 x"] = "is cut short", ["P2 1 1 9 x"] = "has no number" }) do
    writeFile("bad.pgm", file)
    fails("bad.pgm: the PGM file " .. problem, Image.load, "bad.pgm")
  end
end)

test("a tint colours and fades a sprite", function()
  local world, display, _, target = scene()
  local sprite = world:addSprite(filled(4, 4, white), 10)
  sprite:setPosition(20, 0, 32)
  equal(sprite:tint(), white)
  sprite:setTint(rgb(255, 0, 0, 128))
  display:draw(target)
  equal(target:pixel(50, 70), rgb(128, 79, 0))
end)
