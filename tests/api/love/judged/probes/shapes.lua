local p = love.physics

local function meters(show, try)
  show("default", p.getMeter())
  local ball = p.newCircleShape(15)
  p.setMeter(64.5)
  show("changed", p.getMeter(), ball:getRadius())
  try("tiny", p.setMeter, 0.5)
  p.setMeter(30)
end

local function common(roughly, shape)
  roughly(shape:type(), shape:getType(), shape:typeOf("Shape"), shape:getRadius(), shape:getChildCount())
  roughly("inside", shape:testPoint(10, 10, 0.5, 14, 16), shape:testPoint(10, 10, 0.5, 90, 16))
  roughly("box", shape:computeAABB(5, 6, 0.25))
  roughly("mass", shape:computeMass(2))
  roughly("hit", shape:rayCast(-60, 3, 90, 17, 1, 1, 2, 0.3))
  roughly("short", shape:rayCast(-60, 3, 90, 17, 0.1, 1, 2, 0.3))
end

local function polygons(show, try, roughly)
  show("rectangle", p.newRectangleShape(100, 7):getPoints())
  roughly("turned", p.newRectangleShape(4, 5, 20, 10, 1):getPoints())
  show("hull", p.newPolygonShape(0, 0, 30, 30, 15, 10, 0, 30, 30, 0, 30, 0.01):getPoints())
  show("list", p.newPolygonShape({ "3", 1, -20, 40, 17, 33 }):getPoints())
  show("flat", p.newRectangleShape(0, 9):getPoints())
  show("valid", p.newRectangleShape(3, 4):validate(), p.newRectangleShape(-3, 4):validate())
  try("two points", p.newPolygonShape, 0, 0, 1, 1)
  try("nine points", p.newPolygonShape, { 0, 0, 9, 1, 9, 2, 9, 3, 9, 4, 9, 5, 9, 6, 9, 7, 0, 8 })
  try("on a line", p.newPolygonShape, 0, 0, 30, 0, 60, 0)
  try("no y", p.newPolygonShape, 0, 0, 30, 0, 60, 9, 1)
  try("three sizes", p.newRectangleShape, 1, 2, 3)
  try("two radii", p.newCircleShape, 1, 2)
end

local function lines(show, try)
  local edge = p.newEdgeShape(1, 2, 30, 40)
  local open, loop = p.newChainShape(false, 0, 0, 30, 0, 30, 40), p.newChainShape(true, { 0, 0, 30, 0, 30, 40 })
  for _, line in ipairs { edge, open, loop, open:getChildEdge(1), loop:getChildEdge(3) } do
    show("points", line:getPoints())
    show("ends", { line:getPreviousVertex() }, { line:getNextVertex() })
    line:setPreviousVertex(-5, 6)
    line:setNextVertex(70, 80)
    show("set", { line:getPreviousVertex() }, { line:getNextVertex() })
    line:setPreviousVertex()
    show("forgotten", line:getPreviousVertex())
  end
  show("chain", open:getVertexCount(), loop:getVertexCount(), loop:getPoint(3))
  show("second edge", loop:computeAABB(0, 0, 0, 2))
  try("no such point", open.getPoint, open, 4)
  try("no such edge", open.getChildEdge, open, 3)
  try("repeat", p.newChainShape, false, 0, 0, 0, 0.1, 9, 9)
  try("short loop", p.newChainShape, true, 0, 0, 9, 9)
  try("closed twice", p.newFixture, p.newBody(p.newWorld()), p.newChainShape(true, 0, 0, 9, 0, 9, 9, 0, 0))
end

local function fixtures(show, try, roughly)
  local world = p.newWorld()
  local body, ball = p.newBody(world, 100, 200, "dynamic"), p.newCircleShape(3, 4, 10)
  local fixture = p.newFixture(body, ball, 2)
  ball:setRadius(20)
  ball:setPoint(7, 8)
  local own = fixture:getShape()
  show("a copy", own == ball, own == fixture:getShape(), own:getRadius(), ball:getRadius(), ball:getPoint())
  own:setRadius(12)
  show("follows", fixture:testPoint(114, 204), fixture:getType(), fixture:getBody() == body)
  roughly("mass", fixture:getMassData())
  roughly("box", fixture:getBoundingBox())
  roughly("hit", fixture:rayCast(0, 200, 300, 200, 1))
  show("defaults", fixture:getFriction(), fixture:getRestitution(), fixture:getDensity(), fixture:isSensor())
  fixture:setFriction(0.7)
  fixture:setRestitution(1.1)
  fixture:setDensity(5)
  fixture:setSensor(true)
  show("set", fixture:getFriction(), fixture:getRestitution(), fixture:getDensity(), fixture:isSensor())
  try("negative density", fixture.setDensity, fixture, -1)

  show("filter", { fixture:getCategory() }, { fixture:getMask() }, fixture:getGroupIndex(), fixture:getFilterData())
  fixture:setCategory(16, 2)
  fixture:setMask { 3, 5.5 }
  fixture:setGroupIndex(40000)
  show("set", { fixture:getCategory() }, { fixture:getMask() }, fixture:getGroupIndex(), fixture:getFilterData())
  fixture:setFilterData(65541, -2, -3)
  show("bits", { fixture:getCategory() }, { fixture:getMask() }, fixture:getFilterData())
  fixture:setMask()
  show("no mask", fixture:getMask())
  try("category 17", fixture.setCategory, fixture, 17)

  local wall = p.newFixture(p.newBody(world, 160, 190), p.newRectangleShape(20, 50))
  roughly("distance", p.getDistance(fixture, wall))
  try("flat wall", p.newFixture, wall:getBody(), p.newRectangleShape(0, 50))
  body:setActive(false)
  try("inactive box", fixture.getBoundingBox, fixture)
end

return function(show, try, roughly)
  meters(show, try)
  for _, shape in ipairs {
    p.newCircleShape(3, 4, 20), p.newRectangleShape(2, 3, 40, 30, 0.1), p.newPolygonShape(-9, -20, 50, 4, 3, 33),
    p.newEdgeShape(4, -30, 9, 40), p.newChainShape(false, 4, -30, 9, 40, 50, 50),
  } do common(roughly, shape) end
  polygons(show, try, roughly)
  lines(show, try)
  fixtures(show, try, roughly)
end
