-- Starts a LÖVE game. What is put in `love` here is the game's to replace.

---The engine's side of the boot, which calls the functions that this file adds to it.
---@type table<string, any>
local boot = ...
local love, unpack = love, unpack

---How many arguments each callback gets.
local EVENTS = {
  keypressed = 3, keyreleased = 2, textinput = 1, textedited = 3,
  mousemoved = 5, mousepressed = 5, mousereleased = 5, wheelmoved = 2,
  touchpressed = 6, touchreleased = 6, touchmoved = 6,
  joystickpressed = 2, joystickreleased = 2, joystickaxis = 3, joystickhat = 3, joystickadded = 1, joystickremoved = 1,
  gamepadpressed = 2, gamepadreleased = 2, gamepadaxis = 3,
  focus = 1, mousefocus = 1, visible = 1, resize = 2, displayrotated = 2,
  filedropped = 1, directorydropped = 1, threaderror = 2, lowmemory = 0,
}

local MODULES = [[
  audio data event font graphics image joystick keyboard math mouse physics sound system thread timer touch video window
]]

love.arg = {}

---@param all string[] The game's name, and then its arguments.
---@return string[]
function love.arg.parseGameArguments(all)
  return { unpack(all, 2) }
end

-- The engine shows an error itself unless a handler gives it a loop to run.
function love.errhand() end
love.errorhandler = love.errhand
local engineHandler = love.errhand

---@param thread any
---@param problem string
function love.threaderror(thread, problem)
  error(("Thread error (%s)\n\n%s"):format(tostring(thread), problem), 0)
end

function love.createhandlers()
  local handlers = { quit = function() end }
  for name, count in pairs(EVENTS) do
    handlers[name] = function(...)
      local callback = love[name]
      if callback then return callback(unpack({ ... }, 1, count)) end
    end
  end
  love.handlers = setmetatable(handlers, { __index = function(_, name) error("Unknown event: " .. name, 2) end })
end

---@return integer|string|nil status Set once the game is to end.
local function handleEvents()
  love.event.pump()
  for name, a, b, c, d, e, f in love.event.poll() do
    local isRefused = name == "quit" and love.quit and love.quit()
    if name == "quit" and not isRefused then return a or 0 end
    love.handlers[name](a, b, c, d, e, f)
  end
end

local function drawFrame()
  local graphics = love.graphics
  if not (graphics and graphics.isActive()) then return end
  graphics.origin()
  graphics.clear(graphics.getBackgroundColor())
  if love.draw then love.draw() end
  graphics.present()
end

---@return fun(): integer|string|nil frame
function love.run()
  if love.load then love.load(love.arg.parseGameArguments(arg), arg) end
  if love.timer then love.timer.step() end
  return function()
    local status = love.event and handleEvents()
    if status then return status end
    local seconds = love.timer and love.timer.step() or 0
    if love.update then love.update(seconds) end
    drawFrame()
  end
end

---@return table
local function defaultSettings()
  local modules = {}
  for name in MODULES:gmatch("%a+") do modules[name] = true end
  return {
    title = "Untitled", version = love._version, identity = false, appendidentity = false, gammacorrect = false,
    console = false, externalstorage = false, accelerometerjoystick = true,
    audio = { mic = false, mixwithsystem = true },
    modules = modules,
    window = {
      width = 800, height = 600, minwidth = 1, minheight = 1, resizable = false, borderless = false, centered = true,
      fullscreen = false, fullscreentype = "desktop", display = 1, vsync = 1, msaa = 0,
      highdpi = false, usedpiscale = true,
    },
  }
end

function boot.configure()
  local settings = defaultSettings()
  if love.filesystem.getInfo("conf.lua") then require("conf") end
  local worked, problem = true, nil
  if love.conf then worked, problem = pcall(love.conf, settings) end
  boot.version = tostring(settings.version)
  if not worked then error(problem, 0) end
  boot.apply(settings.identity, settings.appendidentity, settings.gammacorrect)
  love.createhandlers()
  local window = settings.modules.window and settings.window
  if window then
    love.window.setTitle(boot.title() or window.title or settings.title)
    love.window.setMode(window.width, window.height, window)
    if window.icon then love.window.setIcon(love.image.newImageData(window.icon)) end
  end
  -- `require` brings back a module that is switched off.
  for name in MODULES:gmatch("%a+") do
    local module = love[name]
    if module and not settings.modules[name] then
      love[name], package.loaded["love." .. name] = nil, nil
      package.preload["love." .. name] = function()
        love[name] = module
        return module
      end
    end
  end
end

---@type function?
local frame

function boot.turn()
  if frame then
    local status = frame()
    if status then boot.exit(status) end
  else
    frame = love.run() or boot.exit(0)
  end
end

function boot.quit()
  if love.quit then love.quit() end
end

---@param message string
function boot.fail(message)
  local handler = love.errorhandler ~= engineHandler and love.errorhandler or love.errhand
  local loop = handler and handler(message)
  boot.showError = type(loop) == "function" and loop or nil
end

function boot.turnError()
  local status = boot.showError()
  if status then boot.exit(status) end
end

---An error may have cut a frame short, and the time since is no frame's.
function boot.recover()
  local graphics = love.graphics
  if graphics then
    for _ = 1, graphics.getStackDepth() do graphics.pop() end
    graphics.setCanvas()
  end
  if love.timer then love.timer.step() end
end
