#include "world/setting_names.h"

#include "walk/models/models.h"

static const parameter_group common_groups[] = {
    {"walking", walking_parameters, offsetof(common_settings, walking)},
    {"environment", environment_parameters, offsetof(common_settings, environment)},
};

static const parameter *row_named(const parameter *table, const char *name)
{
    for (; table && table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}

static setting plain_setting(const parameter_group *group, const parameter *row, size_t offset)
{
    setting found = {.group = group->name, .about = *row};
    found.about.offset += offset + group->offset;
    return found;
}

static setting shared_setting(const parameter_group *group, const parameter *row)
{
    setting found = plain_setting(group, row, offsetof(settings, shared));
    found.kind = SETTING_SHARED;
    found.member = group->offset + row->offset;
    return found;
}

/* Its group is NULL if there is none. */
static setting shared_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(common_groups); i++) {
        const parameter *row = row_named(common_groups[i].table, name);
        if (row)
            return shared_setting(&common_groups[i], row);
    }
    return (setting){0};
}

bool common_member(const char *name, size_t *member)
{
    setting found = shared_named(name);
    *member = found.member;
    return found.group;
}

static setting for_model(setting common, crowd_model id)
{
    common.group = models[id]->name;
    common.kind = SETTING_OF_MODEL;
    common.model = id;
    common.about.offset =
        offsetof(settings, of_model) + (size_t)id * sizeof(common_settings) + common.member;
    return common;
}

/* A model's own default has a name under that model, unless its own table has taken the name. */
static bool names_own_default(crowd_model id, const char *name)
{
    return model_has_own_default(id, name) && !row_named(models[id]->parameters, name) &&
           shared_named(name).group;
}

static setting retired_setting(crowd_model id, size_t row)
{
    const retired_parameter *old = &retired_parameters[row];
    setting successor = shared_named(old->was.name);
    setting found = for_model(successor, id);
    if (successor.group) {
        found.about.name = old->was.name;
        found.about.least = old->was.least;
        found.about.most = old->was.most;
    } else {
        successor = shared_named(old->successor);
        found.kind = SETTING_STORED;
        found.about = old->was;
        found.about.offset =
            offsetof(settings, stored) + ((size_t)id * RETIRED_COUNT + row) * sizeof(float);
    }
    found.successor_name = found.kind == SETTING_STORED ? old->successor : old->was.name;
    found.successor_group =
        names_own_default(id, found.successor_name) ? found.group : successor.group;
    return found;
}

/* A row of a list of names: there is no such row, it is to be passed over, or it was filled in. */
typedef enum outcome {
    ROW_BEYOND,
    ROW_SKIPPED,
    ROW_FOUND
} outcome;

static outcome own_row(size_t id, size_t row, setting *found)
{
    parameter_group own = {models[id]->name, models[id]->parameters,
                           id * MOST_OWN_PARAMETERS * sizeof(float)};
    if (!own.table || !own.table[row].name)
        return ROW_BEYOND;
    *found = plain_setting(&own, &own.table[row], offsetof(settings, models.own));
    return ROW_FOUND;
}

static outcome own_default_row(size_t id, size_t row, setting *found)
{
    const parameter_default *defaults = models[id]->defaults;
    if (!defaults || !defaults[row].name)
        return ROW_BEYOND;
    if (!names_own_default((crowd_model)id, defaults[row].name))
        return ROW_SKIPPED;
    *found = for_model(shared_named(defaults[row].name), (crowd_model)id);
    found->about.name = defaults[row].name;
    found->about.initial = defaults[row].value;
    return ROW_FOUND;
}

static outcome navigation_row(size_t group, size_t row, setting *found)
{
    const parameter_group *g = &navigation_parameters[group];
    if (!g->table[row].name)
        return ROW_BEYOND;
    *found = plain_setting(g, &g->table[row], offsetof(settings, navigation));
    return ROW_FOUND;
}

static outcome retired_row(size_t id, size_t row, setting *found)
{
    if (row >= retired_count_of((crowd_model)id))
        return ROW_BEYOND;
    if (names_own_default((crowd_model)id, retired_parameters[row].was.name))
        return ROW_SKIPPED;
    *found = retired_setting((crowd_model)id, row);
    return ROW_FOUND;
}

static outcome shared_row(size_t group, size_t row, setting *found)
{
    const parameter_group *g = &common_groups[group];
    if (!g->table[row].name)
        return ROW_BEYOND;
    *found = shared_setting(g, &g->table[row]);
    return ROW_FOUND;
}

typedef struct name_list {
    const char *group;
    outcome (*row)(size_t which, size_t row, setting *found);
    size_t which;
} name_list;

/* The shared names come last, so that a copy made in this order follows them as its original. */
static name_list list_at(size_t index)
{
    if (index < (size_t)2 * MODEL_COUNT)
        return (name_list){models[index / 2]->name, index % 2 ? own_default_row : own_row,
                           index / 2};
    index -= (size_t)2 * MODEL_COUNT;
    for (size_t i = 0; navigation_parameters[i].name; i++)
        if (index-- == 0)
            return (name_list){navigation_parameters[i].name, navigation_row, i};
    if (index < RELEASED_MODELS)
        return (name_list){models[index]->name, retired_row, index};
    index -= RELEASED_MODELS;
    if (index < COUNT_OF(common_groups))
        return (name_list){common_groups[index].name, shared_row, index};
    return (name_list){0};
}

static bool next_in_list(name_list list, setting_cursor *cursor)
{
    outcome got = ROW_SKIPPED;
    while (got == ROW_SKIPPED)
        got = list.row(list.which, cursor->row++, &cursor->found);
    return got == ROW_FOUND;
}

bool setting_next(setting_cursor *cursor)
{
    for (; list_at(cursor->list).group; cursor->list++, cursor->row = 0)
        if (next_in_list(list_at(cursor->list), cursor))
            return true;
    return false;
}

bool setting_at(size_t index, setting *found)
{
    for (setting_cursor c = {0}; setting_next(&c);)
        if (index-- == 0) {
            *found = c.found;
            return true;
        }
    return false;
}

bool setting_named(const char *name, setting *found)
{
    for (size_t i = 0; list_at(i).group; i++) {
        name_list list = list_at(i);
        size_t length = strlen(list.group);
        if (strncmp(name, list.group, length) != 0 || name[length] != '.')
            continue;
        for (setting_cursor c = {0}; next_in_list(list, &c);)
            if (strcmp(name + length + 1, c.found.about.name) == 0) {
                *found = c.found;
                return true;
            }
    }
    return false;
}
