#include "world/settings.h"

#include "walk/models/models.h"

enum {
    LONGEST_NAME = 127
};

static float float_at(const void *floats, size_t offset)
{
    float value;
    memcpy(&value, (const char *)floats + offset, sizeof value);
    return value;
}

static void put_float(void *floats, size_t offset, float value)
{
    memcpy((char *)floats + offset, &value, sizeof value);
}

static void detach(settings *values, crowd_model id, size_t member, float value)
{
    put_float(&values->of_model[id], member, value);
    put_float(&values->detached[id], member, 1);
}

static bool is_detached(const settings *values, crowd_model id, size_t member)
{
    return float_at(&values->detached[id], member) > 0;
}

/* A model that a retired name has given this very value follows the shared one again. */
static void share(settings *values, const setting *which, float value)
{
    for (crowd_model id = 0; id < RELEASED_MODELS; id++)
        if (float_at(&values->of_model[id], which->member) == value &&
            !model_has_own_default(id, which->about.name))
            put_float(&values->detached[id], which->member, 0);
    for (crowd_model id = 0; id < MODEL_COUNT; id++)
        if (!is_detached(values, id, which->member))
            put_float(&values->of_model[id], which->member, value);
}

static void store(settings *values, const setting *which, float value)
{
    put_float(values, which->about.offset, value);
    if (which->kind == SETTING_OF_MODEL)
        detach(values, which->model, which->member, value);
    if (which->kind == SETTING_SHARED)
        share(values, which, value);
}

/* Gives the step each model's common constants, less those that a retired name switches off. */
static void apply(settings *values)
{
    for (crowd_model id = 0; id < MODEL_COUNT; id++) {
        common_settings in_force = values->of_model[id];
        size_t member;
        for (size_t i = 0; i < retired_count_of(id); i++)
            if (retired_parameters[i].zero_switches_off && values->stored[id][i] == 0 &&
                common_member(retired_parameters[i].successor, &member))
                put_float(&in_force, member, 0);
        values->models.walking[id] = in_force.walking;
        values->models.environment[id] = in_force.environment;
    }
}

void settings_reset(settings *values)
{
    *values = (settings){0};
    for (crowd_model id = 0; id < MODEL_COUNT; id++) {
        size_t member;
        for (const parameter_default *own = models[id]->defaults; own && own->name; own++)
            if (common_member(own->name, &member))
                detach(values, id, member, (float)own->value);
        for (const char *const *name = models[id]->unused; name && *name; name++)
            if (common_member(*name, &member))
                detach(values, id, member, 0);
        for (size_t i = 0; i < retired_count_of(id); i++)
            values->stored[id][i] = (float)retired_parameters[i].was.initial;
    }
    for (setting_cursor c = {0}; setting_next(&c);)
        if (!c.found.successor_name)
            store(values, &c.found, (float)c.found.about.initial);
    apply(values);
}

float setting_get(const settings *values, const setting *which)
{
    return float_at(values, which->about.offset);
}

void setting_set(settings *values, const setting *which, float value)
{
    store(values, which, value);
    apply(values);
}

/* A lockstep game hashes every frame, and the names would be most of a small world. */
static void hash_settings(const settings *values, writer *out)
{
    for (size_t at = 0; at < sizeof *values; at += sizeof(float))
        write_float(out, float_at(values, at));
}

/* A retired name is left out until a host has used it. */
static bool is_saved(const settings *values, const setting *which)
{
    if (which->kind == SETTING_STORED)
        return setting_get(values, which) != (float)which->about.initial;
    return which->kind != SETTING_OF_MODEL || is_detached(values, which->model, which->member);
}

static uint32_t save_kind(const settings *values, bool shared, writer *out)
{
    uint32_t count = 0;
    for (setting_cursor c = {0}; setting_next(&c);) {
        const setting *each = &c.found;
        if ((each->kind == SETTING_SHARED) != shared || !is_saved(values, each))
            continue;
        size_t group = strlen(each->group);
        size_t name = strlen(each->about.name);
        write_u32(out, (uint32_t)(group + 1 + name));
        write_text(out, each->group, group);
        write_text(out, ".", 1);
        write_text(out, each->about.name, name);
        write_float(out, setting_get(values, each));
        count++;
    }
    return count;
}

/* The shared names go first, so that a model that is detached stays so whatever its value. */
void settings_save(const settings *values, writer *out)
{
    if (out->hashing) {
        hash_settings(values, out);
        return;
    }
    writer count = *out;
    write_u32(out, 0);
    uint32_t shared = save_kind(values, true, out);
    write_u32(&count, shared + save_kind(values, false, out));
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
        float value = read_float(in, (float)found.about.least, (float)found.about.most);
        /* Format 1 lists every name, whether a host had set it or not. */
        if (in->format != 1 || value != setting_get(values, &found))
            store(values, &found, value);
    }
    apply(values);
}
