-- flags: --input fixtures/devices.txt
local frame = 0
local function advanceTo(wanted)
  while frame < wanted do
    screen.waitVblankStart()
    screen.flip()
    frame = frame + 1
    Engine.events()
  end
end

test("a tap is pressed, down and released for one step", function()
  local function space() return { Keyboard.isDown("space"), Keyboard.pressed("space"), Keyboard.released("space") } end
  advanceTo(10)
  equal({ space(), space(), Keyboard.text() }, { { true, true, true }, { true, true, true }, " " })
  equal(Engine.events()[1], { type = "keydown", key = "space", isRepeat = false })
  advanceTo(11)
  equal({ space(), Keyboard.repeated("space") }, { { false, false, false }, false })
  fails("unknown key 'any'", Keyboard.isDown, "any")
end)

test("a held button repeats", function()
  Controls.setRepeat(0.25, 0.1)
  local repeats = {}
  for wanted = 20, 59 do
    advanceTo(wanted)
    if Controls.repeated("left") then repeats[#repeats + 1] = frame end
    equal({ Controls.isDown("left"), Controls.pressed("left") }, { true, frame == 20 })
  end
  equal(repeats, { 20, 35, 41, 47, 53, 59 })
  advanceTo(60)
  equal({ Controls.released("left"), Engine.events() }, { true, { { type = "buttonup", button = "left" } } })
end)

test("the mouse", function()
  Mouse.setVisible(false)
  Mouse.setRelative(true)
  advanceTo(70)
  equal({ Mouse.pressed("right"), Mouse.repeated("right"), Mouse.isDown(), Mouse.wheel() },
    { true, true, false, 0, -2 })
  equal(Engine.events()[2], { type = "mousedown", button = "right", x = 100, y = 50, isRepeat = false })
  advanceTo(71)
  equal({ { Mouse.position() }, { Mouse.delta() }, Mouse.released("right") }, { { 103, 46 }, { 3, -4 }, true })
  advanceTo(80)
  equal(Keyboard.text(), "Zo\195\169")
end)

test("a gamepad comes, works the pad too, and lets go as it leaves", function()
  equal({ Gamepad.list(), Gamepad.axis(2, "leftx"), Gamepad.isDown(2, "cross") }, { {}, 0, false })
  advanceTo(90)
  equal({ Gamepad.list(), Gamepad.name(2), Gamepad.axis(2, "leftx") }, { { 2 }, "Arcade Stick", -1 })
  equal({ Gamepad.pressed(2, "cross"), Gamepad.repeated(2, "cross"), Gamepad.rumble(2, 0.5) }, { true, true, false })
  equal({ Controls.isDown("cross"), Controls.stick() }, { true, -1, 0 })
  advanceTo(95)
  equal({ Gamepad.released(2, "cross"), Controls.isDown("cross"), Gamepad.list(), Gamepad.name(2) },
    { true, false, {} })
end)
