local m = love.math

local function randomNumbers(show, try)
  local generator = m.newRandomGenerator()
  show("default", generator:random(), generator:getState(), generator:getSeed())
  for _, seed in ipairs { 0, 1, 12345.9, -7, 2 ^ 40 + 3 } do
    m.setRandomSeed(seed)
    show("seeded", m.random(), m.random(6), m.random(-3, 3), m.random(1.5, 9), m.random(5, 1), m.getRandomSeed())
    show("normal", m.randomNormal(), m.randomNormal(2, 10), m.getRandomState())
  end
  generator:setSeed(5, 6)
  local mixed = 0
  for _ = 1, 20000 do mixed = (mixed * 3 + generator:random() * 2 ^ 52 % 1e9) % 1e12 end
  show("long run", mixed, generator:randomNormal(3), m.newRandomGenerator(9, 1):random())
  generator:setState("0x00000000000abcde")
  m.setRandomState(generator:getState())
  show("state", generator:random(), m.random())
  try("bad state", generator.setState, generator, "12")
  try("bad seed", m.setRandomSeed, 0 / 0)
end

local function noise(show)
  local generator = m.newRandomGenerator(3)
  for dimensions = 1, 4 do
    local mixed = 0
    for round = 1, 3000 do
      local at = {}
      for axis = 1, dimensions do
        at[axis] = round % 5 == 0 and generator:random(-9, 9) or generator:random() * 900 - 300
      end
      mixed = (mixed * 3 + math.floor(m.noise(unpack(at)) * 2 ^ 30)) % 1e12
    end
    show("noise", dimensions, mixed)
  end
end

local function polygons(show, try)
  local comb = { 0, 0, 50, 0, 50, 40, 40, 40, 35, 10, 25, 45, 15, 10, 10, 40, 0, 40 }
  local backwards = {}
  for at = #comb - 1, 1, -2 do
    table.insert(backwards, comb[at])
    table.insert(backwards, comb[at + 1])
  end
  show("triangles", m.triangulate(comb), m.triangulate(backwards), m.triangulate(0, 0, 0, 1, 0.1, 1))
  show("convex", m.isConvex(comb), m.isConvex(0, 0, 2, 0, 2, 2, 1, 2, 0, 2), m.isConvex(0, 0, 1, 1))
  try("two points", m.triangulate, 0, 0, 1, 1)
end

local function curves(show, try, roughly)
  local curve = m.newBezierCurve(1, 2, 30, 80, 60, -20, 100, 50)
  roughly("curve", curve:getDegree(), curve:getControlPointCount(), curve:evaluate(0.3))
  roughly("render", curve:render(2), #curve:render(), curve:renderSegment(0.2, 0.7, 2))
  roughly("parts", curve:getDerivative():render(0), curve:getSegment(0.25, 0.8):render(0))
  curve:translate(3, 4)
  curve:rotate(0.5, 10, 20)
  curve:scale(2, 1, 1)
  roughly("moved", curve:render(0), curve:getControlPoint(-1))
  for _, index in ipairs { -1, 1, 7, 10, 0, -12 } do curve:insertControlPoint(index, index, index) end
  curve:setControlPoint(13, 9, 9)
  curve:removeControlPoint(2)
  roughly("edited", curve:render(0))
  try("past the end", curve.evaluate, curve, 2)
  show("empty", m.newBezierCurve({}):getControlPointCount())
end

local function transforms(show, _, roughly)
  local transform = m.newTransform(10, 20, 0.5, 2, 3, 4, 5, 0.1, 0.2)
  roughly("placed", transform:getMatrix())
  transform:translate(1, 2):rotate(1):scale(2):shear(0.3, 0.4):apply(m.newTransform(5, 6))
  roughly("point", transform:transformPoint(7, 8))
  roughly("back", transform:inverseTransformPoint(7, 8))
  roughly("product", (transform:clone() * m.newTransform(1, 1, 2):inverse()):transformPoint(3, 4))
  show("set", transform:setTransformation(1, 2):isAffine2DTransform(), transform:getMatrix())
  local rows = { { 1, 2, 3, 4 }, { 5, 6, 7, 8 }, { 9, 10, 11, 12 }, { 13, 14, 15, 16 } }
  show("rows", transform:setMatrix(rows):isAffine2DTransform(), transform:getMatrix())
  show("columns", transform:setMatrix("column", transform:getMatrix()):getMatrix())
  show("reset", transform:reset():transformPoint(1, 2))
end

return function(show, try, roughly)
  for _, part in ipairs { randomNumbers, noise, polygons, curves, transforms } do part(show, try, roughly) end
  roughly("gamma", m.gammaToLinear(0.02, 0.5, 2, 0.5))
  roughly("linear", m.linearToGamma({ 0.001, 0.5, 0.9 }))
  show("to bytes", m.colorToBytes(0.5, -1, 2))
  show("from bytes", m.colorFromBytes({ 127.6, 0, 300, 51 }))
end
