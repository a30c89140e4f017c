-- Five thousand people and a player. From the top folder:
--
--   LD_LIBRARY_PATH=build/lib love examples/love
local Town = require("town")
local graphics = love.graphics

local PLAYER_SPEED = 3 -- m/s
local BAR = 32 -- pixels of text above the town
local DOT = 32 -- pixels across the picture of a person
local KEYS = {left = {-1, 0}, right = {1, 0}, up = {0, 1}, down = {0, -1},
              a = {-1, 0}, d = {1, 0}, w = {0, 1}, s = {0, -1}}

local town, dots
local held = {}

-- From metres with y up to pixels with y down.
local function view()
    local width, height = graphics.getDimensions()
    local scale = math.min(width / Town.WIDTH, math.max(height - BAR, 1) / Town.HEIGHT)
    return love.math.newTransform(width / 2, (height + BAR) / 2, 0, scale, -scale,
                                  Town.WIDTH / 2, Town.HEIGHT / 2)
end

function love.load()
    town = Town.new()
    local dot = love.image.newImageData(DOT, DOT)
    dot:mapPixel(function(x, y)
        local distance = math.sqrt((x + 0.5 - DOT / 2) ^ 2 + (y + 0.5 - DOT / 2) ^ 2)
        return 1, 1, 1, distance <= DOT / 2 and 1 or 0
    end)
    dots = graphics.newSpriteBatch(graphics.newImage(dot, {mipmaps = true}), Town.PEOPLE, "stream")
    graphics.setBackgroundColor(0.11, 0.15, 0.2)
end

function love.mousepressed(x, y)
    town:send(view():inverseTransformPoint(x, y))
end

function love.keypressed(_, key)
    held[key] = KEYS[key]
    if key == "space" then
        town:toggle_door()
    elseif key == "escape" then
        love.event.quit()
    end
end

function love.keyreleased(_, key)
    held[key] = nil
end

function love.update(seconds)
    local x, y = 0, 0
    for _, way in pairs(held) do
        x, y = x + way[1], y + way[2]
    end
    local scale = PLAYER_SPEED / math.max(math.sqrt(x * x + y * y), 1)
    town:drive(x * scale, y * scale)
    town:advance(seconds)
end

local function draw_box(mode, box)
    graphics.rectangle(mode, box[1], box[2], box[3] - box[1], box[4] - box[2])
end

local function draw_town()
    graphics.setColor(0.95, 0.94, 0.9)
    draw_box("fill", {0, 0, Town.WIDTH, Town.HEIGHT})
    graphics.setColor(0.36, 0.41, 0.47)
    for _, box in ipairs(Town.BUILDINGS) do
        draw_box("fill", box)
    end
    for _, pillar in ipairs(Town.PILLARS) do
        graphics.circle("fill", pillar[1], pillar[2], pillar[3], 32)
    end
    graphics.setColor(0.75, 0.15, 0.15, town.shut and 1 or 0.15)
    draw_box("fill", Town.DOOR)
end

local function draw_people()
    dots:clear()
    for i = 0, Town.PEOPLE - 1 do
        local velocity = town.velocities[i]
        local pace = math.min(math.sqrt(velocity.x ^ 2 + velocity.y ^ 2) / 1.3, 1)
        local x, y = town:position(i)
        dots:setColor(0.9 - 0.8 * pace, 0.45, 0.15 + 0.6 * pace)
        dots:add(x, y, 0, 0.48 / DOT, 0.48 / DOT, DOT / 2, DOT / 2)
    end
    graphics.setColor(1, 1, 1)
    graphics.draw(dots)

    local x, y = town:position(Town.PEOPLE)
    graphics.setColor(0, 0, 0)
    graphics.circle("fill", x, y, 0.4, 24)
    graphics.circle("line", x, y, 0.9, 24)
    if town.goal then
        graphics.setColor(0, 0.6, 0.35)
        graphics.circle("line", town.goal.x, town.goal.y, 1.2, 24)
    end
end

function love.draw()
    graphics.push("all")
    graphics.applyTransform(view())
    graphics.setLineWidth(0.2)
    draw_town()
    draw_people()
    graphics.pop()
    graphics.print(("%d people     Click: send them     Arrows or WASD: walk     Space: %s the door")
        :format(Town.PEOPLE, town.shut and "open" or "shut"), 12, 10)
end
