#include "api/call.h"

#include <crowd/parameter.h>

#include <string.h>

size_t crowd_parameter_count(void)
{
    size_t count = 0;
    for (setting_cursor c = {0}; setting_next(&c);)
        count++;
    return count;
}

crowd_status crowd_parameter_describe(size_t index, crowd_parameter_info *info, size_t size)
{
    setting found;
    if (!info || size < SIZE_THROUGH(crowd_parameter_info, maximum) || size > LONGEST_STRUCT ||
        !setting_at(index, &found))
        return CROWD_ERROR_ARGUMENT;
    const parameter *p = &found.about;
    crowd_parameter_info full = {found.group,         p->name,  p->unit, p->meaning,
                                 p->initial,          p->least, p->most, found.successor_group,
                                 found.successor_name};
    result_write(info, size, &full, sizeof full);
    return CROWD_OK;
}

static bool check_name(call *c, const char *name, setting *found)
{
    if (!check_pointer(c, "name", name))
        return false;
    return setting_named(name, found) ||
           call_fail(c, CROWD_ERROR_ARGUMENT, "name \"%.*s\" is not that of a parameter",
                     (int)lesser(100, (double)strcspn(name, "\r\n")), name);
}

static bool check_value(call *c, const char *name, const parameter *which, double value)
{
    if (strcmp(which->unit, "switch") == 0 && value != 0 && value != 1)
        return call_fail(c, CROWD_ERROR_ARGUMENT, "%s is %.10g; it must be 0 or 1", name, value);
    /* What crowd_world_get_parameter gave may be a limit rounded to a float. */
    bool at_limit = value == (float)which->least || value == (float)which->most;
    return at_limit || check_number(c, name, value, which->least, which->most);
}

crowd_status crowd_world_set_parameter(crowd_world *world, const char *name, double value)
{
    call c = call_begin(world);
    setting found;
    if (check_name(&c, name, &found) && check_value(&c, name, &found.about, value))
        setting_set(&world->settings, &found, (float)value);
    return call_end(&c);
}

crowd_status crowd_world_get_parameter(const crowd_world *world, const char *name, double *value)
{
    call c = call_begin(world);
    setting found;
    if (check_name(&c, name, &found) && check_pointer(&c, "value", value))
        *value = setting_get(&world->settings, &found);
    return call_end(&c);
}
