// Writes a long Lua program of many different small functions, as a game's rules are.

const BODIES = [
  (n) => `
  local speed = actor.speed${n % 40} or ${n % 7}
  if actor.x + speed > world.width then
    actor.x = ${n % 50}
  elseif actor.health < ${n % 30} then
    actor.health = actor.health + ${n % 9}
  else
    actor.x = actor.x + speed
  end
  return actor.x`,
  (n) => `
  local found = {}
  for index, item in ipairs(world.items) do
    if item.weight > ${n % 8} and item.name ~= "item${n % 12}" then
      found[#found + 1] = index
    end
  end
  actor.carried${n % 10} = #found
  return #found`,
  (n) => `
  local line = string.format("%s says %d", actor.name, ${n})
  local words = {}
  for word in line:gmatch("%a+") do
    table.insert(words, word:upper())
  end
  world.log[${(n % 20) + 1}] = table.concat(words, " ") .. " #${n}"
  return #line`,
  (n) => `
  local shot = { x = actor.x, y = ${n % 272}, damage = ${n % 13}, kind = "shot${n}" }
  local function distance(other)
    return math.abs(other.x - shot.x) + math.max(shot.y, ${n % 90})
  end
  world.lastShot = shot
  return math.floor(distance(actor) / ${(n % 5) + 1})`,
];

/** About `lines` lines. Its top level defines the rules, and then calls each of them `calls` times. */
export function largeProgram(lines, calls) {
  let source = 'local rules = {}\n';
  for (let n = 1, written = 0; written < lines; n++) {
    const rule = `rules[${n}] = function(actor, world)${BODIES[n % BODIES.length](n)}\nend\n\n`;
    source += rule;
    written += rule.split('\n').length - 1;
  }
  return `${source}
local actor, total = { name = "Ada", x = 0, health = 5 }, 0
local world = { width = 480, items = {}, log = {} }
for i = 1, 12 do world.items[i] = { name = "item" .. i, weight = i } end
for _ = 1, ${calls} do
  for _, rule in ipairs(rules) do total = total + rule(actor, world) end
end
print(#rules, total)`;
}
