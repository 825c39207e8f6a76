test("folders are made, listed, renamed and removed", function()
  System.createDirectory("Levels")
  System.createDirectory("levels")
  System.createDirectory("levels/B")
  writeFile("LEVELS\\a.txt", "12345")
  equal(System.listDirectory("levels"), {
    { name = ".", size = 0, directory = true },
    { name = "..", size = 0, directory = true },
    { name = "a.txt", size = 5, directory = false },
    { name = "B", size = 0, directory = true },
  })
  System.rename("levels/a.txt", "levels/A.TXT")
  System.removeFile("levels/b")
  System.removeDirectory("levels")
  equal({ System.listDirectory("levels")[3].name, #System.listDirectory("levels") }, { "A.TXT", 4 })
  System.removeFile("levels/a.txt")
  System.removeDirectory("levels/b")
  System.removeDirectory("levels")
  equal(System.listDirectory("levels"), nil)
end)

test("the current folder is a path on a memory stick", function()
  local home = System.currentDirectory()
  assert(home:find("^ms0:/PSP/GAME/[^/]+$"))
  equal(System.currentDirectory("fixtures"), home)
  System.currentDirectory("absent")
  equal(System.currentDirectory(), home .. "/fixtures")
  equal(readFile("../system.lua"), readFile(home .. "/system.lua"))
  System.currentDirectory(home)
  System.currentDirectory("..")
  equal(System.currentDirectory(), home)
  equal(System.listDirectory("ms0:/psp/game")[3].name, home:match("[^/]+$"))
end)

test("md5sum digests bytes", function()
  equal(System.md5sum("abc"), "900150983cd24fb0d6963f7d28e17f72")
  equal(System.md5sum("\255"), "00594fd4f42ba43fc1ca0427a0576295")
end)
