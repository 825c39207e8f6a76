-- Catch: gather falling stars in a basket and keep clear of the rocks.
-- Left and right move, Z dashes, Escape pauses. It plays itself until a button is pressed.

local WIDTH, HEIGHT = screen:width(), screen:height()
local BASKET_Y, BASKET_REACH, GROUND_Y = 230, 26, 252
local WALK, DASH, LIVES = 3.5, 7, 3

local white, gold, shade = Color.new(255, 255, 255), Color.new(255, 214, 92), Color.new(18, 14, 44)
local dust = Color.new(190, 170, 200)

-- Art ---------------------------------------------------------------------------------------------

local function mix(from, to, amount)
  local function channel(i) return from[i] + (to[i] - from[i]) * amount end
  return Color.new(channel(1), channel(2), channel(3))
end

-- Makes a sprite by asking `colorAt` for each pixel, counted from the centre.
local function paint(width, height, colorAt)
  local image = Image.createEmpty(width, height)
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      local color = colorAt(x - (width - 1) / 2, y - (height - 1) / 2)
      if color then image:pixel(x, y, color) end
    end
  end
  return image
end

local function length(x, y) return math.sqrt(x * x + y * y) end

local function paintStar(turn)
  return paint(31, 31, function(x, y)
    local distance, sector = length(x, y), math.pi * 2 / 5
    local angle = math.abs((math.atan2(x, -y) + turn + sector / 2) % sector - sector / 2)
    local inside = 5.2 - distance * math.sin(angle + 0.45)
    local glow = 110 * math.max(1 - distance / 15, 0) ^ 1.5
    return Color.new(255, 255 - distance * 6, 220 - distance * 20, math.max(glow, inside * 255))
  end)
end

local starFrames = {}
for i = 1, 8 do starFrames[i] = paintStar(i / 8 * math.pi * 2 / 5) end

local rock = paint(21, 21, function(x, y)
  local edge = 9 + math.sin(math.atan2(y, x) * 5) * 0.8 - length(x, y)
  if edge < 0 then return nil end
  if edge < 1.4 then return Color.new(255, 104, 84) end
  if length(x + 3, y + 2) < 2.4 or length(x - 3, y - 3) < 1.7 then return Color.new(58, 42, 66) end
  return mix({ 140, 112, 132 }, { 66, 50, 78 }, (x + y + 14) / 28)
end)

local basket = paint(48, 22, function(x, y)
  if y < -7 then return mix({ 255, 226, 166 }, { 206, 146, 84 }, (y + 11) / 4) end
  if math.abs(x) > 22 - (y + 7) ^ 2 / 42 then return nil end
  local over = (math.floor(x / 5) + math.floor(y / 3)) % 2 == 0
  return mix(over and { 222, 160, 92 } or { 172, 110, 62 }, { 96, 56, 48 }, (y + 7) / 30)
end)

local heart = paint(13, 12, function(x, y)
  local inLobe = length(math.abs(x) - 3, y + 2) < 3.5
  if inLobe or (y > -1 and math.abs(x) + y < 6) then return Color.new(255, 96 - y * 6, 124) end
end)

local moon = paint(71, 71, function(x, y)
  local distance = length(x, y)
  local crescent = math.min(17 - distance, length(x - 8, y + 5) - 14)
  return Color.new(255, 244, 214, math.max(crescent * 255, 50 * (1 - distance / 35)))
end)

local function paintLandscape()
  local image = Image.createEmpty(WIDTH, HEIGHT)
  for y = 0, HEIGHT - 1 do
    local sky = y < 140 and mix({ 14, 14, 52 }, { 78, 44, 116 }, y / 140)
      or mix({ 78, 44, 116 }, { 246, 134, 116 }, math.min((y - 140) / 80, 1))
    image:drawLine(0, y, WIDTH - 1, y, sky)
  end
  for _ = 1, 110 do
    image:pixel(math.random(0, WIDTH - 1), math.random(0, 150), mix({ 96, 80, 150 }, { 240, 236, 255 }, math.random()))
  end
  image:blit(366, 26, moon)
  for layer, color in ipairs({ Color.new(116, 62, 118), Color.new(70, 42, 96), Color.new(40, 28, 70) }) do
    for x = 0, WIDTH - 1 do
      local wave = math.sin(x / (34 + layer * 14) + layer * 2) * 12 + math.sin(x / 17 + layer) * (5 - layer)
      image:fillRect(x, 182 + layer * 17 + wave, 1, HEIGHT, color)
    end
  end
  image:fillRect(0, GROUND_Y, WIDTH, HEIGHT, shade)
  return image
end

local landscape = paintLandscape()
local titleFont = Font.createProportional()
titleFont:setPixelSizes(0, 40)

-- Rules -------------------------------------------------------------------------------------------

local game
local best = 0

local function drop(y)
  local speed = 1.3 + math.random() * 0.6 + math.min(game.score / 40, 2)
  local isRock = game.drops % 4 == 3
  game.drops = game.drops + 1
  table.insert(game.items, { x = math.random(24, WIDTH - 24), y = y, speed = speed, isRock = isRock })
end

