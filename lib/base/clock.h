/* Wall-clock time, for reporting only: no result may depend on it. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

double clock_seconds(void);

#endif
