#include "world/settings.h"

#include "walk/models/models.h"

enum {
    LONGEST_NAME = 127,
    MOST_GROUPS = 3 * MODEL_COUNT + 8
};

/* Several may share a name. The order is that of crowd_parameter_describe. */
typedef struct group_list {
    parameter_group items[MOST_GROUPS];
    size_t count;
} group_list;

static void add_of_model(group_list *all, crowd_model id, const parameter *table, size_t offset,
                         size_t size)
{
    if (table)
        all->items[all->count++] = (parameter_group){models[id]->name, table, models[id]->defaults,
                                                     offset + (size_t)id * size};
}

static group_list list_groups(void)
{
    group_list all = {.count = 0};
    for (crowd_model id = 0; id < MODEL_COUNT; id++) {
        add_of_model(&all, id, walking_parameters, offsetof(settings, models.walking),
                     sizeof(walking));
        add_of_model(&all, id, models[id]->parameters, offsetof(settings, models.own),
                     MOST_OWN_PARAMETERS * sizeof(float));
    }
    for (const parameter_group *group = navigation_parameters; group->name; group++) {
        all.items[all.count] = *group;
        all.items[all.count++].offset += offsetof(settings, navigation);
    }
    for (crowd_model id = 0; id < MODEL_COUNT; id++)
        add_of_model(&all, id, environment_parameters, offsetof(settings, models.environment),
                     sizeof(environment_settings));
    return all;
}

void settings_reset(settings *values)
{
    *values = (settings){0};
    group_list all = list_groups();
    for (const parameter_group *g = all.items; g < all.items + all.count; g++)
        parameters_reset((char *)values + g->offset, g->table, g->defaults);
}

bool setting_at(uint32_t index, setting *found)
{
    group_list all = list_groups();
    for (const parameter_group *g = all.items; g < all.items + all.count; g++)
        for (*found = (setting){*g, g->table}; found->which->name; found->which++)
            if (index-- == 0)
                return true;
    return false;
}

bool setting_named(const char *name, setting *found)
{
    group_list all = list_groups();
    for (const parameter_group *g = all.items; g < all.items + all.count; g++) {
        size_t length = strlen(g->name);
        if (strncmp(name, g->name, length) != 0 || name[length] != '.')
            continue;
        for (*found = (setting){*g, g->table}; found->which->name; found->which++)
            if (strcmp(name + length + 1, found->which->name) == 0)
                return true;
    }
    return false;
}

float setting_get(const settings *values, setting which)
{
    float value;
    memcpy(&value, (const char *)values + which.group.offset + which.which->offset, sizeof value);
    return value;
}

void setting_set(settings *values, setting which, float value)
{
    *parameter_in((char *)values + which.group.offset, which.which) = value;
}

/* A lockstep game hashes every frame, and the names would be most of a small world. */
static void hash_settings(const settings *values, writer *out)
{
    for (size_t at = 0; at < sizeof *values; at += sizeof(float)) {
        float value;
        memcpy(&value, (const char *)values + at, sizeof value);
        write_float(out, value);
    }
}

void settings_save(const settings *values, writer *out)
{
    if (out->hashing) {
        hash_settings(values, out);
        return;
    }
    setting each;
    uint32_t count = 0;
    while (setting_at(count, &each))
        count++;
    write_u32(out, count);
    for (uint32_t i = 0; setting_at(i, &each); i++) {
        size_t group = strlen(each.group.name);
        size_t name = strlen(each.which->name);
        write_u32(out, (uint32_t)(group + 1 + name));
        write_text(out, each.group.name, group);
        write_text(out, ".", 1);
        write_text(out, each.which->name, name);
        write_float(out, setting_get(values, each));
    }
}

void settings_load(settings *values, reader *in)
{
    for (uint32_t left = read_count(in, 2 * sizeof(uint32_t)); left > 0; left--) {
        char name[LONGEST_NAME + 1] = {0};
        uint32_t length = read_below(in, sizeof name);
        const unsigned char *text = read_bytes(in, length);
        if (in->failed)
            break;
        memcpy(name, text, length);
        setting found;
        in->unknown = !setting_named(name, &found);
        if (in->unknown)
            break;
        setting_set(values, found,
                    read_float(in, (float)found.which->least, (float)found.which->most));
    }
}
