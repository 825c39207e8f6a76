-- flags: --input fixtures/pad.txt
local function readAt(frame)
  screen.waitVblankStart(frame - math.floor(os.clock() * 60))
  return Controls.read()
end

test("each button has its method and its mask", function()
  local c = Controls
  local buttons = {
    { c.select, c.selectMask, 0x1 }, { c.start, c.startMask, 0x8 }, { c.up, c.upMask, 0x10 },
    { c.right, c.rightMask, 0x20 }, { c.down, c.downMask, 0x40 }, { c.left, c.leftMask, 0x80 },
    { c.l, c.ltriggerMask, 0x100 }, { c.r, c.rtriggerMask, 0x200 }, { c.triangle, c.triangleMask, 0x1000 },
    { c.circle, c.circleMask, 0x2000 }, { c.cross, c.crossMask, 0x4000 }, { c.square, c.squareMask, 0x8000 },
    { c.home, c.homeMask, 0x10000 }, { c.hold, c.holdMask, 0x20000 }, { c.note, c.noteMask, 0x800000 },
  }
  for pressed, button in ipairs(buttons) do
    local pad = readAt(9 + pressed)
    equal({ pad:buttons(), button[2] }, { button[3], button[3] })
    for asked, other in ipairs(buttons) do equal(other[1](pad), asked == pressed) end
  end
end)

test("a press shorter than a frame is seen once", function()
  equal({ readAt(42):cross(), Controls.read():cross() }, { true, false })
end)

test("keys work the buttons and the stick", function()
  local pad = readAt(50)
  equal({ pad:cross(), pad:start(), pad:analogX(), pad:analogY() }, { true, true, -128, 0 })
  assert(pad ~= readAt(56) and pad ~= Color.new(0, 0, 0))
end)

test("readings compare by buttons, whatever the stick", function()
  local centred, moved = readAt(58), readAt(60)
  equal({ moved:analogX(), moved:analogY(), centred == moved, tostring(moved) }, { 30, -128, true, "Controls (0)" })
end)
