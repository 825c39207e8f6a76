-- Things that happen over time: timers, tweens, and scripts that wait. Time passes only in `update`.

local check = require "vblank.internal.check"
local easings = require "vblank.easing"

-- Sixty steps of 1/60 add up to a hair under a second.
local TOLERANCE = 1e-9

---A timer, a tween or a script.
---@class vblank.Job
---@field seconds number A timer's interval or a tween's length. It may be changed.
---@field elapsed number Since it started or last fired.
---@field count integer How often a timer has fired.
---@field name? string
---@field action? function What a timer calls, a tween calls at its end, or a script runs. It may be changed.
---@field package owner vblank.Tasks
---@field package status "running"|"paused"|"stopped"
---@field package advance fun(job: vblank.Job, dt: number)
---@field package begin? fun(job: vblank.Job)
---@field package [string] any
local Job = {}
Job.__index = Job

---@class vblank.Tasks
---@field package jobs vblank.Job[]
---@field package names table<string, vblank.Job>
local Tasks = {}
Tasks.__index = Tasks

local task = {}

---@return vblank.Tasks
function task.new()
  return setmetatable({ jobs = {}, names = {} }, Tasks)
end

---@return boolean
function Job:isRunning() return self.status == "running" end

---Whether it has ended or been stopped.
---@return boolean
function Job:isDone() return self.status == "stopped" end

function Job:stop() self.status = "stopped" end

function Job:pause()
  if self.status == "running" then self.status = "paused" end
end

function Job:resume()
  if self.status == "paused" then self.status = "running" end
end

---Runs it from the beginning, even if it has ended.
---@return vblank.Job self
function Job:restart()
  self.status, self.elapsed, self.count = "running", 0, 0
  if not self.isListed then
    self.isListed = true
    table.insert(self.owner.jobs, self)
  end
  if self.begin then self:begin() end
  return self
end

---Lets `tasks:find(name)` find it, and stops the job that had the name.
---@param name string
---@return vblank.Job self
function Job:named(name)
  local old = self.owner.names[name]
  if old and old ~= self then old:stop() end
  self.name, self.owner.names[name] = name, self
  return self
end

---@param owner vblank.Tasks
---@param job table
---@return vblank.Job
local function start(owner, job)
  if type(job.seconds) ~= "number" then error("the seconds must be a number, not " .. tostring(job.seconds), 2) end
  job.owner = owner
  return setmetatable(job, Job):restart()
end

---@param job vblank.Job
---@param dt number
local function advanceTimer(job, dt)
  job.elapsed = job.elapsed + dt
  while job.status == "running" and job.elapsed >= job.seconds - TOLERANCE do
    job.elapsed, job.count = job.elapsed - job.seconds, job.count + 1
    if job.count >= job.times then job:stop() end
    if job.action(job) == false then job:stop() end
    if job.seconds <= 0 then break end
  end
end

---@param seconds number
---@param action fun(job: vblank.Job)
---@return vblank.Job
function Tasks:after(seconds, action)
  return start(self, { advance = advanceTimer, seconds = seconds, action = action, times = 1 })
end

---@param seconds number 0 means at every update.
---@param action fun(job: vblank.Job): boolean? Returning false stops the timer.
---@param times? integer For ever if left out.
---@return vblank.Job
function Tasks:every(seconds, action, times)
  return start(self, { advance = advanceTimer, seconds = seconds, action = action, times = times or math.huge })
end

local function hasOperators(value)
  local metatable = getmetatable(value)
  return type(metatable) == "table" and metatable.__sub ~= nil
end

-- A plain table as a goal names fields within a field. A vector is replaced whole, as others may share it.
local function isNested(goal, from)
  return type(goal) == "table" and not hasOperators(goal) and not hasOperators(from)
end

-- A goal such as { y = 0 } for a vector keeps that vector's other field.
local function completed(goal, from)
  if type(goal) ~= "table" or type(from) ~= "table" or hasOperators(goal) then return goal end
  local whole = {}
  for name, value in pairs(from) do whole[name] = goal[name] or value end
  return setmetatable(whole, getmetatable(from))
end

