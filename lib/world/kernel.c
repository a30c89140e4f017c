#include "base/lanes.h"

typedef int kernel_follows;
