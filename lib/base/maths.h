/* Transcendental functions from basic operations only: libm's differ between platforms. */
#ifndef BASE_MATHS_H
#define BASE_MATHS_H

#include "base/vec2.h"

#define PI 3.14159265358979323846

/* All are good to about 1e-14. */
vec2 maths_direction(double angle); /* (cos, sin), for |angle| up to 1e6 */
double maths_angle(vec2 direction); /* atan2; 0 for the zero vector */
double maths_exp(double x);
double maths_log(double x); /* x > 0 */

#endif
