// Times DetourCrowd on the plaza that `bench_plaza list 1` prints, read from standard input.
#include <DetourCrowd.h>
#include <DetourNavMesh.h>
#include <DetourNavMeshBuilder.h>

#include <array>
#include <cstdio>
#include <ctime>
#include <iostream>
#include <vector>

namespace
{

struct Walker {
    std::array<float, 3> start{}, goal{};
};

// One square polygon, 1 km across: the cheapest ground that Detour can have.
bool open_plane(dtNavMesh &mesh)
{
    const unsigned short corners[] = {0, 0, 0, 0, 0, 1000, 1000, 0, 1000, 1000, 0, 0};
    const unsigned short polygon[] = {0, 1, 2, 3, 0xffff, 0xffff, 0xffff, 0xffff};
    const unsigned short flags = 1;
    const unsigned char area = 0;
    dtNavMeshCreateParams plan{};
    plan.verts = corners;
    plan.polys = polygon;
    plan.polyFlags = &flags;
    plan.polyAreas = &area;
    plan.vertCount = plan.nvp = 4;
    plan.polyCount = 1;
    plan.bmin[0] = plan.bmin[2] = -500;
    plan.bmax[0] = plan.bmax[2] = 500;
    plan.bmax[1] = plan.walkableHeight = plan.walkableClimb = plan.cs = plan.ch = 1;
    unsigned char *data = nullptr;
    int size = 0;
    return dtCreateNavMeshData(&plan, &data, &size) &&
           dtStatusSucceed(mesh.init(data, size, DT_TILE_FREE_DATA));
}

bool add(dtCrowd &crowd, const Walker &walker)
{
    dtCrowdAgentParams body{};
    body.radius = 0.2F;
    body.height = 1.8F;
    body.maxAcceleration = 8;
    body.maxSpeed = 1.33F;
    body.collisionQueryRange = 12 * body.radius;
    body.pathOptimizationRange = 30 * body.radius;
    body.updateFlags = DT_CROWD_OBSTACLE_AVOIDANCE;
    const int index = crowd.addAgent(walker.start.data(), &body);
    return index >= 0 &&
           crowd.requestMoveTarget(index, crowd.getAgent(index)->corridor.getFirstPoly(),
                                   walker.goal.data());
}

} // namespace

int main()
{
    std::vector<Walker> walkers;
    for (Walker next; std::cin >> next.start[0] >> next.start[2] >> next.goal[0] >> next.goal[2];)
        walkers.push_back(next);
    const int count = static_cast<int>(walkers.size());
    dtNavMesh mesh;
    dtCrowd crowd;
    bool ready = open_plane(mesh) && crowd.init(count, 0.2F, &mesh);
    for (const Walker &walker : walkers)
        ready = ready && add(crowd, walker);
    if (!ready) {
        std::cerr << "DetourCrowd refused the scene\n";
        return 1;
    }

    const int settling = 20, timed = 50;
    std::clock_t began = 0;
    for (int step = 0; step < settling + timed; step++) {
        if (step == settling)
            began = std::clock();
        crowd.update(0.1F, nullptr);
    }
    const double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    int walking = 0;
    for (int i = 0; i < count; i++)
        walking += crowd.getAgent(i)->ncorners > 0;
    std::printf("%g %d\n", seconds * 1e9 / count / timed, walking);
}
