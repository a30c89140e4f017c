/* A polygon from left, bottom, right and top. Its points last as long as the enclosing block. */
#ifndef SUPPORT_RECTANGLE_H
#define SUPPORT_RECTANGLE_H

#include <crowd/types.h>

#define RECTANGLE(left, bottom, right, top)                                                        \
    (crowd_polygon)                                                                                \
    {                                                                                              \
        (const crowd_vec2[]){{left, bottom}, {right, bottom}, {right, top}, {left, top}}, NULL, 4, \
            0                                                                                      \
    }

#endif
