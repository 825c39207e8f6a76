local easing = require "vblank.easing"
local task = require "vblank.task"

local function run(tasks, frames)
  for _ = 1, frames do tasks:update(1 / 60) end
end

test("timers fire on the frame, and a long step fires each one that it covers", function()
  local tasks, once = task.new(), 0
  tasks:after(1, function() once = once + 1 end)
  local steady = tasks:every(0.1, function() end)
  local limited = tasks:every(0.1, function() end, 3)
  local quitter = tasks:every(0, function(job) return job.count < 5 end)
  run(tasks, 59)
  equal(once, 0)
  run(tasks, 1)
  equal({ once, steady.count, limited.count, quitter.count }, { 1, 10, 3, 5 })
  tasks:update(1)
  equal({ once, steady.count }, { 1, 20 })
end)

test("a named timer pauses, resumes, restarts and is replaced", function()
  local tasks = task.new()
  local timer = tasks:every(0.5, function() end):named("beat")
  run(tasks, 20)
  tasks:find("beat"):pause()
  run(tasks, 60)
  equal({ timer.count, timer:isRunning() }, { 0, false })
  timer:resume()
  run(tasks, 10)
  equal(timer.count, 1)
  timer:stop()
  run(tasks, 1)
  timer:restart():restart()
  run(tasks, 60)
  equal(timer.count, 2)
  tasks:after(1, function() end):named("beat")
  equal(timer:isDone(), true)
end)

test("a tween follows its easing and ends exactly on its goal", function()
  local tasks, box, ended = task.new(), { x = 10 }, 0
  tasks:tween(1, box, { x = 110 }, "inQuad", function() ended = ended + 1 end)
  run(tasks, 30)
  near(box.x, 35, 1e-6)
  run(tasks, 40)
  equal({ box.x, ended }, { 110, 1 })
  fails("no field y", function() tasks:tween(1, box, { y = 1 }) end)
  fails("no easing called wobble", function() tasks:tween(1, box, { x = 1 }, "wobble") end)
end)

test("every easing goes from 0 to 1 without a jump", function()
  for _, curve in pairs(easing) do
    near(curve(0), 0, 1e-9)
    near(curve(1), 1, 1e-9)
    for step = 1, 1000 do near(curve(step / 1000), curve((step - 1) / 1000), 0.05) end
  end
end)

test("a script waits for seconds, frames, a condition and a job", function()
  local tasks, frame, times = task.new(), 0, {}
  local script = tasks:spawn(function(first)
    times[1] = first
    task.wait(0.5)
    times[2] = frame
    task.waitFrames(3)
    times[3] = frame
    task.waitUntil(function() return frame >= 40 end)
    times[4] = frame
    task.waitUntil(tasks:after(0.1, function() end))
    times[5] = frame
  end, "at once")
  for _ = 1, 60 do
    frame = frame + 1
    run(tasks, 1)
  end
  equal(times, { "at once", 30, 33, 40, 47 })
  equal(script:isDone(), true)
end)

test("a job may clear its own list", function()
  local tasks, late = task.new(), false
  tasks:after(0, function() tasks:clear() end)
  tasks:after(0, function() late = true end)
  run(tasks, 2)
  equal(late, false)
end)

test("errors reach the caller", function()
  local tasks = task.new()
  tasks:spawn(function() task.waitFrames() error("lost") end)
  fails("lost", function() run(tasks, 1) end)
  fails("only a script", function() task.wait(1) end)
  fails("must be a number", function() tasks:after(function() end, 1) end)
end)

test("colours, tables within tables and a part of a vector can be tweened", function()
  local tasks, place = task.new(), { x = 0, y = 1 }
  local lamp = { color = Color.new(0, 0, 0), place = place, speed = require "vblank.vector"(3, 4) }
  tasks:tween(1, lamp, { color = Color.new(200, 100, 0), place = { x = 10 }, speed = { y = 0 } })
  tasks:update(0.5)
  equal({ lamp.color, place, tostring(lamp.speed) }, { Color.new(100, 50, 0), { x = 5, y = 1 }, "(3, 2)" })
  tasks:update(0.5)
  equal({ lamp.color, place, tostring(lamp.speed) }, { Color.new(200, 100, 0), { x = 10, y = 1 }, "(3, 0)" })
  fails("color cannot go from", tasks.tween, tasks, 1, lamp, { color = 1 })
  fails("no field z", tasks.tween, tasks, 1, lamp, { place = { z = 1 } })
end)
