-- Plays examples/love through LÖVE's event queue, checks what happens, and saves a screenshot.
-- Run from the top folder: love tests/abi/love SCREENSHOT.png
package.path = "examples/love/?.lua;examples/love/?/init.lua;" .. package.path
local Town = require("town")
dofile("examples/love/main.lua")

local town
local new = Town.new
function Town.new()
    town = new()
    return town
end

local function send(...)
    love.event.push(...)
    for name, a, b, c in love.event.poll() do
        love.handlers[name](a, b, c)
    end
end

local function play(seconds)
    for _ = 1, seconds * 30 do
        love.update(1 / 30)
    end
end

local function count(test)
    local found = 0
    for i = 0, Town.PEOPLE - 1 do
        found = found + (test(town:position(i)) and 1 or 0)
    end
    return found
end

local function past_the_door(x, y)
    return x > 70 and y < 45
end

local function play_the_game()
    assert(count(function(x) return x < 69 end) == 5000, "5,000 start in the west square")
    send("mousepressed", 700, 600, 1)
    send("mousepressed", 5, 5, 1)
    assert(town.goal == nil, "a click on a wall or outside the town sends nobody")

    send("keypressed", "space", "space")
    send("keypressed", "left", "left")
    send("mousepressed", 1020, 406, 1)
    assert(math.abs(town.goal.x - 102) + math.abs(town.goal.y - 35) < 0.1, "the click is the goal")
    play(12)
    assert(count(past_the_door) == 0, "nobody passes a shut door")
    assert(count(function(x, y) return x > 69 and y > 66 end) > 10, "the crowd takes the alley instead")
    assert(math.abs(town:position(Town.PEOPLE) - 70.8) < 0.1, "the shut door stops the player")

    send("keypressed", "space", "space")
    play(5)
    send("keyreleased", "left", "left")
    play(9)
    local x, y = town:position(Town.PEOPLE)
    assert(x < 57, "the player walks into the crowd")
    assert(count(function(u, v) return (u - x) ^ 2 + (v - y) ^ 2 < 9 end) > 5, "and is among them")
    assert(count(function(u, v) return (u - x) ^ 2 + (v - y) ^ 2 < 0.3 end) == 0, "who go round")
    assert(count(past_the_door) > 50, "the crowd passes the open door")
end

local function check_the_picture(path)
    local canvas = love.graphics.newCanvas()
    canvas:renderTo(function()
        love.graphics.clear(love.graphics.getBackgroundColor())
        love.draw()
    end)
    local picture = canvas:newImageData()
    local file = assert(io.open(path, "wb"))
    file:write(picture:encode("png"):getString())
    file:close()
    local drawn = count(function(x, y)
        local _, green = picture:getPixel(10 * x, 756 - 10 * y)
        return green < 0.7
    end)
    assert(drawn == 5000, "everyone is drawn where they are")
end

function love.run()
    love.load()
    local played, fault = pcall(play_the_game)
    check_the_picture(arg[2]) -- which also shows what went wrong
    assert(played, fault)
    print("the game plays as it should")
    return function() return 0 end
end

function love.errorhandler(message)
    io.stderr:write(debug.traceback(message), "\n")
    os.exit(1)
end
