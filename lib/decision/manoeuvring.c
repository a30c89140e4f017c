#include "decision/manoeuvring.h"

#include "perception/voronoi.h"

/* Sizes, the dense area and the plan-ahead distance are from Stüvel et al. (2015). */
const parameter manoeuvring_parameters[] = {
    PARAMETER(manoeuvring, shoulders, 0.44, 0.02, 20, "m",
              "The width of a torso that is created without a size."),
    PARAMETER(manoeuvring, chest, 0.23, 0.02, 20, "m",
              "The depth of a torso that is created without a size; at most its width counts."),
    PARAMETER(manoeuvring, dense_area, VORONOI_DENSE_AREA, 0, 4, "m^2",
              "An agent starts to choose openings once its Voronoi cell is no larger than this."),
    PARAMETER(manoeuvring, open_area, 0.5, 0, 4, "m^2",
              "It goes on until its cell is larger than this too, so that it does not flicker."),
    PARAMETER(manoeuvring, predictor, VORONOI_LIMITED_MIDPOINT, 0, 2, "",
              "The point of an opening to head for: 0 limited midpoint, 1 midpoint, 2 vertex."),
    PARAMETER(manoeuvring, plan_ahead, 0.4, 0.05, 1.5, "m",
              "How far along its way an agent aims, and looks for gaps."),
    PARAMETER(manoeuvring, plan_time, 0.2, 0, 10, "s",
              "The time between choices of an opening; 0 chooses in every substep."),
    PARAMETER(manoeuvring, twist_cost, 0.2, 0, 100, "m",
              "The walk that takes as much effort as turning the torso by a right angle."),
    PARAMETER(manoeuvring, squeeze_cost, 3, 0, 1000, "",
              "The walk that takes as much effort as having a gap widened, per metre of each."),
    PARAMETER(manoeuvring, commitment, 0.15, 0, 100, "m",
              "The walk that takes as much effort as changing the chosen way by a right angle."),
    PARAMETER(manoeuvring, twist_margin, 0.06, 0, 1, "m",
              "The room that a twist leaves in a gap, on both sides together."),
    PARAMETER(manoeuvring, anticipation, 0.2, 0, 5, "s",
              "Gaps are looked for this much travel time beyond the plan-ahead distance."),
    PARAMETER(manoeuvring, side_speed, 0.6, 0.05, 1, "",
              "The share of its speed that an agent keeps when it steps sideways."),
    PARAMETER(
        manoeuvring, follow, 1, 0, 1, "switch",
        "Choose openings only to pass someone who stands, and follow those going the same way."),
    {0},
};
