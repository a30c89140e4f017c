// Walks the plaza with an installed RVO2. It reads a line of start and goal for each agent, and
// prints the time of RVO2's own step in ns per agent.
#include <RVO.h>

#include <ctime>
#include <iostream>
#include <vector>

int main()
{
    const int settling_steps = 20;
    const int timed_steps = 50;
    const float speed = 1.33F;

    RVO::RVOSimulator simulator(0.1F, 5, 10, 2, 2, 0.2F, 2);
    std::vector<RVO::Vector2> goals;
    for (float x, y, goal_x, goal_y; std::cin >> x >> y >> goal_x >> goal_y;) {
        simulator.addAgent(RVO::Vector2(x, y));
        goals.emplace_back(goal_x, goal_y);
    }
    double seconds = 0;
    for (int step = 0; step < settling_steps + timed_steps; step++) {
        for (size_t i = 0; i < goals.size(); i++)
            simulator.setAgentPrefVelocity(
                i, speed * RVO::normalize(goals[i] - simulator.getAgentPosition(i)));
        const std::clock_t began = std::clock();
        simulator.doStep();
        if (step >= settling_steps)
            seconds += double(std::clock() - began) / CLOCKS_PER_SEC;
    }
    std::cout << seconds * 1e9 / timed_steps / double(goals.size()) << '\n';
}
