local thread = love.thread

local WORKER = [[
  require "love.timer"
  local jobs, answers, offset = ...
  leaked = true
  local counter = require "counter"
  local next = coroutine.wrap(function() while true do coroutine.yield(jobs:demand()) end end)
  for job in next do
    if job == "stop" then break end
    love.timer.sleep(0.01)
    answers:push { sum = job[1] + job.more[1] + offset, count = counter(), sawGame = fromGame }
  end
]]

return function(show, try)
  love.filesystem.write("counter.lua", "local n = 0 return function() n = n + 1 return n end")
  rawset(_G, "fromGame", require("counter")())
  local jobs, answers, worker = thread.newChannel(), thread.getChannel("answers"), thread.newThread(WORKER)
  show("before", worker:isRunning(), worker:start(jobs, answers, 100), worker:isRunning(),
    answers == thread.getChannel("answers"))
  local job = { 1, more = { 2 } }
  local id = jobs:push(job)
  job[1] = 50
  show("demanded", answers:demand(), jobs:hasRead(id), jobs:supply(job))
  while not answers:peek() do end
  show("polled", answers:getCount(), answers:pop(), answers:pop(), answers:demand(0.02), rawget(_G, "leaked"))
  jobs:push("stop")
  worker:wait()
  show("after", worker:isRunning(), worker:getError(), jobs:supply(false, 0.02), jobs:peek())
  show("atomic", jobs:performAtomic(function(channel, value) channel:clear() return channel:push(value),
    channel:pop() end, "a"))
  try("a function", jobs.push, jobs, print)

  love.filesystem.write("failing.lua",
    "love.thread.getChannel('data'):push(love.filesystem.newFileData('x', 'y')) error('oh', 0)")
  local failing = thread.newThread("failing.lua")
  failing:start()
  failing:wait()
  show("failed", failing:getError():match("^%a+"), thread.getChannel("data"):pop():getString())
  for name, which, problem in love.event.poll() do
    if name == "threaderror" then show(name, which == failing, problem == failing:getError()) end
  end
end
