-- flags: --seed 3723
test("the date and the time come in parts, on a clock of 12 hours", function()
  equal({ System.getDate(1), System.getDate(2), System.getDate(3) }, { 2020, 1, 1 })
  equal({ System.getTime(1), System.getTime(2), System.getTime(3), System.getTime(5) }, { 1, 2, 3, "pm" })
  fails("1 to 3 expected", System.getDate, 4)
end)

test("the processor's speed is only remembered", function()
  for set, speed in pairs({ [System.setLow] = 133, [System.setReg] = 266, [System.setHigh] = 333 }) do
    set()
    equal(System.getCpuSpeed(), speed)
  end
  System.setCpuSpeed(100)
  equal(System.getBusSpeed(), 50)
  System.setcpuspeed(222)
  System.autoCpu()
  System.sleep(40)
  equal({ System.autoCpu(), System.getCpuSpeed() }, { 40, 222 })
end)

test("the machine has nothing plugged in", function()
  System.memclean()
  System.LCDTimerDisable()
  System.LCDTimerEnable()
  equal({ System.LCDTimerGet(), System.usbState(1, 0), System.usbState(2, 1) }, { 0, 0, "Not Connected" })
  equal({ System.getModel(1), System.nickName(), System.playerVer(), System.madeby() },
    { "SLIM", "Player", "Vblank", "Vblank" })
  equal({ Hprm.read(), Hprm.headphone(), Hprm.remote(), Hprm.mic() }, { "", 0, 0, 0 })
  local pad = Controls.readPeek()
  equal({ pad:volup(), pad:voldown(), pad:screen(), pad:wlan() }, { false, false, false, false })
  equal({ Wlan.getSwitchState(), Wlan.getIP() }, { false })
  equal(System.sha1("abc"), "a9993e364706816aba3e25717850c26c9cd0d89d")
end)

test("what needs the firmware says so", function()
  for name in ([[UMD.init UMD.term UMD.ripISO Adhoc.init Adhoc.term Adhoc.shutdown
    Adhoc.connect Adhoc.send Adhoc.recv Adhoc.sendMessage Adhoc.initmatching
    Adhoc.termmatching Adhoc.creatmatching Adhoc.startmatching Wlan.startGameShare System.assign System.unassign
    System.usbDevFlash0 System.usbDevFlash1 System.usbDevFlash2 System.usbDevFlash3 System.startUMD System.usbDevUMD
    System.runeboot System.runeboot150 System.loadExec System.loadElf System.loadPrx System.loadPrxKernel
    System.stopPRX System.startSystemPrx System.startISO System.startPSX System.startUpdate System.webbrowser
    System.suspend System.shutdown
    System.homePopup System.setBrightness System.enableDisplay
    System.disableDisplay]]):gmatch("%S+") do
    fails(name .. ": unavailable on a desktop", loadstring(name .. "()"))
  end
end)

test("questions about the hardware have neutral answers", function()
  equal({ UMD.checkDisk(), UMD.getSize(), Adhoc.getState(), Adhoc.getMac() }, { 0, 0, 0, "00:00:00:00:00:00" })
  equal({ System.getapi(), System.getTachyon(), System.getBaryon(), System.getPommel() }, { 0, 0, 0, 0 })
  equal({ System.cfwVersion(), System.getVram() }, { "6.60", 2 ^ 21 })
  equal({ System.getVolume(), System.getBrightness() }, { 30, 100 })
end)

test("files are found, measured, copied and moved", function()
  System.createDirectory("box")
  writeFile("one.txt", "12345")
  System.copyFile("one.txt", "box/two.txt", 0)
  System.copyFile("one.txt", "ONE.TXT", 1)
  equal({ System.doesFileExist("one.txt"), System.doesFileExist("box"), System.doesDirExist("BOX") }, { 1, 0, 1 })
  System.copyFile("one.txt", "box", 1)
  equal({ System.doesFileExist("one.txt"), System.getFileSize("box/one.txt"), System.getDirSize("box") }, { 0, 5, 10 })
  fails("one.txt: No such file", System.copyFile, "one.txt", "box", 0)
  equal({ System.getFreeSpace("ms0:"), System.getDevSize("ms0:"), System.getTotalSize("ms0:") }, { 2^30, 2^30, 2^30 })
end)

test("a hard-coded place among Lua Player's applications is the game's folder", function()
  writeFile("here.txt", "found")
  equal(readFile("ms0:/PSP/GAME/luaplayer/Applications/My Game/here.txt"), "found")
  equal(io.open("Applications/My Game/here.txt"), nil)
  System.createDirectory("Applications")
  equal(io.open("/psp/game/luaplayer/Applications/My Game/here.txt"), nil)
end)

test("saved games are kept by their id", function()
  System.startGameSave("Slot", "Game", "Level 2", "a\0b", "../MINE")
  equal({ System.startGameLoad("../MINE"), System.startGameLoad("OTHER") }, { "a\0b", "" })
end)

test("a PBP file gives its pictures", function()
  Image.createEmpty(3, 2):save("icon.png")
  local icon = readFile("icon.png")
  writeFile("a.pbp", "\0PBP" .. string.pack("<I4I4I4", 1, 40, 40) .. string.pack("<I4", 40 + #icon):rep(6) .. icon)
  equal(System.getEboot("a.pbp", 1):width(), 3)
  fails("a.pbp: it has no picture 2", System.getEboot, "a.pbp", 2)
  fails("icon.png: not a PBP file", System.getEboot, "icon.png", 1)
end)

test("ZIP unpacks below a folder, and nowhere else", function()
  ZIP.extract("fixtures/pack.zip", "out", "")
  equal({ readFile("out/a.txt"), readFile("out/deep/er/b.txt") }, { "first", ("second"):rep(20) })
  fails("leads out of its folder", ZIP.extract, "fixtures/escaping.zip", "out", "")
  fails("system.lua: this is no zip", ZIP.extract, "system.lua", "out", "")
end)

test("Zip steps through an archive", function()
  Zip.open("fixtures/pack.zip")
  equal({ Zip.getNumberEntry(), Zip.getInfo()[1] }, { 2, { name = "a.txt", size = 5 } })
  equal({ Zip.goToFirstFile(), Zip.goToFile("none"), Zip.goToNextFile(), Zip.goToNextFile() },
    { true, false, true, false })
  Zip.extractCurrentFile(true, true)
  writeFile("a.txt", "mine")
  Zip.extract(false)
  equal({ readFile("a.txt"), System.getFileSize("b.txt"), System.getFileSize("deep/er/b.txt") }, { "mine", 120, 120 })
  Zip.extractOneFile("A.TXT")
  equal(readFile("a.txt"), "first")
  Zip.close()
  fails("no archive is open", Zip.extract)
end)
