-- Starts a LÖVE game. What is put in `love` here is the game's to replace.

---The engine's side of the boot, which calls the functions that this file adds to it.
---@type table<string, any>
local boot = ...
local love = love

local EVENTS = [[
  keypressed keyreleased textinput textedited mousemoved mousepressed mousereleased wheelmoved
  touchpressed touchreleased touchmoved joystickpressed joystickreleased joystickaxis joystickhat
  gamepadpressed gamepadreleased gamepadaxis joystickadded joystickremoved focus mousefocus visible
  resize displayrotated filedropped directorydropped threaderror lowmemory
]]

local MODULES = [[
  audio data event font graphics image joystick keyboard math mouse physics sound system thread timer touch video window
]]

function love.createhandlers()
  local handlers = { quit = function() end }
  for name in EVENTS:gmatch("%a+") do
    handlers[name] = function(...)
      local callback = love[name]
      if callback then return callback(...) end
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
  if love.load then love.load({ unpack(arg) }, arg) end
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
  if package.searchpath("conf", "?.lua") then require("conf") end
  if love.conf then love.conf(settings) end
  love.createhandlers()
  local window = settings.modules.window and settings.window
  if window then
    love.window.setTitle(window.title or settings.title)
    love.window.setMode(window.width, window.height)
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
