-- Prints what the probes see. expected.txt is what LÖVE 11.4 printed with no saves: `love . > expected.txt`.
local PROBES = {
  "shapes", "bodies", "contacts", "joints", "math", "data", "filesystem", "luajit", "audio", "thread", "devices",
  "image", "font", "graphics", "drawables",
}

local digits = 14

local function describe(value)
  if type(value) == "number" then return ("%." .. digits .. "g"):format(value) end
  if type(value) == "string" then
    return '"' .. value:gsub("[^ -~]", function(byte) return "\\" .. byte:byte() end) .. '"'
  end
  if type(value) == "userdata" then return value.type and value:type() or "userdata" end
  if type(value) ~= "table" then return type(value) == "function" and "function" or tostring(value) end
  local items, fields = {}, {}
  for index, item in ipairs(value) do items[index] = describe(item) end
  for key, item in pairs(value) do
    if not items[key] then fields[#fields + 1] = tostring(key) .. "=" .. describe(item) end
  end
  table.sort(fields)
  return "{" .. table.concat(items, ",") .. (items[1] and fields[1] and "," or "") .. table.concat(fields, ",") .. "}"
end

local probe = {}

function probe.show(label, ...)
  local parts = { label }
  for index = 1, select("#", ...) do parts[index + 1] = describe((select(index, ...))) end
  print(table.concat(parts, " "))
end

---For results in single precision.
function probe.roughly(...)
  digits = 5
  probe.show(...)
  digits = 14
end

---Only whether it fails, since the wording is each engine's own.
function probe.try(label, ...)
  print(label .. ((pcall(...)) and " works" or " fails"))
end

function love.load(names)
  love.setDeprecationOutput(false)
  for _, name in ipairs(names[1] and names or PROBES) do
    print("# " .. name)
    require("probes." .. name)(probe.show, probe.try, probe.roughly)
  end
  love.event.quit()
end
