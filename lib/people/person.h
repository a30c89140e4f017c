/* What an agent is, apart from where it is and what it is to do. */
#ifndef PEOPLE_PERSON_H
#define PEOPLE_PERSON_H

#include "agents/errand.h"

enum {
    HIGHEST_PRIORITY = 7
};

/* With the defaults filled in. */
typedef struct person {
    crowd_model model;
    crowd_navigation navigation;
    float radius, half_length; /* as in `body` and `torso` */
    float speed, top_speed;    /* a top speed of zero follows the speed */
    float walking_cost;
    bool fixed;
    int32_t priority;
    int32_t options; /* the model's own, seven bits */
    uint32_t layers; /* as in `body` */
    uint64_t user_data;
} person;

/* A capsule keeps its shape in a torso record, and a disc that manoeuvres its memory. */
bool person_needs_torso(const person *who);

/* A goal has a destination under some navigations, and none under others. */
bool errand_suits_navigation(errand task, crowd_navigation chosen);

void person_save(const person *who, writer *out);
person person_load(reader *in);

#endif
