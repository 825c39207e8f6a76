local window, keyboard, mouse, joystick, system = love.window, love.keyboard, love.mouse, love.joystick, love.system

local function windows(show, try)
  local function mode()
    local width, height, flags = window.getMode()
    return width, height, flags.resizable, flags.borderless, flags.minwidth, flags.fullscreen, flags.fullscreentype
  end
  show("configured", window.getTitle(), mode())
  show("set", window.setMode(200, 100, { resizable = true, minwidth = 50 }), mode())
  show("updated", window.updateMode(240, 120, { borderless = true }), mode())
  show("set again", window.setMode(320, 200), mode())
  try("odd type", window.setMode, 320, 200, { fullscreentype = "whole" })
  window.setTitle("né")
  window.setDisplaySleepEnabled(true)
  show("told", window.getTitle(), window.isDisplaySleepEnabled(), window.getIcon(), window.getFullscreen())
  show("open", window.isOpen(), window.isVisible(), window.isMaximized(), window.isMinimized())
  show("pixels", window.getDPIScale(), window.toPixels(3), window.getDisplayCount(), window.fromPixels(4, 5))
  show("area", window.getSafeArea())
  show("kinds", type(window.getDisplayName(1)), type(window.getDisplayOrientation()), type(window.hasFocus()),
    type(window.hasMouseFocus()), type(window.getFullscreenModes()[1].width))
end

return function(show, try)
  windows(show, try)
  show("keys", keyboard.isDown("a", "kp+", "return",
    "\\", "f13", "!"), keyboard.isScancodeDown({ "nonus#", "[" }), keyboard.isDown())
  try("no such key", keyboard.isDown, "enter")
  show("layout", keyboard.getKeyFromScancode("w"), keyboard.getScancodeFromKey("space"))
  show("typing", keyboard.hasKeyRepeat(), keyboard.hasTextInput(), keyboard.hasScreenKeyboard())
  show("mouse", mouse.isDown(1, 2), mouse.isVisible(), mouse.isGrabbed(), mouse.getRelativeMode(), mouse.getCursor(),
    mouse.isCursorSupported())
  mouse.setCursor(mouse.getSystemCursor("hand"))
  show("cursor", mouse.getCursor():getType(), mouse.getCursor() == mouse.getSystemCursor("hand"))
  show("nothing", love.touch.getTouches(), joystick.getJoysticks(), joystick.getJoystickCount())
  try("no such finger", love.touch.getPosition, 1)
  try("no mappings", joystick.loadGamepadMappings, "none.txt")
  system.setClipboardText("né")
  show("system", system.getOS(), system.getClipboardText(), system.hasBackgroundMusic(), system.vibrate(),
    system.getProcessorCount() > 0, type((system.getPowerInfo())))
end
