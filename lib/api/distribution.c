#include "base/distribution.h"
#include "api/call.h"

static const char *settled(const crowd_distribution *given, crowd_distribution *shape)
{
    if (!given)
        return "distribution is NULL";
    if (given->reserved)
        return RESERVED_FAULT;
    *shape = *given;
    if (shape->kind == CROWD_DISTRIBUTION_NONE)
        return "kind is CROWD_DISTRIBUTION_NONE";
    return distribution_settle(shape, -INFINITY, INFINITY);
}

const char *crowd_distribution_error(const crowd_distribution *distribution)
{
    float_mode host = float_mode_enter();
    crowd_distribution shape;
    const char *fault = settled(distribution, &shape);
    float_mode_leave(&host);
    return fault;
}

crowd_status crowd_distribution_draw(const crowd_distribution *distribution, uint64_t seed,
                                     uint64_t stream, uint64_t first, size_t count, double *values)
{
    float_mode host = float_mode_enter();
    crowd_distribution shape;
    bool good = !settled(distribution, &shape) && (values || count == 0);
    for (size_t i = 0; good && i < count; i++)
        values[i] = distribution_draw(&shape, random_bits(seed, stream, first + i), 0);
    float_mode_leave(&host);
    return good ? CROWD_OK : CROWD_ERROR_ARGUMENT;
}
