#include "world/settings.h"

#include "base/memory.h"

#include <string.h>

/* Here `which` is a whole table. Several tables may share a group's name. */
static const setting groups[] = {
    {"least_effort", walking_parameters, 0, offsetof(settings, walking[0])},
    {"rational", walking_parameters, 1, offsetof(settings, walking[1])},
    {"rational", rational_parameters, 0, offsetof(settings, rational)},
    {"manoeuvre", walking_parameters, 2, offsetof(settings, walking[2])},
    {"manoeuvre", manoeuvring_parameters, 0, offsetof(settings, manoeuvring)},
    {"field", field_parameters, 0, offsetof(settings, field)},
    {"quickest", quickest_parameters, 0, offsetof(settings, quickest)},
    {"roadmap", planning_parameters, 0, offsetof(settings, planning)},
    {"clusters", clustering_parameters, 0, offsetof(settings, clustering)},
    {"least_effort", environment_parameters, 0, offsetof(settings, environment[0])},
    {"rational", environment_parameters, 1, offsetof(settings, environment[1])},
    {"manoeuvre", environment_parameters, 2, offsetof(settings, environment[2])},
};

void settings_reset(settings *values)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        parameters_reset((char *)values + groups[i].offset, groups[i].which, groups[i].variant);
}

bool setting_at(uint32_t index, setting *found)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        for (*found = groups[i]; found->which->name; found->which++)
            if (index-- == 0)
                return true;
    return false;
}

bool setting_named(const char *name, setting *found)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        size_t length = strlen(groups[i].group);
        if (strncmp(name, groups[i].group, length) != 0 || name[length] != '.')
            continue;
        for (*found = groups[i]; found->which->name; found->which++)
            if (strcmp(name + length + 1, found->which->name) == 0)
                return true;
    }
    return false;
}

float setting_get(const settings *values, setting which)
{
    float value;
    memcpy(&value, (const char *)values + which.offset + which.which->offset, sizeof value);
    return value;
}

void setting_set(settings *values, setting which, float value)
{
    *parameter_in((char *)values + which.offset, which.which) = value;
}
