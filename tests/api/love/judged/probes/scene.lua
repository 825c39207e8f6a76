-- What the physics probes share.
local p, scene = love.physics, {}

love.setDeprecationOutput(false)

---Gives the body and the fixture, which both have the name as their user data.
function scene.add(world, name, kind, x, y, shape)
  local body = p.newBody(world, x, y, kind)
  local fixture = p.newFixture(body, shape or p.newRectangleShape(20, 20))
  body:setUserData(name)
  fixture:setUserData(name)
  return body, fixture
end

function scene.run(world, steps)
  for _ = 1, steps do world:update(1 / 60) end
end

---For what a simulation gives, in which LÖVE's single precision shows.
function scene.tenths(...)
  local numbers = { ... }
  for at, number in ipairs(numbers) do numbers[at] = math.floor(number * 10 + 0.5) / 10 + 0 end
  return numbers
end

function scene.names(list)
  local names = {}
  for at, item in ipairs(list) do
    if item:type() == "Contact" then
      local a, b = item:getFixtures()
      names[at] = a:getUserData() .. "+" .. b:getUserData()
    else
      names[at] = item:getUserData()
    end
  end
  return table.concat(names, " ")
end

return scene
