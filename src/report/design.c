#include "report/design.h"

#include "core/members.h"
#include "core/number.h"
#include "ensemble/evolution.h"
#include "ensemble/summary.h"
#include "search/valleys.h"

static const double SLIGHT_MARGIN = 1e-3;

static void put_way(json_t *object, const char *key, const way *which)
{
    if (which->family == NULL)
        put_text(object, key, "linear programming on both sides");
    else
        put_text(object, key, "%s%s%s%s%s", which->family, which->shape != NULL ? " --shape " : "",
                 which->shape != NULL ? which->shape : "",
                 which->puncture != NULL ? " --puncture " : "",
                 which->puncture != NULL ? which->puncture : "");
}

void put_ways(json_t *report, const simplest *found)
{
    put_way(report, "found_by", found->chosen);
    for (const way *each = found->ways; each < found->ways + found->count; each++) {
        json_t *row = add_row(put_list(report, "tried"));
        put_way(row, "way", each);
        if (each->degree > 0)
            put_text(row, "outcome", "meets the gap with degrees to %ld", each->degree);
        else
            put_text(row, "outcome", "%s", each->outcome);
    }
}

/* The ends come first: one of them is narrow in nearly every design, and they cost little. */
static bool is_narrow(const program *margin)
{
    arb_t x, width;
    arb_init(x);
    arb_init(width);
    bool narrow = false;
    for (int end = 0; end <= 1 && !narrow; end++) {
        arb_set_si(x, end);
        tunnel_width(width, margin, x, NULL, DEFAULT_PRECISION);
        narrow = ball_midpoint(width) < SLIGHT_MARGIN;
    }
    arb_clear(width);
    arb_clear(x);
    if (narrow)
        return true;
    valleys found;
    valleys_init(&found);
    valleys_find(&found, margin, NULL, DEFAULT_PRECISION);
    narrow = ball_midpoint(found.widths + found.deepest) < SLIGHT_MARGIN;
    valleys_clear(&found);
    return narrow;
}

lac_status note_lack_of_margin(json_t *report, const ensemble *code, const channel *over)
{
    evolution maps;
    TRY(evolution_init(&maps, code, over));
    program margin;
    program_init(&margin, maps.margin);
    if (is_narrow(&margin))
        add_line(report, "notes",
                 "it has next to no margin on this channel: decoding crawls, and a finite code "
                 "will need a better channel and may have a high error floor; --margin 0.01 buys "
                 "room with rate");
    program_clear(&margin);
    return LAC_OK;
}

lac_status put_stability(json_t *report, const ensemble *code, const channel *over)
{
    evolution maps;
    TRY(evolution_init(&maps, code, over));
    const lac_status status =
        put_constant(report, "stability", over->f->graph, evolution_stability(&maps), USUAL_DIGITS);
    return status == LAC_BAD_INPUT || status == LAC_UNDECIDED ? LAC_OK : status;
}
