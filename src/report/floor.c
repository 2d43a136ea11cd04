#include "report/floor.h"

#include "io/positions.h"

static void put_positions(json_t *object, const char *key, const finite_code *code,
                          const uint32_t *columns, uint32_t count, unsigned roles)
{
    uint8_t *marks = flags_new(code->columns.count);
    for (uint32_t i = 0; i < count; i++)
        marks[columns[i]] = roles >> code->roles[columns[i]] & 1;
    char *text = positions_text(marks, code->columns.count, true);
    if (*text != '\0')
        put_text(object, key, "%s", text);
    flint_free(text);
    flint_free(marks);
}

/* Objects and not tables, so that the report stays one row of CSV. */
static void put_census(json_t *report, const floor_diagnosis *found)
{
    for (uint32_t i = 0; i < found->lengths; i++) {
        char length[16];
        snprintf(length, sizeof length, "%u", found->first_length + 2 * i);
        put_integer(put_object(report, "cycles_by_length"), length, (slong)found->cycles[i].count);
        if (found->cycles[i].count > 0)
            put_integer(put_object(report, "ace_spectrum"), length, found->cycles[i].least_ace);
    }
}

static void put_smallest(json_t *object, const char *measure, const finite_code *code,
                         const column_set *best)
{
    char key[32];
    put_flag(object, "found", best->count > 0);
    put_flag(object, "exhaustive", is_settled(best));
    if (best->count > 0) {
        snprintf(key, sizeof key, "%s%s", measure, is_settled(best) ? "" : "_at_most");
        put_integer(object, key, best->size);
    }
    snprintf(key, sizeof key, "%s_at_least", measure);
    if (!is_settled(best))
        put_integer(object, key, best->least_size);
    put_positions(object, "positions", code, best->columns, best->count, 1U << COLUMN_SENT);
    put_positions(object, "punctured_positions", code, best->columns, best->count,
                  1U << COLUMN_PUNCTURED);
}

void describe_floor(json_t *report, const finite_code *code, const floor_diagnosis *found)
{
    const degree_two_cycle *cycle = &found->degree_two;
    put_census(report, found);
    put_flag(report, "degree_2_forest", cycle->count == 0);
    if (cycle->count > 0) {
        json_t *object = put_object(report, "degree_2_cycle");
        put_integer(object, cycle->is_shortest ? "length" : "length_at_most",
                    2 * (slong)cycle->count);
        put_positions(object, "positions", code, cycle->columns, cycle->count, ~0U);
    }
    put_smallest(put_object(report, "stopping_set"), "size", code, &found->stopping_set);
    put_smallest(put_object(report, "codeword"), "weight", code, &found->codeword);
}
