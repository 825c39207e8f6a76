-- The title, the pause menu, rebinding and the ending.
local gui = require "vblank.gui"
local play = require "play"
local hex = Color.fromHex
local menus = {}

gui.theme.font = Font.createProportional(12)
gui.theme.accent, gui.theme.panel = hex "#ffb04a", hex "#15132bd8"

local function controls()
  gui.push(gui.controlsMenu {
    { "left", "Run left" }, { "right", "Run right" }, { "jump", "Jump" }, { "drop", "Drop through" },
  })
end

local function restart()
  gui.clear()
  play.start()
end

function menus.title()
  gui.push(gui.menu {
    title = "Ember",
    gui.label { text = "Carry the flame to the beacon. Arrows run, and Space jumps.", align = "center" },
    { "Play", gui.pop }, { "Controls", controls }, { "Quit", Engine.exit },
  })
end

function menus.pause()
  gui.push(gui.menu {
    title = "Paused", onBack = gui.pop,
    { "Go on", gui.pop }, { "Controls", controls }, { "Start again", restart }, { "Quit", Engine.exit },
  })
end

function menus.won()
  local score = math.max(0, 100 * play.sparks - 50 * play.falls + math.floor(600 - 5 * play.seconds))
  local saved = Config.load("ember")
  saved.best = math.max(tonumber(saved.best) or 0, score)
  Config.save("ember", saved)
  local text = "%d of %d sparks in %.1f s\nScore %d, best %d"
  gui.push(gui.menu {
    title = "The beacon burns",
    gui.label { text = text:format(play.sparks, play.allSparks, play.seconds, score, saved.best), align = "center" },
    { "Play again", restart }, { "Quit", Engine.exit },
  })
end

return menus
