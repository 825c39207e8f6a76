-- Helpers for lists. Each gives a new list or a value, and leaves what it is given as it was, except for `remove`.
local list = {}

local function need(items)
  if type(items) ~= "table" then error("a list is needed, but got " .. type(items), 3) end
  return items
end

-- A function as it is, and for a string a function that reads that field.
local function asKey(key)
  if type(key) == "function" then return key end
  return function(item)
    if key == nil then return item end
    return item[key]
  end
end

-- A function as it is, and for any other value a test for that value.
local function asTest(test)
  return type(test) == "function" and test or function(item) return item == test end
end

---What a function gives for each item, or each item's field of this name. A nil is left out.
---@param items any[]
---@param change string|fun(item: any, index: integer): any
---@return any[]
function list.map(items, change)
  local changed = {}
  change = asKey(change)
  for index, item in ipairs(need(items)) do changed[#changed + 1] = change(item, index) end
  return changed
end

---@generic T
---@param items T[]
---@param test T|fun(item: T, index: integer): any
---@return T[]
function list.filter(items, test)
  local kept = {}
  test = asTest(test)
  for index, item in ipairs(need(items)) do
    if test(item, index) then kept[#kept + 1] = item end
  end
  return kept
end

---Takes the items that pass out of the list itself, and returns it.
---@generic T
---@param items T[]
---@param test T|fun(item: T, index: integer): any
---@return T[]
function list.remove(items, test)
  test = asTest(test)
  local kept = list.filter(need(items), function(item, index) return not test(item, index) end)
  return table.move(kept, 1, #items, 1, items)
end

---@generic T
---@param items T[]
---@param action fun(item: T, index: integer)
function list.each(items, action)
  for index, item in ipairs(list.slice(need(items))) do action(item, index) end
end

---Without a first value, it starts from the first item.
---@param items any[]
---@param combine fun(value: any, item: any): any
---@param value? any
---@return any
function list.reduce(items, combine, value)
  for index, item in ipairs(need(items)) do
    if index == 1 and value == nil then value = item else value = combine(value, item) end
  end
  return value
end

---@generic T
---@param items T[]
---@param test T|fun(item: T, index: integer): any
---@return T? item, integer? index
function list.find(items, test)
  test = asTest(test)
  for index, item in ipairs(need(items)) do
    if test(item, index) then return item, index end
  end
  return nil
end

---@return boolean
function list.any(items, test) return select(2, list.find(need(items), test)) ~= nil end

---@return boolean
function list.all(items, test) return #list.filter(need(items), test) == #items end

---@return integer
function list.count(items, test) return #list.filter(need(items), test) end

---@param key? string|fun(item: any): number
---@return number
function list.sum(items, key)
  return list.reduce(list.map(need(items), key), function(sum, number) return sum + number end, 0)
end

local function best(items, key, isBetter)
  local found, foundValue
  for index, item in ipairs(items) do
    local value = key(item, index)
    if index == 1 or isBetter(value, foundValue) then found, foundValue = item, value end
  end
  return found, foundValue
end

---@param key? string|fun(item: any): any
---@return any item, any value
function list.min(items, key) return best(need(items), asKey(key), function(a, b) return a < b end) end

---@param key? string|fun(item: any): any
---@return any item, any value
function list.max(items, key) return best(need(items), asKey(key), function(a, b) return a > b end) end

---Least first. Equal items keep their order.
---@param key? string|fun(item: any): any
---@return any[]
function list.sort(items, key)
  key = asKey(key)
  local entries = list.map(need(items), function(item, index) return { item, key(item, index), index } end)
  table.sort(entries, function(a, b) return a[2] < b[2] or a[2] == b[2] and a[3] < b[3] end)
  return list.map(entries, 1)
end

---From `first` to `last`, which count from the end if below 0. Without them it is a copy.
---@param first? integer
---@param last? integer
---@return any[]
function list.slice(items, first, last)
  local count = #need(items)
  first, last = first or 1, last or count
  if first < 0 then first = count + first + 1 end
  if last < 0 then last = count + last + 1 end
  return table.move(items, math.max(first, 1), math.min(last, count), 1, {})
end

---@return any[]
function list.reverse(items)
  return list.map(need(items), function(_, index) return items[#items + 1 - index] end)
end

---@return any[]
function list.shuffle(items)
  local shuffled = list.slice(need(items))
  for index = #shuffled, 2, -1 do
    local other = math.random(index)
    shuffled[index], shuffled[other] = shuffled[other], shuffled[index]
  end
  return shuffled
end

---A random item. With `weight`, each is as likely as that says.
---@param weight? string|fun(item: any): number
---@return any
function list.choice(items, weight)
  if #need(items) == 0 then return nil end
  if not weight then return items[math.random(#items)] end
  weight = asKey(weight)
  local left = math.random() * list.sum(items, weight)
  return (list.find(items, function(item, index)
    left = left - weight(item, index)
    return left < 0
  end))
end

---@param ... any[]
---@return any[]
function list.concat(...)
  local joined = {}
  for index = 1, select("#", ...) do
    local items = need((select(index, ...)))
    table.move(items, 1, #items, #joined + 1, joined)
  end
  return joined
end

---The items of all these lists, each once.
---@param ... any[]
---@return any[]
function list.unique(...)
  local seen = {}
  return list.filter(list.concat(...), function(item)
    local isNew = not seen[item]
    seen[item] = true
    return isNew
  end)
end

local function setOf(items)
  local set = {}
  for _, item in ipairs(items) do set[item] = true end
  return set
end

---@return any[]
function list.intersection(items, others)
  local set = setOf(need(others))
  return list.filter(list.unique(need(items)), function(item) return set[item] end)
end

---@return any[]
function list.difference(items, others)
  local set = setOf(need(others))
  return list.filter(need(items), function(item) return not set[item] end)
end

---A table of lists, one for each key.
---@param key string|fun(item: any): any
---@return table<any, any[]>
function list.group(items, key)
  local groups = {}
  key = asKey(key)
  for index, item in ipairs(need(items)) do
    local name = key(item, index)
    groups[name] = groups[name] or {}
    table.insert(groups[name], item)
  end
  return groups
end

---@param step? number
---@return number[]
function list.range(first, last, step)
  local numbers = {}
  for number = first, last, step or 1 do numbers[#numbers + 1] = number end
  return numbers
end

---Of any table, in the order of `pairs`.
---@return any[]
function list.keys(any)
  local keys = {}
  for key in pairs(need(any)) do keys[#keys + 1] = key end
  return keys
end

---@return any[]
function list.values(any)
  return list.map(list.keys(need(any)), function(key) return any[key] end)
end

return list
