// A traffic simulator that has its own loop, memory and threads, and leaves the walking to
// libcrowd. Shuttles roll through a square that people are crossing: each is a moving obstacle,
// and brakes for anyone just ahead of it.
//
//   traffic [THREADS]
#include "heap.hpp"
#include "thread_pool.hpp"

#include <crowd/crowd.h>

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace
{

constexpr double step = 0.1;                           // s
constexpr double square_width = 80, square_depth = 40; // m, about (0, 0)
constexpr double half_length = 2.5, half_width = 1;    // m, of a shuttle
constexpr double cruise = 3, acceleration = 1.5, braking = 5;
constexpr double person_radius = 0.2;

struct Shuttle {
    crowd_vec2 centre;
    double heading; // 1 for east, -1 for west
    double speed = 0, travelled = 0;
    crowd_obstacle obstacle = 0;
};

// A person as the simulator keeps them. libcrowd writes straight into these, by stride.
struct Pedestrian {
    uint64_t number;
    crowd_vec2 position;
};

std::array<crowd_vec2, 4> box(crowd_vec2 centre, double half_x, double half_y)
{
    return {{{centre.x - half_x, centre.y - half_y},
             {centre.x + half_x, centre.y - half_y},
             {centre.x + half_x, centre.y + half_y},
             {centre.x - half_x, centre.y + half_y}}};
}

class Square
{
  public:
    Square(Heap &heap, ThreadPool &pool, unsigned threads)
    {
        crowd_world_def def;
        crowd_world_def_init(&def, sizeof def);
        def.allocate = Heap::allocate;
        def.release = Heap::release;
        def.allocator_context = &heap;
        def.threads = threads;
        def.run_jobs = ThreadPool::run_jobs;
        def.jobs_context = &pool;
        crowd_world *world = nullptr;
        if (const crowd_status status = crowd_world_create(&def, &world))
            throw std::runtime_error(crowd_status_string(status));
        world_.reset(world);

        add_obstacle(CROWD_OBSTACLE_BOUNDARY, box({0, 0}, square_width / 2, square_depth / 2));
        for (const double side : {-1.0, 1.0}) {
            add_crowd(side);
            for (const double x : {-36.0, -18.0, 0.0}) {
                Shuttle shuttle{{side * x, -side * 2.5}, side};
                shuttle.obstacle = add_obstacle(CROWD_OBSTACLE_POLYGON,
                                                box(shuttle.centre, half_length, half_width));
                shuttles.push_back(shuttle);
            }
        }
        read_pedestrians();
    }

    void tick()
    {
        for (Shuttle &shuttle : shuttles)
            drive(shuttle);
        check(crowd_world_step(world_.get(), step));
        read_pedestrians();

        size_t count = 0;
        check(crowd_world_get_event_count(world_.get(), &count));
        events_.resize(count);
        check(crowd_world_get_events(world_.get(), 0, count, events_.data(), sizeof events_[0]));
        for (const crowd_event &event : events_)
            crossed += event.type == CROWD_EVENT_EXITED;
    }

    uint64_t hash() const
    {
        uint64_t hash = 0;
        check(crowd_world_get_hash(world_.get(), &hash));
        return hash;
    }

    std::vector<Shuttle> shuttles;
    std::vector<Pedestrian> pedestrians;
    size_t crossed = 0;

  private:
    void check(crowd_status status) const
    {
        if (status != CROWD_OK)
            throw std::runtime_error(crowd_world_error(world_.get()));
    }

    crowd_obstacle add_obstacle(crowd_obstacle_kind kind, const std::array<crowd_vec2, 4> &corners)
    {
        crowd_obstacle_def def;
        crowd_obstacle_def_init(&def, sizeof def);
        def.kind = kind;
        def.outline = {corners.data(), nullptr, 4, 0};
        crowd_obstacle obstacle = 0;
        check(crowd_obstacle_create(world_.get(), &def, &obstacle));
        return obstacle;
    }

    // People on the south (-1) or north (1) side, bound for the other.
    void add_crowd(double side)
    {
        const auto corners = box({0, -side * (square_depth / 2 - 0.5)}, square_width / 2, 0.5);
        crowd_exit_def area;
        crowd_exit_def_init(&area, sizeof area);
        area.area = {corners.data(), nullptr, 4, 0};
        crowd_exit exit = 0;
        check(crowd_exit_create(world_.get(), &area, &exit));

        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.radius = person_radius;
        def.intent = CROWD_INTENT_EXITS;
        def.exits = &exit;
        def.exit_count = 1;
        for (int row = 0; row < 8; row++) {
            for (int column = 0; column < 50; column++) {
                def.position = {1.2 * (column - 25) + 0.3 * (row % 3), side * (6 + row)};
                def.speed = 1.0 + 0.05 * ((7 * column + 3 * row) % 11);
                def.user_data++;
                check(crowd_agent_create(world_.get(), &def, nullptr));
            }
        }
    }

    void read_pedestrians()
    {
        size_t count = 0;
        check(crowd_world_get_agent_count(world_.get(), &count));
        pedestrians.resize(count);
        if (count == 0)
            return;
        Pedestrian &first = pedestrians.front();
        check(
            crowd_agents_get_user_data(world_.get(), nullptr, count, &first.number, sizeof first));
        check(crowd_agents_get_positions(world_.get(), nullptr, count, &first.position,
                                         sizeof first));
    }

    // The simulator moves its vehicle, and tells libcrowd where it is and how fast it goes.
    void drive(Shuttle &shuttle)
    {
        const double safe = std::sqrt(braking * std::max(free_way(shuttle) - 0.1, 0.0));
        shuttle.speed = std::min({shuttle.speed + acceleration * step, cruise, safe});
        shuttle.travelled += shuttle.speed * step;
        shuttle.centre.x += shuttle.heading * shuttle.speed * step;
        check(crowd_obstacle_set_pose(world_.get(), shuttle.obstacle,
                                      {shuttle.heading * shuttle.travelled, 0}, 0));
        check(crowd_obstacle_set_velocity(world_.get(), shuttle.obstacle,
                                          {shuttle.heading * shuttle.speed, 0}));
    }

    // Metres from a shuttle's bumper to whoever or whatever is ahead in its lane.
    double free_way(const Shuttle &shuttle) const
    {
        double way = square_width;
        const auto consider = [&](crowd_vec2 place, double length, double width) {
            const double ahead = shuttle.heading * (place.x - shuttle.centre.x);
            if (ahead > 0 && std::abs(place.y - shuttle.centre.y) < half_width + width)
                way = std::min(way, ahead - half_length - length);
        };
        for (const Pedestrian &pedestrian : pedestrians)
            consider(pedestrian.position, person_radius, person_radius - 0.01);
        for (const Shuttle &other : shuttles)
            consider(other.centre, half_length + 3, half_width);
        return way;
    }

    std::unique_ptr<crowd_world, decltype(&crowd_world_destroy)> world_{nullptr,
                                                                        crowd_world_destroy};
    std::vector<crowd_event> events_;
};

// The least gap between a person and a shuttle, in metres.
double least_gap(const Square &square)
{
    double gap = square_width;
    for (const Shuttle &shuttle : square.shuttles) {
        for (const Pedestrian &pedestrian : square.pedestrians) {
            const double x = std::abs(pedestrian.position.x - shuttle.centre.x) - half_length;
            const double y = std::abs(pedestrian.position.y - shuttle.centre.y) - half_width;
            gap = std::min(gap, std::hypot(std::max(x, 0.0), std::max(y, 0.0)) - person_radius);
        }
    }
    return gap;
}

void simulate(Heap &heap, unsigned threads)
{
    ThreadPool pool(threads);
    Square square(heap, pool, threads);
    const size_t people = square.pedestrians.size();
    double time = 0, gap = square_width;
    while (!square.pedestrians.empty() && time < 300) {
        square.tick();
        time += step;
        gap = std::min(gap, least_gap(square));
    }
    double shortest = square.shuttles.front().travelled;
    for (const Shuttle &shuttle : square.shuttles)
        shortest = std::min(shortest, shuttle.travelled);
    std::printf("people: %zu\ncrossed: %zu\nseconds: %.1f\n", people, square.crossed, time);
    std::printf("least gap to a shuttle: %.4f\nshortest drive: %.1f\n", gap, shortest);
    std::printf("jobs run: %zu\nbytes in use: %zu\n", pool.jobs_run(), heap.in_use());
    std::printf("hash: %016" PRIx64 "\n", square.hash());
}

} // namespace

int main(int argc, char **argv)
{
    try {
        Heap heap(size_t{64} << 20);
        simulate(heap, argc > 1 ? std::clamp(std::stoi(argv[1]), 1, 256) : 4);
        std::printf("bytes left behind: %zu\n", heap.in_use());
        return 0;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "traffic: %s\n", error.what());
        return 1;
    }
}
