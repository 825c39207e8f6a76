local collide = require "vblank.collide"

test("shapes overlap, and touching is not enough", function()
  equal({ collide.boxes(0, 0, 8, 8, 7, 7, 8, 8), collide.boxes(0, 0, 8, 8, 8, 0, 8, 8) }, { true, false })
  equal({ collide.circles(0, 0, 3, 3, 4, 2.1), collide.circles(0, 0, 3, 3, 4, 2) }, { true, false })
  equal({ collide.circleBox(-3, -4, 5.1, 0, 0, 8, 8), collide.circleBox(-4, -4, 5, 0, 0, 8, 8) }, { true, false })
  equal({ collide.pointBox(0, 0, 0, 0, 8, 8), collide.pointBox(8, 0, 0, 0, 8, 8) }, { true, false })
end)

test("segments", function()
  equal({ collide.segments(0, 0, 8, 8, 0, 8, 8, 0) }, { 4, 4 })
  equal(collide.segments(0, 0, 3, 3, 0, 8, 8, 0), nil)
  equal({ collide.segmentBox(20, 4, 0, 4, 0, 0, 10, 10) }, { 10, 4 })
  equal(collide.segmentBox(20, 11, 0, 11, 0, 0, 10, 10), nil)
  equal({ collide.segmentCircle(0, 0, 9, 0, 5, 2, 3), collide.segmentCircle(0, 0, 9, 0, 13, 0, 3) }, { true, false })
end)

test("a hash finds what a plain search does, as items move, and empties", function()
  local hash, boxes = collide.newHash(16), {}
  local function any() return math.random(-90, 90), math.random(-90, 90), math.random(50), math.random(50) end
  for i = 0, 119 do
    boxes[i % 40 + 1] = { any() }
    hash:insert(i % 40 + 1, unpack(boxes[i % 40 + 1]))
    local wanted, x, y, width, height = {}, any()
    for item, box in ipairs(boxes) do
      if collide.boxes(x, y, width, height, unpack(box)) then wanted[#wanted + 1] = item end
    end
    equal(hash:query(x, y, width, height), wanted)
  end
  for _, item in ipairs(hash:items()) do hash:remove(item) end
  equal(hash.rows, {})
  fails("finite", hash.insert, hash, 1, 0, 0, math.huge, 1)
  fails("cell size", collide.newHash, 0)
end)

test("a hash draws its cells", function()
  local hash, image, red = collide.newHash(16), Image.createEmpty(32, 32), Color.new(255, 0, 0)
  hash:insert("a", 20, 20, 2, 2)
  hash:draw(image, red)
  equal({ image:pixel(16, 16) == red, image:pixel(0, 0) == red }, { true, false })
end)

test("masks meet only where both are solid", function()
  local image = Image.createEmpty(4, 4)
  image:drawLine(0, 0, 3, 3, Color.new(9, 9, 9))
  local mask = collide.newMask(image)
  equal({ collide.masks(mask, 0, 0, mask, -2, -2), collide.masks(mask, 0, 0, mask, 1, 0) }, { true, false })
end)

test("a box slides along walls at any speed", function()
  local map = Tilemap.new(8, 8, Image.createEmpty(16, 16), 16, 16)
  map:setSolid(3, 0, true)
  equal({ collide.slide(map, 0, 0, 10, 10, 900, 4) }, { 38, 4, true, false })
  equal({ collide.slide(map, 100, 0, 10, 10, -900, -1) }, { 64, 0, true, true })
  equal({ collide.slide(map, 0, 16, 16, 16, 70, 900) }, { 70, 112, false, true })
end)

test("polygons, which may be concave", function()
  local cup = { 0, 0, 4, 0, 4, 8, 12, 8, 12, 0, 16, 0, 16, 12, 0, 12 }
  equal({ collide.pointPolygon(2, 2, cup), collide.pointPolygon(8, 2, cup) }, { true, false })
  equal({ collide.circlePolygon(8, 2, 4, cup), collide.circlePolygon(8, 2, 4.1, cup) }, { false, true })
  equal({ { collide.segmentPolygon(20, 4, -9, 4, cup) }, { collide.segmentPolygon(8, 0, 8, 7, cup) } }, { { 16, 4 },
    {} })
  equal(collide.polygons(cup, collide.boxPolygon(4, 0, 8, 8)), false)
  equal(collide.polygons(cup, collide.boxPolygon(5, 1, 6, 6, 0.7)), true)
  equal({ collide.polygons(collide.boxPolygon(0, 0, 8, 8), collide.boxPolygon(6, 1, 8, 8)) }, { true, -2, 0 })
  equal(collide.placePolygon({ { x = 0, y = 0 }, { x = 1, y = 0 }, { x = 0, y = 1 } }, 5, 6), { 5, 6, 6, 6, 5, 7 })
  fails("point 2 has nan", collide.pointPolygon, 0, 0, { 0, 0, math.abs(0 / 0), 1, 2, 2 })
end)

test("random stars overlap when Box2D says so", function()
  local function star()
    local points, count, turn = {}, math.random(4, 9), math.random(0, 1) * 2 - 1
    for corner = 1, count do
      local angle, radius = turn * corner * 2 * math.pi / count, math.random(50, 400)
      points[2 * corner - 1], points[2 * corner] = radius * math.cos(angle), radius * math.sin(angle)
    end
    return collide.placePolygon(points, math.random(600), math.random(600), math.random() * 6)
  end
  for _ = 1, 100 do
    local judge, a, b = Physics2D.new(0, 0, 1), star(), star()
    judge:addPolygon(a)
    equal(collide.polygons(a, b), #judge:queryPolygon(b) == 1)
  end
end)
