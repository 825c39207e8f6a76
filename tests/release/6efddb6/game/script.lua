-- Draws all that it finds stored, so that one picture shows whether it came through whole.
local progress = Config.load("progress")
local file = io.open("ms0:/note.txt")
local note = file and file:read("*a") or "none"
local visits = (progress.visits or 0) + 1
local x, jumps, typed, stars = 10, 0, "", {}

local function describe(value)
  if type(value) ~= "table" then return (tostring(value):gsub("[%c\128-\255]", string.byte)) end
  local parts = {}
  for key, item in pairs(value) do parts[#parts + 1] = describe(key) .. "=" .. describe(item) end
  table.sort(parts)
  return "{" .. table.concat(parts, " ") .. "}"
end

print(describe(progress), note, screen:width(), screen:height())
Config.save("progress", {
  visits = visits,
  name = "José",
  raw = "\0\255",
  price = "$5",
  list = { 1.5, true, { far = math.huge } },
  [7] = "seven",
  [false] = -0.25,
})
assert(io.open("ms0:/note.txt", "w")):write("visit ", visits):close()

function Engine.update(dt)
  if Controls.isDown("right") then x = x + 90 * dt end
  if Controls.pressed("cross") then jumps = jumps + 1 end
  typed = typed .. Keyboard.text()
  stars[#stars + 1] = { math.random(160), math.random(60, 119) }
end

function Engine.draw()
  local white = Color.new(255, 255, 255)
  for _, star in ipairs(stars) do screen:fillRect(star[1], star[2], 2, 2, white) end
  screen:fillRect(x, 50, 8, 8, Color.new(255, 0, 0))
  screen:print(0, 0, note .. " " .. visits, white)
  screen:print(0, 10, jumps .. " " .. typed .. " " .. table.concat({ Mouse.position() }, ","), white)
  screen:print(0, 20, tostring(progress.name) .. " " .. tostring(Timer.new():time() >= 0), white)
end
