// Times RVO2 on the plaza that `bench_plaza list 1` prints, read from standard input.
#include <RVO.h>

#include <cstddef>
#include <cstdio>
#include <ctime>
#include <iostream>
#include <vector>

int main()
{
    RVO::RVOSimulator simulator(0.1F, 5, 10, 2, 2, 0.2F, 2);
    std::vector<RVO::Vector2> goals;
    for (float x = 0, y = 0, goal_x = 0, goal_y = 0; std::cin >> x >> y >> goal_x >> goal_y;) {
        simulator.addAgent(RVO::Vector2(x, y));
        goals.emplace_back(goal_x, goal_y);
    }
    const int settling = 20, timed = 50;
    std::clock_t spent = 0;
    for (int step = 0; step < settling + timed; step++) {
        for (std::size_t i = 0; i < goals.size(); i++)
            simulator.setAgentPrefVelocity(
                i, 1.33F * RVO::normalize(goals[i] - simulator.getAgentPosition(i)));
        const std::clock_t began = std::clock();
        simulator.doStep();
        spent += step < settling ? 0 : std::clock() - began;
    }
    const double seconds = static_cast<double>(spent) / CLOCKS_PER_SEC;
    std::printf("%g\n", seconds * 1e9 / static_cast<double>(goals.size()) / timed);
}
