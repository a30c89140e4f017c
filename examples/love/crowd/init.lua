-- libcrowd through LuaJIT's FFI. `crowd.C` has the whole C interface.
local ffi = require("ffi")
require("crowd.declarations")

local names = {Windows = "libcrowd-1.dll", OSX = "libcrowd.1.dylib"}
local C = ffi.load(os.getenv("CROWD_LIBRARY") or names[ffi.os] or "libcrowd.so.1")

local crowd = {C = C, vec2 = ffi.typeof("crowd_vec2")}

-- A definition with its defaults and the given members: crowd.def("agent", {speed = 2}).
-- It keeps no pointer alive, so hold on to whatever its members point to.
function crowd.def(kind, members)
    local def = ffi.new("crowd_" .. kind .. "_def")
    C["crowd_" .. kind .. "_def_init"](def, ffi.sizeof(def))
    for name, value in pairs(members or {}) do
        def[name] = value
    end
    return def
end

local World = {}
World.__index = World

-- A world, which is destroyed when it is collected.
function crowd.world(members)
    local def, created = crowd.def("world", members), ffi.new("crowd_world *[1]")
    local status = C.crowd_world_create(def, created)
    if status ~= C.CROWD_OK then
        local reason = C.crowd_world_def_error(def)
        error(ffi.string(reason ~= nil and reason or C.crowd_status_string(status)), 2)
    end
    return setmetatable({pointer = ffi.gc(created[0], C.crowd_world_destroy)}, World)
end

-- world:call("agent_drive", ...) is crowd_agent_drive(world, ...), and raises its error.
function World:call(name, ...)
    if C["crowd_" .. name](self.pointer, ...) ~= C.CROWD_OK then
        error(ffi.string(C.crowd_world_error(self.pointer)), 2)
    end
end

-- Returns the handle of a new "agent", "obstacle", "exit" and so on.
function World:create(kind, members)
    local handle = ffi.new("uint64_t[1]")
    self:call(kind .. "_create", crowd.def(kind, members), handle)
    return handle[0]
end

-- `points` lists {x, y}.
function World:add_obstacle(kind, points, radius)
    self.outline = ffi.new("crowd_vec2[?]", #points, points) -- held until the library has copied it
    local outline = {points = self.outline, point_count = #points}
    return self:create("obstacle", {kind = kind, outline = outline, radius = radius})
end

return crowd
