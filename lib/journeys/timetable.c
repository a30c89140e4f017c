#include "journeys/timetable.h"

#include "base/maths.h"

static double random_gap(const timetable *table)
{
    return -maths_log(1 - random_uniform(table->key, 0, table->by_rate)) / table->rate;
}

void timetable_start(timetable *table)
{
    table->next = table->rate > 0 ? table->start : INFINITY;
    if (table->rate > 0 && table->random_gaps)
        table->next += random_gap(table);
}

static bool rate_is_over(const timetable *table)
{
    return !(table->next < table->end - TIME_SLACK) || table->by_rate >= table->limit;
}

static uint64_t due_in_batch(const crowd_batch *batch, double now)
{
    double elapsed = now - batch->time;
    if (elapsed >= batch->duration)
        return batch->count;
    return (uint64_t)lesser(floor(elapsed / batch->duration * batch->count) + 1, batch->count);
}

void timetable_advance(timetable *table, double now)
{
    now += TIME_SLACK;
    while (table->next <= now && !rate_is_over(table)) {
        table->by_rate++;
        table->next = table->random_gaps ? table->next + random_gap(table)
                                         : table->start + (double)table->by_rate / table->rate;
    }
    uint64_t due = table->by_rate + table->by_batches;
    for (uint32_t i = table->finished; i < table->batch_count && table->batches[i].time <= now;
         i++) {
        uint64_t count = due_in_batch(&table->batches[i], now);
        due += count;
        if (i == table->finished && count == table->batches[i].count) {
            table->finished++;
            table->by_batches += count;
        }
    }
    /* It never falls, whatever a snapshot said, or more would have come than were due. */
    if (due > table->due)
        table->due = due < table->limit ? due : table->limit;
}

bool timetable_is_over(const timetable *table)
{
    return table->due == table->limit ||
           (rate_is_over(table) && table->finished == table->batch_count);
}

void timetable_save(const timetable *table, writer *out)
{
    write_double(out, table->rate);
    write_double(out, table->start);
    write_double(out, table->end);
    write_u32(out, table->random_gaps);
    write_u64(out, table->limit);
    write_u64(out, table->key);
    write_u64(out, table->due);
    write_u64(out, table->by_rate);
    write_double(out, table->next);
    write_u32(out, table->batch_count);
    for (uint32_t i = 0; i < table->batch_count; i++) {
        write_double(out, table->batches[i].time);
        write_double(out, table->batches[i].duration);
        write_u32(out, table->batches[i].count);
    }
    write_u32(out, table->finished);
}

/* A rate that had fallen behind the clock would take one step for ever to catch up. */
static bool keeps_time(const timetable *table, double now)
{
    if (table->rate == 0)
        return table->next == INFINITY;
    if (rate_is_over(table))
        return true;
    return table->next >= now - 1 &&
           (table->random_gaps ||
            table->next == table->start + (double)table->by_rate / table->rate);
}

bool timetable_load(timetable *table, const allocator *memory, reader *in, double now)
{
    table->rate = read_double(in, 0, HIGHEST_RATE);
    table->start = read_double(in, 0, END_OF_TIME);
    table->end = read_double(in, 0, INFINITY);
    table->random_gaps = read_below(in, 2);
    table->limit = read_u64(in);
    table->key = read_u64(in);
    table->due = read_u64(in);
    table->by_rate = read_u64(in);
    table->next = read_double(in, 0, INFINITY);
    read_check(in,
               table->due <= table->limit && table->by_rate < 1ULL << 52 && keeps_time(table, now));
    uint32_t count = read_count(in, 2 * sizeof(double) + sizeof(uint32_t));
    table->batches = memory_allocate(memory, count, sizeof *table->batches);
    if (!table->batches)
        return false;
    table->batch_count = count;
    for (uint32_t i = 0; i < count; i++) {
        table->batches[i].time = read_double(in, i ? table->batches[i - 1].time : 0, LATEST_TIME);
        table->batches[i].duration = read_double(in, 0, LATEST_TIME);
        table->batches[i].count = read_u32(in);
    }
    table->finished = read_below(in, count + 1);
    for (uint32_t i = 0; i < table->finished; i++)
        table->by_batches += table->batches[i].count;
    return true;
}
