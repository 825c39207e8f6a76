-- A platformer: carry a flame through the cave, over lifts and hanging crates, and light the beacon.
local audio = require "audio"
local gui = require "vblank.gui"
local menus = require "menus"
local play = require "play"
local scenery = require "scenery"

function Engine.init()
  Controls.bind("left", { "key:left", "key:a", "gamepad:left", "gamepad:leftx-" })
  Controls.bind("right", { "key:right", "key:d", "gamepad:right", "gamepad:leftx+" })
  Controls.bind("jump", { "key:space", "key:z", "gamepad:cross" })
  Controls.bind("drop", { "key:down", "key:s", "gamepad:down", "gamepad:lefty+" })
  Controls.bind("pause", { "key:escape", "start" })
  Music.play(audio.tune)
  play.start()
  menus.title()
end

function Engine.update(dt)
  play.animate(dt)
  if gui.update(dt) then return end
  if Controls.pressed("pause") then return menus.pause() end
  play.update(dt)
  if play.wonFor and play.wonFor > 1.5 then menus.won() end
end

function Engine.draw()
  scenery.draw(play)
  gui.draw(screen)
end
