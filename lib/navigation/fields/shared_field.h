/* One field of a world, and what the files of this router share. */
#ifndef NAVIGATION_FIELDS_SHARED_FIELD_H
#define NAVIGATION_FIELDS_SHARED_FIELD_H

#include "navigation/fields/field_set.h"
#include "navigation/fields/flow_field.h"

enum {
    MOST_LATTICES = 256,
    MOST_NEWS = SITE_LOG_LENGTH /* more changes at once count as one everywhere */
};

/* In m/s: a floor under v0, which eq. 5 divides by. */
#define LEAST_MEAN_SPEED 0.01

/* In metres. A lattice is refined no further for the sake of a narrow gap. */
#define FINEST_SPACING 0.04

typedef enum field_form {
    FIELD_LATTICE,
    FIELD_STRAIGHT, /* nothing is in the way, so the straight line is the answer */
    FIELD_DECLINED, /* it would be too big: its users take the roadmap */
    FIELD_FORMS,
} field_form;

typedef struct shared_field {
    flow_field flow; /* the ground's sizes are set in every form */
    field_form form;
    uint64_t number;              /* never repeats; 0 until a step takes it on */
    uint32_t destination;         /* slot */
    uint64_t serial;              /* of the destination */
    float asked_spacing;          /* the setting that it was made for */
    bool outgrown;                /* there is ground to which its tiles do not reach */
    double idle, age;             /* seconds since it last had a user, and since T was last begun */
    double mean_speed;            /* v0: of the hurried, or else of all its users */
    struct shared_field *sibling; /* the next of the same destination */

    /* What `prepare` found; not saved. */
    bool retired;
    double least_sure, most_sure; /* it is both shared and exact for clearances between these */
    uint32_t users, hurried;      /* `hurried` are those of them who take the quickest way */
    uint64_t speed_sum, hurried_speed_sum; /* in mm/s, so that their order does not matter */
} shared_field;

static inline bool row_takes_field(const agents *crowd, uint32_t row)
{
    crowd_navigation way = navigation_of(crowd->orders[row].choices);
    return crowd->orders[row].destination != NO_SLOT &&
           (way == CROWD_NAVIGATION_SHORTEST || way == CROWD_NAVIGATION_QUICKEST) &&
           row_travels(crowd, row);
}

/* The field that someone follows, or NULL if there is none yet. */
shared_field *fields_followed(const field_set *all, const traveller *who);

/* The way from a point, by S or by T. The value is infinite where there is none. */
bearing field_bearing(const field_set *all, const shared_field *field, vec2 point, bool hurried);

/* What a body asks of a field. */
typedef struct girth {
    double exact;       /* a neck must have at least this half width */
    double rounded;     /* the same, rounded up so that like bodies share */
    double widest_body; /* the top of its band of sizes: only those in one band share */
} girth;

girth girth_of(double clearance);

/* Call when the field is made, and when its necks have changed. */
void field_note_sure_sizes(shared_field *field);

/* A short cut for nearly everybody: the destination's first field, if that is sure to suit. */
static inline shared_field *fields_usual(const field_set *all, uint32_t slot, double clearance)
{
    shared_field *field = slot < all->first_capacity ? all->first_of[slot] : NULL;
    bool suits =
        field && !field->retired && clearance > field->least_sure && clearance < field->most_sure;
    return suits ? field : NULL;
}

/* The first field that is safe for the body and open enough; or one that is exactly right. */
shared_field *fields_shared(const field_set *all, uint32_t slot, girth size);
shared_field *fields_exact(const field_set *all, uint32_t slot, girth size);
bool field_is_exact(const shared_field *field, girth size);
bool field_has_no_way(const field_set *all, const shared_field *field, vec2 point);

/* Whether every area of its destination has been removed. */
bool fields_lead_nowhere(const field_set *all, const traveller *who);

target field_target(const field_set *all, const shared_field *field);
wall_aversion field_aversion(const field_rules *rules, const shared_field *field);

/* How many changes to walls and zones the fields have yet to hear of, and where each is. */
uint32_t fields_count_news(const field_set *all);
box fields_news(const field_set *all, uint32_t index);

/* The operations of `router`, on a field_set. */
bool fields_prepare(void *state, double dt);
void fields_update(void *state, double dt);
route_answer fields_steer(void *state, const traveller *who, steering *answer);
bool fields_decline(const void *state, const traveller *who);

/* Appends an empty field. NULL when out of memory. */
shared_field *fields_append(field_set *all, uint32_t slot);

/* Frees the fields that `unwanted` picks, and links the siblings among the rest. */
void fields_drop(field_set *all, bool (*unwanted)(const field_set *, const shared_field *));
bool field_is_orphaned(const field_set *all, const shared_field *field);

#endif
