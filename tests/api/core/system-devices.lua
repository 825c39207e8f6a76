test("headless, the machine is on mains power and has no battery", function()
  equal({ System.powerIsPowerOnline(), System.powerIsBatteryExist() }, { true, false })
  equal({ System.powerIsBatteryCharging(), System.powerIsLowBattery() }, { false, false })
  equal({ System.powerGetBatteryLifePercent(), System.powerGetBatteryChargingStatus() }, { 100, 0 })
  equal({ System.powerGetBatteryLifeTime(), System.powerGetBatteryTemp(), System.powerGetBatteryVolt() }, { 0, 0, 0 })
end)

test("calls without meaning on a desktop succeed", function()
  equal({ pcall(System.usbDiskModeActivate), pcall(System.usbDiskModeDeactivate), (pcall(System.powerTick)) }, {
    true, true, true,
  })
end)

test("free memory falls by what an image takes", function()
  local before = System.getFreeMemory()
  local image = Image.createEmpty(4096, 4096)
  near(before - System.getFreeMemory(), image:width() * image:height() * 4, 12 * 2 ^ 20)
end)

test("a port with nothing attached is silent", function()
  fails("not initialized", System.sioRead)
  System.sioInit(9600)
  System.sioWrite("lost")
  equal(System.sioRead(), "")
end)
