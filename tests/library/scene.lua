local scene = require "vblank.scene"
local RED, BLUE = Color.new(255, 0, 0), Color.new(0, 0, 255)

local function checks()
  local image = Image.createEmpty(16, 16)
  image:clear(Color.new(255, 255, 255))
  image:fillRect(0, 0, 8, 8, RED)
  image:fillRect(8, 8, 8, 8, BLUE)
  return image
end

test("transforms pass down the tree", function()
  local parent = scene.new({ x = 100, y = 50, angle = math.pi / 2, scaleX = 2, scaleY = 2 })
  local child = parent:add(scene.rectangle(10, 4, { x = 10 }))
  for index, wanted in ipairs({ 92, 70, 8, 20 }) do near(select(index, child:bounds()), wanted, 1e-9) end
  equal({ child:contains(95, 80), child:contains(105, 80) }, { true, false })
  assert(child:overlaps(scene.rectangle(5, 5, { x = 90, y = 68 })))
  assert(not child:overlaps(scene.rectangle(5, 5)))
end)

test("pick finds what is drawn in front", function()
  local root, target = scene.rectangle(4, 4), Image.createEmpty(4, 4)
  local front = root:add(scene.rectangle(4, 4, { z = 2, color = RED }))
  local middle = root:add(scene.rectangle(4, 4, { color = BLUE }))
  root:add(scene.rectangle(4, 4, { z = -1 }))
  root:draw(target)
  assert(root:pick(1, 1) == front and target:pixel(1, 1) == RED)
  front.visible = false
  assert(root:pick(1, 1) == middle)
  middle:remove()
  assert(root:pick(1, 1) == root and root:pick(9, 9) == nil)
end)

test("nodes may leave during an update", function()
  local root, visits = scene.new(), 0
  local function leave(node)
    visits = visits + 1
    node:remove()
  end
  for _ = 1, 3 do root:add(scene.new({ onUpdate = leave })) end
  root:add(scene.new({ name = "mover", speedX = 10 }))
  root:add(scene.new({ name = "still", speedX = 10, paused = true }))
  root:update(0.5)
  equal({ visits, #root.children, root:find("mover").x, root:find("still").x }, { 3, 2, 5, 0 })
end)

test("mistakes are named", function()
  local root, image = scene.new(), checks()
  fails("inside itself", root.add, root:add(scene.new()), root)
  fails("must be a node", root.add, root, image)
  fails("needs an image", scene.image)
  fails("there are 3 numbers", screen.drawMesh, screen, image, { 1, 2, 3 })
  fails("whole triangles", screen.drawMesh, screen, image, { 1, 2, 3, 4 })
  fails("no corner 2", screen.drawMesh, screen, image, { 1, 2, 3, 4 }, { 1, 1, 2 })
end)

test("every kind of node draws", function()
  local root, target, image = scene.new(), Image.createEmpty(200, 100), checks()
  target:clear(Color.new(30, 40, 50))
  root:add(scene.image(image, { x = 24, y = 24, anchorX = 0.5, anchorY = 0.5, angle = 0.5, scaleX = 2, scaleY = 2 }))
  root:add(scene.image(image, { x = 52, y = 8, region = { x = 4, y = 4, width = 8, height = 8 } }))
  root:add(scene.sprite(Sprite.new(image, 8, 8), { x = 52, y = 24 }))
  local group = root:add(scene.new({ x = 72, y = 8, alpha = 0.7, blend = "add" }))
  group:add(scene.rectangle(30, 24, { color = RED }))
  group:add(scene.rectangle(30, 24, { x = 14, y = 10, color = BLUE }))
  root:add(scene.mesh(image, { 0, 0, 0, 0, 50, 10, 16, 0, 60, 40, 16, 16, -5, 30, 0, 16 },
    { x = 132, y = 4, triangles = { 1, 2, 3, 1, 3, 4 } }))
  root:add(scene.text(Font.create8x8(), "Centred\ntext", { x = 100, y = 64, anchorX = 0.5, align = "center" }))
  root:update(0.35)
  root:draw(target)
  golden("library-scene", target)
end)

test("rotated nodes overlap by their outlines, not by the boxes around them", function()
  local plank = scene.rectangle(100, 4, { angle = math.pi / 4, scaleY = -1 })
  equal({ plank:overlaps(scene.rectangle(9, 9, { x = 50 })), plank:overlaps(scene.rectangle(9, 9, { x = 6 })) },
    { false, true })
  equal(scene.rectangle(9, 9):overlaps(scene.rectangle(9, 9, { x = 9 })), false)
  local wedge = scene.rectangle(20, 20, { x = 5, polygon = { 0, 0, 20, 20, 0, 20 } })
  equal({ wedge:contains(20, 2), wedge:contains(8, 15), wedge:outline() }, { false, true, { 5, 0, 25, 20, 5, 20 } })
end)
