-- The simulation: two squares, a wall with a door and an alley, a crowd and a player.
-- Metres, with y up.
local ffi = require("ffi")
local crowd = require("crowd")
local C, vec2 = crowd.C, crowd.vec2

local Town = {WIDTH = 120, HEIGHT = 72, PEOPLE = 5000, STEP = 0.05}
Town.__index = Town

-- Boxes are west, south, east, north; pillars are x, y, radius.
Town.BUILDINGS = {{69, 0, 71, 30}, {69, 40, 71, 66}, {84, 10, 96, 20}, {86, 52, 108, 60}}
Town.DOOR = {69.6, 30, 70.4, 40}
Town.PILLARS = {{82, 35, 2.5}, {110, 14, 1.5}}

local function corners(box)
    local west, south, east, north = unpack(box)
    return {{west, south}, {east, south}, {east, north}, {west, north}}
end

function Town.new()
    local world = crowd.world({threads = 0})
    local town = setmetatable({world = world, shut = false, unspent = 0}, Town)
    world:add_obstacle(C.CROWD_OBSTACLE_BOUNDARY, corners({0, 0, Town.WIDTH, Town.HEIGHT}))
    for _, box in ipairs(Town.BUILDINGS) do
        world:add_obstacle(C.CROWD_OBSTACLE_POLYGON, corners(box))
    end
    for _, pillar in ipairs(Town.PILLARS) do
        world:add_obstacle(C.CROWD_OBSTACLE_CIRCLE, {{pillar[1], pillar[2]}}, pillar[3])
    end
    town.door = world:add_obstacle(C.CROWD_OBSTACLE_POLYGON, corners(Town.DOOR))
    world:call("obstacle_set_enabled", town.door, town.shut)

    -- Entries 0 to PEOPLE - 1 are the crowd, and the last is the player.
    town.agents = ffi.new("crowd_agent[?]", Town.PEOPLE + 1)
    local random = love.math.newRandomGenerator(1)
    for i = 0, Town.PEOPLE - 1 do
        local column, row = i % 70, math.floor(i / 70)
        town.agents[i] = world:create("agent", {
            position = {2 + 0.9 * column + 0.4 * random:random(),
                        2 + 0.95 * row + 0.4 * random:random()},
            radius = 0.22,
            speed = 1.2 + 0.6 * random:random(),
            -- Thousands with one goal share one field, which leads them round jams.
            navigation = C.CROWD_NAVIGATION_QUICKEST,
        })
    end
    town.agents[Town.PEOPLE] = world:create("agent", {position = {76, 35}, radius = 0.4})

    for _, name in ipairs({"before", "after", "velocities"}) do
        town[name] = ffi.new("crowd_vec2[?]", Town.PEOPLE + 1)
    end
    town:read()
    town:read()
    return town
end

function Town:read()
    self.before, self.after = self.after, self.before
    self.world:call("agents_get_positions", self.agents, Town.PEOPLE + 1, self.after, 0)
    self.world:call("agents_get_velocities", self.agents, Town.PEOPLE + 1, self.velocities, 0)
end

-- Steps are of fixed length, whatever the frame rate. A slow frame slows the game.
function Town:advance(seconds)
    self.unspent = math.min(self.unspent + seconds, 4 * Town.STEP)
    while self.unspent >= Town.STEP do
        self.world:call("world_step", Town.STEP)
        self:read()
        self.unspent = self.unspent - Town.STEP
    end
end

-- Where to draw entry i: between the last two steps.
function Town:position(i)
    local share, from, to = self.unspent / Town.STEP, self.before[i], self.after[i]
    return from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)
end

-- Sends the crowd to a point, unless nobody could stand there.
function Town:send(x, y)
    local walkable = ffi.new("crowd_bool[1]")
    self.world:call("world_is_walkable", vec2(x, y), 0.3, walkable)
    if walkable[0] ~= 0 then
        self.goal = vec2(x, y)
        local goals = ffi.new("crowd_vec2[?]", Town.PEOPLE, self.goal)
        self.world:call("agents_set_goals", self.agents, Town.PEOPLE, goals, 0)
    end
end

function Town:drive(x, y)
    self.world:call("agent_drive", self.agents[Town.PEOPLE], vec2(x, y))
end

function Town:toggle_door()
    self.shut = not self.shut
    self.world:call("obstacle_set_enabled", self.door, self.shut)
end

return Town
