-- The launcher: lists the games and examples in the folders beside it, and comes back when one ends.
local rgb = Color.new
local INK, FAINT, ACCENT, PANEL = rgb(235, 235, 245), rgb(140, 146, 180), rgb(255, 205, 90), rgb(12, 13, 28)
local LIST_TOP, ROW_HEIGHT, ROWS, LIST_WIDTH = 44, 17, 12, 150
local PREVIEW = { x = 174, y = 16, width = 290, height = 164 }

local small, plain, large = Font.createProportional(10), Font.createProportional(12), Font.createProportional(22)

Engine.setTitle("Vblank")

local function readText(path)
  local file = io.open(path)
  if not file then return nil end
  local text = file:read("*a")
  file:close()
  return text
end

-- A script's first line says what it is, and a preview.png beside it shows it.
local function describe(folder, name, kind)
  local source = readText(folder .. "/script.lua")
  if not source then return nil end
  local settings = Json.decode(readText(folder .. "/engine.json") or "{}")
  return {
    folder = folder,
    kind = kind,
    title = settings.title or name:gsub("^%l", string.upper),
    summary = source:match("^%-%- ([^\r\n]*)") or "",
  }
end

local entries = {}
for _, kind in ipairs({ "game", "example" }) do
  for _, item in ipairs(System.listDirectory(kind .. "s")) do
    if item.directory and item.name:sub(1, 1) ~= "." then
      entries[#entries + 1] = describe(kind .. "s/" .. item.name, item.name, kind)
    end
  end
end

local menu = Engine.keep("launcher", { chosen = 1, top = 1 })

local function choose(place)
  menu.chosen = (place - 1) % #entries + 1
  menu.top = math.max(menu.chosen - ROWS + 1, math.min(menu.top, menu.chosen))
end

local function play()
  Engine.run(entries[menu.chosen].folder .. "/script.lua", true)
end

local function entryAt(x, y)
  local row = math.floor((y - LIST_TOP) / ROW_HEIGHT)
  if x < 12 + LIST_WIDTH and row >= 0 and row < ROWS and entries[menu.top + row] then return menu.top + row end
end

function Engine.event(event)
  if event.type == "wheel" and event.dy ~= 0 then choose(menu.chosen + (event.dy > 0 and -1 or 1)) end
  local pointed = (event.type == "mousemove" or event.type == "mouseup") and entryAt(event.x, event.y)
  if pointed then choose(pointed) end
  if pointed and event.type == "mouseup" then play() end
end

function Engine.update()
  if Controls.repeated("down") then choose(menu.chosen + 1) end
  if Controls.repeated("up") then choose(menu.chosen - 1) end
  if Controls.pressed("cross") or Controls.pressed("start") then play() end
end

local function drawList()
  for row = 0, math.min(ROWS, #entries) - 1 do
    local entry, y = entries[menu.top + row], LIST_TOP + row * ROW_HEIGHT
    local isChosen = menu.top + row == menu.chosen
    if isChosen then screen:fillRect(12, y, LIST_WIDTH, ROW_HEIGHT, ACCENT) end
    screen:drawText(plain, entry.title, 18, y + 1, isChosen and PANEL or INK)
    screen:drawText(small, entry.kind, 8 + LIST_WIDTH, y + 3, isChosen and PANEL or FAINT, nil, "right")
  end
  local track = ROWS * ROW_HEIGHT
  screen:fillRect(165, LIST_TOP + track * (menu.top - 1) / #entries, 2, track * math.min(1, ROWS / #entries), FAINT)
end

local function drawPreview(entry)
  local x, y, width, height = PREVIEW.x, PREVIEW.y, PREVIEW.width, PREVIEW.height
  screen:fillRect(x - 1, y - 1, width + 2, height + 2, FAINT)
  screen:fillRect(x, y, width, height, PANEL)
  screen:drawText(plain, entry.summary, x, y + height + 8, INK, width)
  screen:drawText(small, "data/" .. entry.folder, x + width, 254, FAINT, nil, "right")
  screen:setClip(x, y, width, height)
  if entry.picture == nil then
    local file = readText(entry.folder .. "/preview.png")
    entry.picture = file and Image.loadFromMemory(file) or false
  end
  if entry.picture then
    screen:setFilter("bilinear")
    screen:draw(entry.picture, x, y, 0, width / entry.picture:width(), height / entry.picture:height())
  else
    screen:drawText(large, entry.title, x, y + height / 2 - 14, FAINT, width, "center")
  end
end

function Engine.draw()
  screen:fillRectangle(0, 0, 480, 272, rgb(22, 24, 52), rgb(44, 28, 66))
  screen:drawText(large, "Vblank", 16, 11, ACCENT)
  screen:drawText(small, "Arrows choose   Enter plays   F12 goes back", 16, 254, FAINT)
  drawList()
  drawPreview(entries[menu.chosen])
end
