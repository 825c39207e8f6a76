-- Draws each scene for one frame, and saves it as NAME.png. Arguments choose scenes by their names.
local GROUPS = { "shapes", "images", "targets", "objects", "text", "shaders" }

local g = love.graphics
local scenes = {}

function love.load(names)
  local wanted = " " .. table.concat(names, " ") .. " "
  for _, group in ipairs(GROUPS) do
    require("groups." .. group)(function(name, draw)
      if #names == 0 or wanted:find(" " .. name .. " ", 1, true) then
        scenes[#scenes + 1] = { name = name, draw = draw }
      end
    end)
  end
end

function love.draw()
  local scene = table.remove(scenes, 1)
  if not scene then return love.event.quit() end
  g.clear(0.1, 0.15, 0.25)
  scene.draw()
  g.reset()
  g.captureScreenshot(scene.name .. ".png")
end
