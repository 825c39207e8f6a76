-- flags: --input fixtures/answers.txt
local function frame() return math.floor(os.clock() * 60) end
local function waitFor(wanted) screen.waitVblankStart(wanted - frame()) end
local red, blue = Color.new(200, 0, 0), Color.new(0, 0, 200)

test("a message counts frames, hides its press, and leaves both buffers as they were", function()
  equal({ System.buttonPressed(1), System.buttonPressed(0) }, { "non", 4 })
  screen:clear(red)
  screen.flip()
  screen:clear(blue)
  waitFor(100)
  System.message("Hello", 0)
  equal({ frame(), Controls.read():cross(), System.buttonPressed(1) }, { 130, false, "back" })
  equal(screen:pixel(240, 136), blue)
  screen.flip()
  equal(screen:pixel(240, 136), red)
end)

test("a question is answered by the pad, by keys or by text", function()
  waitFor(200)
  System.message("Sure?", 1)
  equal({ System.buttonPressed(1), System.buttonPressed(0) }, { "no", 2 })
  equal(System.msgDialog("Sure?", true), System.MSGDIALOG_RESULT_YES)
  equal(System.dialog("Sure?", true), System.MSGDIALOG_RESULT_BACK)
  equal(System.msgDialog("Sure?", true), System.MSGDIALOG_RESULT_NO)
end)

test("typing replaces the first text, and letters are no buttons", function()
  waitFor(300)
  equal(System.startOSK("Name", "Who?"), "Zoë # 1z")
end)

test("the pad alone edits text", function()
  waitFor(400)
  equal({ System.osk("Who?", "xyz") }, { "xyBb", System.OSK_RESULT_CHANGED })
end)

test("text may be cancelled, left alone, or held to digits", function()
  waitFor(500)
  equal({ System.osk("Who?", "me") }, { "me", System.OSK_RESULT_CANCELLED })
  equal({ System.osk("Who?", "me") }, { "me", System.OSK_RESULT_UNCHANGED })
  equal(System.osk("Age?", "", System.OSK_INPUTTYPE_LATIN_DIGIT), "12")
end)

test("dialogs are drawn over what the callback draws", function()
  local function behind(name, at)
    return function()
      screen:clear(blue)
      if frame() == at then golden(name, screen) end
    end
  end
  waitFor(600)
  System.msgDialog("A message that is long enough to need a second line of the dialog.\nSave?", true,
    behind("dialog-question", 615))
  System.osk("Your name", "", 0, behind("dialog-text", 635))
  fails("oops", System.msgDialog, "", false, function() error("oops") end)
end)