local function start(isDemo)
  game = { isDemo = isDemo, x = WIDTH / 2, speed = 0, score = 0, lives = LIVES, frame = 0, drops = 0, hurt = 0 }
  game.items, game.sparks = {}, {}
  for y = isDemo and 150 or 0, 0, -50 do drop(y) end
end

local function burst(x, y, color)
  for _ = 1, 14 do
    local dx, dy = math.random() * 4 - 2, -1 - math.random() * 2.5
    table.insert(game.sparks, { x = x, y = y, dx = dx, dy = dy, color = color, life = math.random(18, 34) })
  end
end

-- Heads for the lowest star, unless a rock is about to land on the basket.
local function autopilot()
  local target
  for _, item in ipairs(game.items) do
    if item.y < BASKET_Y + 8 then
      if item.isRock and item.y > BASKET_Y - 40 and math.abs(item.x - game.x) < BASKET_REACH + 14 then
        return item.x > game.x and -DASH or DASH
      end
      if not item.isRock and (not target or item.y > target.y) then target = item end
    end
  end
  return target and math.max(-DASH, math.min((target.x - game.x) / 6, DASH)) or 0
end

local function steering(pad)
  local direction = (pad:right() and 1 or 0) - (pad:left() and 1 or 0)
  if math.abs(pad:analogX()) > 32 then direction = pad:analogX() / 128 end
  return direction * (pad:cross() and DASH or WALK)
end

local function catch(item)
  burst(item.x, BASKET_Y, item.isRock and dust or gold)
  if item.isRock then
    game.lives, game.hurt = game.lives - 1, 40
  else
    game.score = game.score + 1
    if not game.isDemo then best = math.max(best, game.score) end
  end
end

local function play(wantedSpeed)
  game.speed = game.speed + (wantedSpeed - game.speed) * 0.3
  game.x = math.max(BASKET_REACH, math.min(game.x + game.speed, WIDTH - BASKET_REACH))
  if game.frame % 32 == 0 then drop(-16) end
  for i = #game.items, 1, -1 do
    local item = game.items[i]
    item.y = item.y + item.speed
    local caught = math.abs(item.y - BASKET_Y) < 6 and math.abs(item.x - game.x) < BASKET_REACH
    if caught then catch(item) end
    if caught or item.y > GROUND_Y then table.remove(game.items, i) end
  end
end

local function update(pad, pressed)
  local isPlaying = not game.isDemo and game.lives > 0
  if isPlaying and (Keyboard.pressed("escape") or (pressed and (pad:start() or game.isPaused))) then
    game.isPaused = not game.isPaused
  end
  if game.isPaused then return end
  game.frame, game.hurt = game.frame + 1, math.max(game.hurt - 1, 0)
  for i = #game.sparks, 1, -1 do
    local spark = game.sparks[i]
    spark.x, spark.y, spark.dy, spark.life = spark.x + spark.dx, spark.y + spark.dy, spark.dy + 0.14, spark.life - 1
    if spark.life == 0 then table.remove(game.sparks, i) end
  end
  local isOver = game.lives <= 0 and game.hurt == 0
  if pressed and (game.isDemo or isOver) then
    start(false)
  elseif game.lives > 0 then
    play(game.isDemo and autopilot() or steering(pad))
  elseif isOver and game.isDemo then
    start(true)
  end
end

-- Drawing -----------------------------------------------------------------------------------------

local function drawCentred(image, x, y)
  screen:blit(x - image:width() / 2, y - image:height() / 2, image)
end

local function label(x, y, text, color)
  screen:print(x + 1, y + 1, text, shade)
  screen:print(x, y, text, color)
end

local function banner(title, hint)
  local x = (WIDTH - titleFont:getTextSize(title).width) / 2
  screen:fontPrint(titleFont, x + 2, 92, title, shade)
  screen:fontPrint(titleFont, x, 90, title, gold)
  label(WIDTH / 2 - #hint * 4, 106, hint, white)
end

local function draw()
  screen:blit(0, 0, landscape, false)
  for _, item in ipairs(game.items) do
    drawCentred(item.isRock and rock or starFrames[math.floor(item.y / 5) % #starFrames + 1], item.x, item.y)
  end
  if game.hurt % 8 < 4 then drawCentred(basket, game.x, BASKET_Y + 11) end
  for _, spark in ipairs(game.sparks) do screen:fillRect(spark.x, spark.y, 2, 2, spark.color) end

  label(10, 10, "Stars " .. game.score, gold)
  if best > 0 then label(10, 22, "Best  " .. best, dust) end
  for life = 1, game.lives do drawCentred(heart, WIDTH - life * 17, 14) end
  local help = "Arrows: move   Z: dash   Escape: pause"
  label(WIDTH / 2 - #help * 4, GROUND_Y + 7, help, dust)
  if game.isDemo then
    banner("Catch", "Press a button to play")
  elseif game.isPaused then
    banner("Paused", "Press a button to go on")
  elseif game.lives <= 0 then
    banner("Game over", "Press a button to play again")
  end
end

start(true)
local heldBefore = 0
while true do
  local pad = Controls.read()
  update(pad, pad:buttons() ~= 0 and heldBefore == 0)
  heldBefore = pad:buttons()
  draw()
  screen.waitVblankStart()
  screen.flip()
end
