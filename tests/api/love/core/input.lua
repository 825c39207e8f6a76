-- flags: --input fixtures/input.txt

local function eventsUntil(frame)
  local events = {}
  while love.timer.getTime() * 60 < frame do
    love.timer.sleep(1 / 60)
    love.event.pump()
    for name, a, b, c, d, e in love.event.poll() do
      local parts = { name }
      for _, value in ipairs { a, b, c, d, e } do
        parts[#parts + 1] = type(value) == "userdata" and "*" or tostring(value)
      end
      events[#events + 1] = table.concat(parts, " ")
    end
  end
  return events
end

test("a gamepad that is there from the start is listed while the game loads", function()
  local pad = love.joystick.getJoysticks()[1]
  equal({ pad:getName(), pad:isGamepad(), pad:getID() }, { "Some Pad", true, 1, 1 })
  equal({ pad:getAxisCount(), pad:getButtonCount(), pad:getHatCount(), pad:getConnectedIndex() }, { 6, 11, 1, 1 })
  equal({ #pad:getGUID(), pad:getDeviceInfo() }, { 32, 0, 0, 0 })
  equal({ pad:getGamepadMapping("dpleft") }, { "hat", 1, "l" })
  equal(pad:getGamepadMappingString(), love.joystick.getGamepadMappingString(pad:getGUID()))
  equal(pad:getGamepadMappingString():match("Some Pad,(a:b0).*(lefttrigger:a2)"), "a:b0")
  equal({ pad:isVibrationSupported(), pad:setVibration(1, 1), pad:getVibration() }, { false, false, 0, 0 })
  equal(eventsUntil(5), { "joystickadded *" })
end)

test("a key has its place and its meaning in the player's layout", function()
  equal(eventsUntil(15), { "keypressed return return false", "keypressed a q false", "textinput q" })
  local keyboard = love.keyboard
  equal({ keyboard.isDown("a"), keyboard.isDown("q"), keyboard.isScancodeDown("q") }, { true, false, true })
  equal({ keyboard.getKeyFromScancode("q"), keyboard.getScancodeFromKey("a") }, { "a", "q" })
end)

test("the last key repeats only when asked to, and text can be switched off", function()
  equal(eventsUntil(60), {})
  love.keyboard.setKeyRepeat(true)
  love.keyboard.setTextInput(false)
  equal(eventsUntil(64), { "keypressed a q true", "keypressed a q true" })
  love.keyboard.setKeyRepeat(false)
  equal(eventsUntil(75), { "keyreleased a q", "keyreleased return return", "keypressed space space false" })
end)

test("the mouse counts the clicks of a series", function()
  equal(eventsUntil(85), {
    "mousemoved 10 20 10 20 false", "mousepressed 10 20 2 false 1", "mousereleased 10 20 2 false 1",
    "mousepressed 10 20 2 false 2", "wheelmoved 0 -1", "mousemoved 10 20 -3 4 false",
  })
  local mouse = love.mouse
  equal({ mouse.isDown(1), mouse.isDown({ 1, 2 }), mouse.getPosition() }, { false, true, 10, 20 })
  mouse.setPosition(5000, 7.9)
  equal({ mouse.getX(), mouse.getY() }, { 799, 7 })
  mouse.setX(1)
  mouse.setY(2)
  mouse.setVisible(false)
  mouse.setGrabbed(true)
  mouse.setRelativeMode(true)
  equal({ mouse.isVisible(), mouse.isGrabbed(), mouse.getRelativeMode(), mouse.getPosition() },
    { false, true, true, 1, 2 })
  equal(mouse.newCursor("fixtures/dot.pgm", 9, 9):getType(), "image")
end)

test("a gamepad is a joystick too, and presses no keys", function()
  equal(eventsUntil(95), {
    "gamepadpressed * a", "joystickpressed * 1", "gamepadpressed * dpleft", "joystickhat * 1 l",
    "gamepadaxis * triggerright 0.75", "joystickaxis * 6 0.5",
  })
  local pad = love.joystick.getJoysticks()[1]
  equal({ pad:isDown(2, 1), pad:isGamepadDown("b"), pad:isGamepadDown("dpleft"), pad:getHat(1) },
    { true, false, true, "l" })
  equal({ pad:getGamepadAxis("triggerright"), pad:getAxis(6), pad:getAxes() }, { 0.75, 0.5, 0, 0, -1, 0, 0, 0.5 })
  equal(eventsUntil(105), { "joystickremoved *" })
  equal({ pad:isConnected(), pad:isDown(1), love.joystick.getJoystickCount() }, { false, false, 0 })
end)

test("mappings are kept, to be saved again", function()
  local joystick, guid = love.joystick, ("ab"):rep(16)
  joystick.loadGamepadMappings("# Pads\n" .. guid .. ",Pad,a:b0,dpup:b3,\n")
  equal(joystick.setGamepadMapping(guid, "dpup", "hat", 1, "u"), true)
  equal(joystick.saveGamepadMappings("pads.txt"), guid .. ",Pad,a:b0,dpup:h0.1,\n")
  equal(readFile("pads.txt"), joystick.getGamepadMappingString(guid) .. "\n")
end)

test("each finger has its own touch", function()
  equal(eventsUntil(115), {
    "touchpressed * 1 2 0 0", "touchpressed * 30 40 0 0", "touchmoved * 4 6 3 4", "touchreleased * 30 40 0 0",
  })
  local id = love.touch.getTouches()[1]
  equal({ #love.touch.getTouches(), love.touch.getPressure(id), love.touch.getPosition(id) }, { 1, 1, 4, 6 })
end)

test("only a resizable screen follows the window", function()
  equal(eventsUntil(125), { "focus false" })
  love.window.setMode(100, 100, { resizable = true, minheight = 50 })
  equal(eventsUntil(135), { "resize 300 200", "quit" })
  equal({ love.window.hasFocus(), (love.window.getMode()) }, { false, 300 })
end)

test("desktop fullscreen has the desktop's size", function()
  love.window.setFullscreen(true)
  equal({ love.window.getDesktopDimensions() }, { 1280, 720 })
  love.window.setFullscreen(false)
  love.window.setMode(64, 64, { fullscreen = true, fullscreentype = "exclusive" })
  equal(eventsUntil(137), { "resize 1280 720", "resize 300 200" })
  love.window.updateMode({ fullscreen = false })
  equal({ love.window.getFullscreen(), (love.window.getMode()) }, { false, 64 })
end)

test("the window remembers what it was told", function()
  local window = love.window
  window.setPosition(30, 40)
  window.setVSync(false)
  window.requestAttention()
  local icon = love.image.newImageData(2, 2)
  equal({ window.setIcon(icon), window.getIcon() == icon }, { true, true })
  window.maximize()
  equal({ window.isMaximized(), window.getVSync(), window.getNativeDPIScale(), window.getPosition() },
    { true, 0, 1, 30, 40, 1 })
  window.minimize()
  equal(window.isMinimized(), true)
  window.restore()
  window.close()
  equal({ window.isMinimized(), window.isOpen(), love.graphics.isActive() }, { false, false, false })
end)

test("with nobody to ask, a message takes its first answer and no address opens", function()
  equal(love.window.showMessageBox("Title", "Text", "info"), true)
  equal(love.window.showMessageBox("Title", "Text", { "One", "Two", enterbutton = 2 }), 2)
  equal(love.system.openURL("http://127.0.0.1/"), false)
end)
