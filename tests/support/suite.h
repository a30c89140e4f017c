/* Every test program defines add_tests; suite.c has the main function that runs them. */
#ifndef SUPPORT_SUITE_H
#define SUPPORT_SUITE_H

#include <check.h>

void add_tests(TCase *tests);

/* `usual`, times the environment variable CROWD_TEST_SCALE: for longer runs of seeded tests. */
int samples(int usual);

#endif
