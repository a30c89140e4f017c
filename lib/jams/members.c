#include "jams/members.h"

#include "surfaces/sight.h"

#define PASSING_ROOM 0.05 /* m that each of two abreast needs beside its body */

bool is_beside(const jams *all, uint32_t row, uint32_t other, double gap)
{
    const agents *crowd = all->crowd;
    vec2 here = row_position(crowd, row);
    vec2 there = row_position(crowd, other);
    return can_collide(crowd, row, other) &&
           vec2_distance(here, there) <
               gap + crowd->bodies[row].radius + crowd->bodies[other].radius &&
           is_in_sight(all, here, there);
}

bool shares_goal(const jams *all, uint32_t row, uint32_t other)
{
    const agents *crowd = all->crowd;
    if (!has_goal(crowd, row) || !has_goal(crowd, other))
        return false;
    vec2 mine = goal_of(crowd, row);
    vec2 theirs = goal_of(crowd, other);
    double contact = crowd->bodies[row].radius + crowd->bodies[other].radius;
    return vec2_equal(mine, theirs) ||
           (vec2_distance(mine, theirs) < contact && is_in_sight(all, mine, theirs));
}

bool is_narrow(const jams *all, vec2 place, double radius)
{
    double room = radius + clamped(all->crowd->widest, radius, 2.5 * radius) + PASSING_ROOM;
    return make_room(&all->ground->site, &place, room) < room;
}

vec2 heading_of(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    int32_t signs = crowd->bodies[row].signs;
    /* One who is pressed, or has a part in a claim, does not show its route. */
    if (((signs & SIGN_PRESSED) || member_in(all, row)) && is_under_way(crowd, row)) {
        traveller who = traveller_in(crowd, row);
        steering way;
        if (navigation_steer(all->routes, &who, &way) == ROUTE_FOUND)
            return way.heading;
    }
    if (!(signs & SIGN_GOING))
        return (vec2){0, 0};
    return vec2_unit((vec2){(signs & 255) - 127, (signs >> 8 & 255) - 127});
}

uint32_t member_row(const jams *all, const member *m)
{
    if (!slots_in_use(&all->crowd->slots, m->slot))
        return NO_SLOT;
    uint32_t row = all->crowd->row_of[m->slot];
    return member_in(all, row) == m ? row : NO_SLOT;
}

void member_enlist(jams *all)
{
    agents *crowd = all->crowd;
    member *m = &all->members[all->member_count];
    uint32_t row = crowd->row_of[m->slot];
    const member *before = member_in(all, row);
    if (before) {
        m->home = before->home;
        m->follows = before->claim == m->claim ? before->follows : m->follows;
    } else {
        m->home = has_goal(crowd, row) ? goal_of(crowd, row) : row_position(crowd, row);
        timer_note_setback(crowd, row);
    }
    if (crowd->bodies[row].signs & SIGN_ARRIVED) {
        crowd->bodies[row].signs &= ~SIGN_ARRIVED;
        navigation_forget(all->routes, m->slot);
    }
    agents_stop_spreading(crowd, row);
    crowd->flags[row].jam |= JAM_MEMBER;
    timer_of(crowd, row)->member = (uint16_t)all->member_count++;
    member_set_role(all, m, m->role);
}

/* Halting makes the kernel count its progress afresh, along whatever it follows next. */
void member_set_role(const jams *all, member *m, member_role role)
{
    uint32_t row = all->crowd->row_of[m->slot];
    m->role = role;
    m->along = 0;
    agents_halt(all->crowd, row, row_position(all->crowd, row));
}

void member_dismiss(const jams *all, const member *m)
{
    agents *crowd = all->crowd;
    uint32_t row = crowd->row_of[m->slot];
    crowd->flags[row].jam &= (uint16_t)~JAM_MEMBER;
    crowd->bodies[row].signs &= ~SIGN_LED;
    timer_restart(crowd, row);
    if (crowd->bodies[row].signs & SIGN_GOING)
        agents_halt(crowd, row, row_position(crowd, row));
}

void members_tidy(jams *all)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->member_count; i++) {
        uint32_t row = member_row(all, &all->members[i]);
        if (row == NO_SLOT)
            continue;
        if (kept != i)
            all->members[kept] = all->members[i];
        timer_of(all->crowd, row)->member = (uint16_t)kept++;
    }
    all->member_count = kept;
}
