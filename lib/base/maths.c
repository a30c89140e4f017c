#include "base/maths.h"

#define LOG_OF_TWO 0.69314718055994530942

vec2 maths_direction(double angle)
{
    /* π/2 in two parts, the first short enough for its product to be exact. */
    double quarters = floor(angle * (2 / PI) + 0.5);
    double x = angle - quarters * 1.57079632673412561417 - quarters * 6.07710050650619224932e-11;
    double cosine = 1;
    double sine = 1;
    for (int n = 16; n >= 2; n -= 2) {
        cosine = 1 - cosine * x * x / (n * (n - 1));
        sine = 1 - sine * x * x / (n * (n + 1));
    }
    vec2 direction = {cosine, sine * x};
    for (int turns = (int)(quarters - 4 * floor(quarters / 4)); turns > 0; turns--)
        direction = vec2_left(direction);
    return direction;
}

/* t + q·t/3 + q²·t/5 + ...: arctangent for q = -t², area tangent for q = t². */
static double odd_series(double t, double q)
{
    double sum = 0;
    for (int n = 21; n >= 1; n -= 2)
        sum = 1.0 / n + sum * q;
    return sum * t;
}

double maths_angle(vec2 direction)
{
    double x = fabs(direction.x);
    double y = fabs(direction.y);
    if (x == 0 && y == 0)
        return 0;
    double t = lesser(x, y) / greater(x, y);
    for (int halving = 0; halving < 2; halving++)
        t /= 1 + sqrt(1 + t * t);
    double angle = 4 * odd_series(t, -t * t);
    if (y > x)
        angle = PI / 2 - angle;
    if (direction.x < 0)
        angle = PI - angle;
    return direction.y < 0 ? -angle : angle;
}

double maths_exp(double x)
{
    x = clamped(x, -700, 700);
    double doublings = floor(x / LOG_OF_TWO + 0.5);
    double rest = x - doublings * LOG_OF_TWO;
    double sum = 1;
    for (int n = 13; n >= 1; n--)
        sum = 1 + sum * rest / n;
    return ldexp(sum, (int)doublings);
}

double maths_log(double x)
{
    int doublings;
    double mantissa = frexp(x, &doublings);
    if (mantissa < 0.7) {
        mantissa *= 2;
        doublings--;
    }
    double t = (mantissa - 1) / (mantissa + 1);
    return doublings * LOG_OF_TWO + 2 * odd_series(t, t * t);
}
