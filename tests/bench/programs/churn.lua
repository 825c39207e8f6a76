-- Keeps 300,000 objects alive and replaces 5,000 in each frame. Prints each frame's milliseconds.
-- With the argument "wait" it waits for each vblank instead, as a game does.
local waits = arg[1] == "wait"
local LIVE, REPLACED, FRAMES = 300000, 5000, 600

local function spawn(id)
  return { id = id, x = id % 480 + 0.5, y = id % 272 + 0.5, velocity = { x = 0.25, y = -0.5 }, life = 60 }
end

local objects, times, at = {}, {}, 0
for id = 1, LIVE do objects[id] = spawn(id) end
for frame = 1, FRAMES do
  local start = os.clock()
  for _ = 1, REPLACED do
    at = (at + 7919) % LIVE
    objects[at + 1] = spawn(at + frame)
  end
  times[frame] = 1000 * (os.clock() - start)
  if waits then screen.waitVblankStart() end
end
assert(#objects == LIVE)
if not waits then print(table.concat(times, "\n")) end
