#include "base/distribution.h"

#include "base/maths.h"

#define DEFAULT_DEVIATIONS 3.0

/* A density e^-36 below its peak is under 2^-52 of it, and is never drawn. */
#define NEGLIGIBLE_EXPONENT 36.0

/* At least one proposal in 37 is accepted, so all of these fail once in 10^47 draws. */
enum {
    MOST_PROPOSALS = 4000
};

typedef struct gaussian {
    double mean, deviation;
} gaussian;

static gaussian of_logarithm(const crowd_distribution *shape)
{
    double ratio = lesser(shape->deviation / shape->mean, LARGEST_MEAN);
    double variance = greater(0, maths_log(1 + ratio * ratio));
    return (gaussian){maths_log(shape->mean) - variance / 2, sqrt(variance)};
}

static void set_default_ends(crowd_distribution *shape)
{
    if (shape->kind == CROWD_DISTRIBUTION_NORMAL) {
        shape->minimum = shape->mean - DEFAULT_DEVIATIONS * shape->deviation;
        shape->maximum = shape->mean + DEFAULT_DEVIATIONS * shape->deviation;
    } else if (shape->kind == CROWD_DISTRIBUTION_LOGNORMAL) {
        gaussian logarithm = of_logarithm(shape);
        shape->minimum = maths_exp(logarithm.mean - DEFAULT_DEVIATIONS * logarithm.deviation);
        shape->maximum = maths_exp(logarithm.mean + DEFAULT_DEVIATIONS * logarithm.deviation);
    } else if (shape->kind == CROWD_DISTRIBUTION_EXPONENTIAL) {
        shape->maximum = INFINITY;
    }
}

static bool is_positive(const crowd_distribution *shape)
{
    return shape->kind == CROWD_DISTRIBUTION_LOGNORMAL ||
           shape->kind == CROWD_DISTRIBUTION_EXPONENTIAL;
}

static const char *fault_in_members(const crowd_distribution *shape)
{
    if (shape->kind < CROWD_DISTRIBUTION_NONE || shape->kind > CROWD_DISTRIBUTION_EXPONENTIAL)
        return "kind is not a crowd_distribution_kind";
    if (!(fabs(shape->mean) <= LARGEST_MEAN))
        return "mean must be from -1e12 to 1e12";
    if (is_positive(shape) && shape->mean < 1 / LARGEST_MEAN)
        return "mean must be above 0";
    if (!(shape->deviation >= 0 && shape->deviation <= LARGEST_MEAN))
        return "deviation must be from 0 to 1e12";
    if (!(shape->minimum <= shape->maximum))
        return "minimum must be a number, and no more than maximum";
    if (shape->minimum == INFINITY || shape->maximum == -INFINITY)
        return "minimum and maximum leave no finite value";
    if (shape->kind == CROWD_DISTRIBUTION_UNIFORM &&
        (shape->minimum < -LARGEST_MEAN || shape->maximum > LARGEST_MEAN))
        return "minimum and maximum must be from -1e12 to 1e12";
    if (is_positive(shape) && shape->maximum <= 0 && shape->minimum != 0)
        return "maximum must be above 0";
    return NULL;
}

const char *distribution_settle(crowd_distribution *shape, double least, double most)
{
    const char *fault = fault_in_members(shape);
    if (fault || shape->kind == CROWD_DISTRIBUTION_NONE)
        return fault;
    if (shape->kind == CROWD_DISTRIBUTION_CONSTANT)
        shape->minimum = shape->maximum = shape->mean;
    else if (shape->minimum == 0 && shape->maximum == 0)
        set_default_ends(shape);
    shape->minimum = greater(shape->minimum, is_positive(shape) ? greater(least, 0) : least);
    shape->maximum = lesser(shape->maximum, most);
    if (shape->minimum > shape->maximum)
        return "none of its values is in the valid range";
    if (shape->minimum == shape->maximum)
        *shape = (crowd_distribution){
            CROWD_DISTRIBUTION_CONSTANT, 0, shape->minimum, 0, shape->minimum, shape->minimum};
    return fault_in_members(shape);
}

