local function evaluate(source, ...)
  return assert(loadstring(source))(...)
end

test("an unknown escape is the character itself", function()
  equal(evaluate([[return "a\.b\ \%\xyz\user\\\65\x41\u{41}"]]), "a.b %xyzuser\\AAA")
  equal(evaluate("return [[\\.]] -- it's \\."), "\\.")
end)

test("a vararg function has `arg`, unless it uses `...`", function()
  equal(evaluate("local function f(a, ...) return arg end return f(1, 2, nil)"), { 2, n = 2 })
  equal(evaluate("local function f(...) if true then return function() return arg[1] end end end return f(7)()"), 7)
  equal(evaluate("local function f(...) local _ = ... return arg end return f(1)"), arg)
  equal(evaluate("local function f(arg, ...) return arg end return f(1, 2)"), 1)
  equal(evaluate("local function f(...)\n(arg[1])() end local ran f(function() ran = true end) return ran"), true)
end)

test("older syntax", function()
  equal(evaluate("local t = { goto = 1 } local goto = t.goto if goto then return t['goto'] + goto end"), 2)
  equal(evaluate("for i = 1, 3do if i == 2and true then return i end end"), 2)
  equal(evaluate("--[[ outer [[ inner ]] still outer ]] return [[a[[b]]c]]"), "a[[b]]c")
  equal(evaluate("goto done do return 1 end ::done:: return 2"), 2)
  equal(evaluate("goto --[[ on ]] done\ndo return 1 end ::done:: return 2"), 2)
end)

test("a rule of dashes after goto, or headers that never close, do not stall loading", function()
  equal(evaluate("local goto " .. ("-"):rep(99) .. " note\n= 2 return goto"), 2)
  equal(loadstring(("function "):rep(1e5)), nil)
  equal(loadstring("function " .. ("--[[\n"):rep(1e5)), nil)
end)

test("script files in any encoding, with any line ends", function()
  local source = "local a = 1\n-- note\nreturn '\195\169', debug.getinfo(1).currentline\n"
  local function wide(format)
    return (("\239\187\191" .. source):gsub(utf8.charpattern, function(c) return format:pack(utf8.codepoint(c)) end))
  end
  local variants = {
    source:gsub("\n", "\r\n"), source:gsub("\n", "\r"), "\239\187\191" .. source, source .. "\26",
    wide("<I2"), wide(">I2"), wide("<I2"):sub(3), wide("<I4"), (source:gsub("^[^\n]*", "#!/usr/bin/env engine")),
  }
  for _, variant in ipairs(variants) do
    writeFile("variant.lua", variant)
    equal({ dofile("variant.lua") }, { "\195\169", 3 })
  end
  writeFile("latin.lua", "return '\233'")
  equal(dofile("latin.lua"), "\233")
end)

test("load takes strings, readers and environments, but no bytecode", function()
  local pieces = { "return ", "x" }
  equal(load(function() return table.remove(pieces, 1) end, "=pieces", "t", { x = 5 })(), 5)
  equal({ load("x =", "=mine") }, { nil, "mine:1: unexpected symbol near <eof>" })
  assert(select(2, load("\27LuaS\0")):find("bytecode"))
  assert(select(2, load("return " .. ("("):rep(300) .. "1" .. (")"):rep(300))):find("too many syntax levels"))
  equal({ loadfile("absent.lua") }, { nil, "cannot open absent.lua: No such file or directory" })
  fails("absent.lua", dofile, "absent.lua")
end)

test("function environments", function()
  local make = evaluate("return function() return function() return shade end end")
  local first, second = make(), make()
  equal(setfenv(first, { shade = "red" })(), "red")
  equal({ second(), getfenv(second) == _G, getfenv(first).shade }, { nil, true, "red" })
  equal(evaluate("setfenv(1, { shade = 'blue' }) return (function() return shade end)()"), "blue")
  equal(debug.getfenv(debug.setfenv(second, { shade = 1 })), { shade = 1 })
  fails("invalid level", getfenv, 99)
end)

test("require takes module names, paths and file names, and runs each once", function()
  System.createDirectory("Lib")
  writeFile("Lib/Tool.lua", "return { ... }")
  writeFile("Lib/init.lua", "")
  equal({ require("lib.tool"), require("./lib/tool"), require("lib\\tool.lua"), require("lib") }, {
    { "lib.tool" }, { "./lib/tool" }, { "lib\\tool.lua" }, true,
  })
  assert(require("lib.tool") == package.loaded["lib.tool"])
  package.preload.ready = function() return 4 end -- luacheck: ignore
  equal({ require("ready"), package.searchpath("lib.tool", "?.x;?.lua") }, { 4, "lib/tool.lua" })
  fails("module 'absent' not found", require, "absent")
  writeFile("circle.lua", "require 'circle'")
  fails("loop", require, "circle")
  equal(package.loadlib("libc.so.6", "*"), nil)
end)

test("module", function()
  writeFile("old.lua", "module('outer.old', package.seeall) function name() return tostring(_NAME) end")
  require("old")
  equal({ _G.outer.old.name(), _G.outer.old._PACKAGE }, { "outer.old", "outer." })
end)