local function startsOf(object, goals)
  local starts = {}
  for key, goal in pairs(goals) do
    local from = object[key] or error("the object has no field " .. tostring(key) .. " to tween", 3)
    if check.isColor(from) ~= check.isColor(goal) or isNested(goal) and type(from) ~= "table" then
      error(("the field %s cannot go from %s to %s"):format(tostring(key), tostring(from), tostring(goal)), 3)
    end
    starts[key] = isNested(goal, from) and startsOf(from, goal) or from
  end
  return starts
end

-- Without a part, it sets the goals exactly.
local function blend(object, starts, goals, part)
  for key, goal in pairs(goals) do
    local from = starts[key]
    if type(goal) == "number" then
      object[key] = part and from + (goal - from) * part or goal
    elseif isNested(goal, from) then
      blend(object[key], from, goal, part)
    elseif not part then
      object[key] = completed(goal, from)
    else
      object[key] = check.isColor(goal) and from:lerp(goal, part) or from + (completed(goal, from) - from) * part
    end
  end
end

---@param job vblank.Job
---@param dt number
local function advanceTween(job, dt)
  job.elapsed = job.elapsed + dt
  local isOver = job.elapsed >= job.seconds - TOLERANCE
  blend(job.object, job.starts, job.goals, not isOver and job.easing(job.elapsed / job.seconds))
  if not isOver then return end
  job:stop()
  if job.action then job.action(job) end
end

---Moves an object's fields to their goals.
---@param seconds number
---@param object table
---@param goals table<any, number|vblank.Vector|Color|table> A plain table has goals for that field's own fields.
---@param easing? string|vblank.Easing "linear" if left out.
---@param onDone? fun(job: vblank.Job)
---@return vblank.Job
function Tasks:tween(seconds, object, goals, easing, onDone)
  local curve = type(easing) == "function" and easing or easings[easing or "linear"]
  if not curve then error("there is no easing called " .. tostring(easing), 2) end
  local starts = startsOf(object, goals)
  return start(self, {
    advance = advanceTween, seconds = seconds, action = onDone,
    object = object, starts = starts, goals = goals, easing = curve,
  })
end

---@param job vblank.Job
---@param ... any
local function resumeScript(job, ...)
  local thread = job.thread
  local worked, problem = coroutine.resume(thread, ...)
  if thread == job.thread and coroutine.status(thread) == "dead" then job:stop() end
  if not worked then error(problem, 0) end
end

---@param job vblank.Job
---@param dt number
local function advanceScript(job, dt)
  job.elapsed = job.elapsed + dt
  resumeScript(job, dt)
end

---@param job vblank.Job
local function beginScript(job)
  job.thread = coroutine.create(job.action)
  resumeScript(job, table.unpack(job.arguments, 1, job.arguments.n))
end

---Starts a script, which runs at once as far as its first wait.
---@param script function
---@param ... any Passed to the script.
---@return vblank.Job
function Tasks:spawn(script, ...)
  return start(self, {
    advance = advanceScript, begin = beginScript, seconds = 0, action = script, arguments = table.pack(...),
  })
end

---@param name string
---@return vblank.Job?
function Tasks:find(name) return self.names[name] end

---Stops every job.
function Tasks:clear()
  for _, job in ipairs(self.jobs) do job:stop() end
  self.names = {}
end

---@param dt number Seconds.
function Tasks:update(dt)
  local jobs = self.jobs
  -- A job that is added on the way begins with the next update.
  for place = 1, #jobs do
    if jobs[place].status == "running" then jobs[place]:advance(dt) end
  end
  local kept = 0
  for place = 1, #jobs do
    local job = jobs[place]
    jobs[place], job.isListed = nil, job.status ~= "stopped"
    if job.isListed then
      kept = kept + 1
      jobs[kept] = job
    end
  end
end

---@return number dt
local function nextUpdate()
  if not coroutine.isyieldable() then error("only a script started by tasks:spawn can wait", 3) end
  return coroutine.yield()
end

---@param seconds number
function task.wait(seconds)
  repeat
    seconds = seconds - nextUpdate()
  until seconds <= TOLERANCE
end

---@param count? integer How many updates: 1 if left out.
function task.waitFrames(count)
  for _ = 1, count or 1 do nextUpdate() end
end

---@param condition vblank.Job|fun(): any A job to end, or a function to return true.
function task.waitUntil(condition)
  local isMet = type(condition) == "table" and function() return condition:isDone() end or condition
  while not isMet() do nextUpdate() end
end

return task