/*
 * By rejection from a uniform proposal over the part that is not negligible. That is exact, and as
 * quick for ends far out in one tail as for none.
 */
static double draw_gaussian(gaussian shape, double low, double high, uint64_t key)
{
    double peak = clamped(shape.mean, low, high);
    if (!(fabs(peak - shape.mean) < 1e6 * shape.deviation))
        return peak;
    double nearest = (peak - shape.mean) / shape.deviation;
    double furthest = sqrt(nearest * nearest + 2 * NEGLIGIBLE_EXPONENT);
    double from = greater((low - shape.mean) / shape.deviation, -furthest);
    double to = lesser((high - shape.mean) / shape.deviation, furthest);
    for (uint64_t i = 0; i < MOST_PROPOSALS; i++) {
        double z = from + (to - from) * random_uniform(key, 0, i);
        if (random_uniform(key, 1, i) < maths_exp((nearest - z) * (nearest + z) / 2))
            return shape.mean + shape.deviation * z;
    }
    return peak;
}

static double draw_lognormal(const crowd_distribution *shape, uint64_t key)
{
    double low = shape->minimum > 1e-300 ? maths_log(shape->minimum) : -INFINITY;
    double high = shape->maximum < 1e300 ? maths_log(greater(shape->maximum, 1e-300)) : INFINITY;
    return maths_exp(draw_gaussian(of_logarithm(shape), low, high, key));
}

/* It has no memory, so a cut from below only shifts it. */
static double draw_exponential(const crowd_distribution *shape, double uniform)
{
    double width = shape->maximum - shape->minimum;
    if (width < 1e-6 * shape->mean)
        return shape->minimum + width * uniform;
    double kept = 1 - maths_exp(-lesser(width / shape->mean, 2 * NEGLIGIBLE_EXPONENT));
    return shape->minimum - shape->mean * maths_log(1 - uniform * kept);
}

double distribution_draw(const crowd_distribution *shape, uint64_t key, double otherwise)
{
    double low = shape->minimum;
    double high = shape->maximum;
    double value = shape->mean;
    if (shape->kind == CROWD_DISTRIBUTION_NONE)
        return otherwise;
    if (shape->kind == CROWD_DISTRIBUTION_UNIFORM)
        value = low + (high - low) * random_uniform(key, 0, 0);
    else if (shape->kind == CROWD_DISTRIBUTION_NORMAL)
        value = draw_gaussian((gaussian){shape->mean, shape->deviation}, low, high, key);
    else if (shape->kind == CROWD_DISTRIBUTION_LOGNORMAL)
        value = draw_lognormal(shape, key);
    else if (shape->kind == CROWD_DISTRIBUTION_EXPONENTIAL)
        value = draw_exponential(shape, random_uniform(key, 0, 0));
    return clamped(value, low, high);
}

void distribution_save(const crowd_distribution *shape, writer *out)
{
    write_u32(out, (uint32_t)shape->kind);
    if (shape->kind == CROWD_DISTRIBUTION_NONE)
        return;
    write_double(out, shape->mean);
    write_double(out, shape->deviation);
    write_double(out, shape->minimum);
    write_double(out, shape->maximum);
}

crowd_distribution distribution_load(reader *in, double least, double most)
{
    crowd_distribution shape = {.kind = (int32_t)read_below(in, INT32_MAX)};
    if (shape.kind == CROWD_DISTRIBUTION_NONE)
        return shape;
    shape.mean = read_double(in, -INFINITY, INFINITY);
    shape.deviation = read_double(in, 0, INFINITY);
    shape.minimum = read_double(in, least, most);
    shape.maximum = read_double(in, least, most);
    read_check(in, !distribution_settle(&shape, least, most));
    return shape;
}
