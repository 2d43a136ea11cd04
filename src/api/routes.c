#include "api/routes.h"

#include "api/operations.h"

#define TABLE "powers column "
#define LAYOUT "format header transpose shifts checks "
#define CATALOG "family channel degree alpha shape b rho " TABLE "puncture "
#define FAMILY CATALOG "formula let "
#define SOURCE                                                                                     \
    "file structure=ldpc lambda rho grouping perspective=edge " TABLE LAYOUT "lift puncture "
#define TYPES "protograph couple "
#define DRAWING "length peg sorted block-weight "
#define FRAMES SOURCE TYPES "seed construction=random information input spaced threads output "
#define CHART "curves open_at_these_points"
#define RECEIVER "receiver inner-iterations "

/* A formula has no channel, and the family says when it needs one. */
#define OF_FAMILY (ERASURE_CHANNELS | NO_CHANNEL), NO_ENSEMBLE
#define MEMORYLESS (ERASURE_CHANNELS | NOISY_CHANNELS)
#define ANALYSED (PLAIN_ENSEMBLE | TYPED_ENSEMBLE)
#define WITHOUT_BLOCKS (ERASURE_CHANNELS | NOISY_CHANNELS | MODULATED_CHANNELS)

/* clang-format off */
const route ROUTES[] = {
    {"series", OF_FAMILY, FAMILY "order side=bit perspective=node digits=20 exact plot",
     .run = run_series, .sweep = "coefficients side"},
    {"certify", OF_FAMILY, FAMILY "order all-orders criterion claim vary output plot",
     .run = run_certify,
     .sweep = "points verdict all_orders order_reached first_negative.side first_negative.degree counterexample valid_from from_degree valid_to to_degree"},
    {"boundary", OF_FAMILY, FAMILY "vary order digits=15 output plot",
     .run = run_boundary,
     .sweep = "points verdict boundary exact valid_side side degree all_orders order_reached"},
    /* The file names its channel, so that cannot depend on --let. */
    {"construct", OF_FAMILY, CATALOG "structure=ldpc gap margin max-degree rate output plot",
     .run = run_construct, .also_swept = "gap",
     .sweep = "points verdict rate capacity gap max_bit_degree max_check_degree regular_degree b complexity shape found_by iterations"},
    {"verify", OF_FAMILY, "file channel margin protograph header puncture couple time-limit plot",
     .run = run_verify, .sweep = "points verdict rate capacity gap iterations"},
    {"transform", OF_FAMILY,
     "operation " FAMILY "file " LAYOUT "lift structure lambda grouping perspective side order=12 digits=15 output",
     .run = run_transform, .sweep = "coefficients verdict"},

    {"threshold", WITHOUT_BLOCKS, ENSEMBLES | TYPED_ENSEMBLE, .options = SOURCE TYPES "ensemble channel"},
    {"threshold", ERASURE_CHANNELS, PLAIN_ENSEMBLE, "digits=12 target map vary output plot",
     .run = threshold_on_erasures, .sweep = "points verdict threshold outside limited_by gap"},
    {"threshold", ERASURE_CHANNELS, TYPED_ENSEMBLE, "digits=8 target vary output plot", .run = threshold_by_types},
    {"threshold", NOISY_CHANNELS, ANALYSED, "tolerance target plot", .run = threshold_on_noise},
    {"threshold", TABLE_CHANNELS, ANALYSED, .options = "vary"},
    {"threshold", MODULATED_CHANNELS, PLAIN_ENSEMBLE, RECEIVER "sorted plot",
     .run = threshold_on_modulation, .sweep = "points threshold shannon_limit gap_db"},
    {"threshold", SYMMETRIC_CHANNELS, ROOTED_ENSEMBLE, "", .run = threshold_with_rootchecks},

    {"evolve", MEMORYLESS, ANALYSED, .options = SOURCE TYPES "ensemble channel iterations plot"},
    {"evolve", ERASURE_CHANNELS, PLAIN_ENSEMBLE, "", .run = evolve_on_erasures, .sweep = "iterations"},
    {"evolve", ERASURE_CHANNELS, TYPED_ENSEMBLE, "", .run = evolve_by_types, .sweep = "iterations"},
    {"evolve", NOISY_CHANNELS, ANALYSED, "", .run = evolve_on_noise, .sweep = "iterations"},

    {"exit", WITHOUT_BLOCKS, ANALYSED, .options = SOURCE TYPES "ensemble channel points plot"},
    {"exit", MEMORYLESS, TYPED_ENSEMBLE, "", .run = exit_by_types, .sweep = CHART},
    {"exit", ERASURE_CHANNELS, PLAIN_ENSEMBLE, "length", .run = exit_on_erasures, .sweep = CHART},
    {"exit", NOISY_CHANNELS, PLAIN_ENSEMBLE, "method=ga-exit", .run = exit_on_noise, .sweep = CHART},
    {"exit", MODULATED_CHANNELS, PLAIN_ENSEMBLE, RECEIVER "sorted", .run = exit_on_modulation, .sweep = CHART},

    {"optimize", WITHOUT_BLOCKS, NO_ENSEMBLE,
     .options = "structure=ldpc channel max-degree rho grouping perspective=edge " TABLE "output plot"},
    {"optimize", ERASURE_CHANNELS, NO_ENSEMBLE, "rate margin max-fraction method=lp bound-output", .run = optimize_on_erasures,
     .also_swept = "rate", .sweep = "designs verdict rate rate_bound capacity gap lambda rho threshold iterations"},
    {"optimize", NOISY_CHANNELS, NO_ENSEMBLE, "rate method=ga distinct tolerance",
     .run = optimize_on_noise, .also_swept = "rate",
     .sweep = "designs rate grouping mean_bit_degree estimate gap_db gap_level lambda rho design.outcome"},
    {"optimize", TABLE_CHANNELS, NO_ENSEMBLE, .options = "vary"},
    {"optimize", MODULATED_CHANNELS, NO_ENSEMBLE, "rate distinct " RECEIVER "sorted",
     .run = optimize_on_modulation, .also_swept = "rate",
     .sweep = "designs rate estimate gap_db lambda rho"},

    {"build", NO_CHANNEL, CODES, SOURCE TYPES "seed construction=random information blocks output output-format", .run = run_build},
    {"build", NO_CHANNEL, ENSEMBLES, .options = DRAWING},
    {"build", NO_CHANNEL, TYPED_ENSEMBLE, .options = "length"},
    {"info", NO_CHANNEL, CODES, .options = SOURCE TYPES "output"},
    {"info", NO_CHANNEL, TYPED_ENSEMBLE, "", .run = info_on_types},
    {"info", NO_CHANNEL, MATRIX, "information time-limit=1", .run = info_on_matrix},
    {"info", NO_CHANNEL, ENSEMBLES, "", .run = info_on_ensemble},

    {"simulate", ALL_CHANNELS, CODES,
     SOURCE TYPES "ensemble seed construction=random information channel decoder iterations codewords min-errors max-frames threads checkpoint plot",
     .run = run_simulate},
    {"simulate", ALL_CHANNELS, ENSEMBLES, .options = DRAWING},
    {"simulate", ALL_CHANNELS, TYPED_ENSEMBLE, .options = "length"},
    {"simulate", ALL_CHANNELS & ~MODULATED_CHANNELS, CODES, .options = "schedule normalisation kernel outer"},
    {"simulate", ERASURE_CHANNELS, CODES, .options = "predict expurgate"},
    {"simulate", MODULATED_CHANNELS, CODES, .options = RECEIVER},
    {"simulate", BLOCK_CHANNELS, CODES, .options = "importance genie"},

    {"predict", ERASURE_CHANNELS, PLAIN_ENSEMBLE, SOURCE "channel length target expurgate exact plot", .run = run_predict},
    {"encode", NO_CHANNEL, CODES, FRAMES, .run = run_encode},
    {"encode", NO_CHANNEL, ENSEMBLES, .options = DRAWING},
    {"encode", NO_CHANNEL, TYPED_ENSEMBLE, .options = "length"},
    {"decode", NO_CHANNEL, CODES, FRAMES "decoder iterations schedule normalisation kernel", .run = run_decode},
    {"decode", NO_CHANNEL, ENSEMBLES, .options = DRAWING},
    {"decode", NO_CHANNEL, TYPED_ENSEMBLE, .options = "length"},

    {"outage", BLOCK_CHANNELS, NO_ENSEMBLE | ENSEMBLES, "channel rate plot", .run = run_outage},
    {"outage", BLOCK_CHANNELS, ENSEMBLES, .options = SOURCE "target=1e-6"},
    {"diversity", NO_CHANNEL, ENSEMBLES | MATRIX, SOURCE "seed construction=random information blocks assignment", .run = run_diversity},
    {"diversity", NO_CHANNEL, ENSEMBLES, .options = DRAWING},
    {"gain", NO_CHANNEL, NO_ENSEMBLE, "weight level first second variance", .run = run_gain},

    {"capacity", WITHOUT_BLOCKS, NO_ENSEMBLE, .options = "channel rate plot"},
    {"capacity", ERASURE_CHANNELS, NO_ENSEMBLE, "digits=20 output", .run = capacity_of_erasures,
     .also_swept = "rate", .sweep = "points verdict capacity exact limit"},
    {"capacity", NOISY_CHANNELS, NO_ENSEMBLE, "digits=20", .run = capacity_of_noise,
     .also_swept = "rate", .sweep = "points verdict capacity limit limit_ebn0_db"},
    {"capacity", SYMMETRIC_CHANNELS, NO_ENSEMBLE, .options = "output"},
    {"capacity", MODULATED_CHANNELS, NO_ENSEMBLE, "", .run = capacity_of_modulation,
     .also_swept = "rate", .sweep = "points capacity gaussian_capacity limit gaussian_limit"},
    {0},
};
/* clang-format on */

const char *channels_name(unsigned groups)
{
    switch (groups) {
    case ERASURE_CHANNELS:
        return "erasure channels";
    case SYMMETRIC_CHANNELS:
        return "bsc and awgn";
    case TABLE_CHANNELS:
        return "channel tables";
    case NOISY_CHANNELS:
        return "noisy channels";
    case MODULATED_CHANNELS:
        return "modulated channels";
    case BLOCK_CHANNELS:
        return "channels with blocks";
    default:
        return "channels with no modulation";
    }
}

const char *subjects_name(unsigned groups)
{
    return groups == MATRIX            ? "a matrix"
           : groups == ROOTED_ENSEMBLE ? "root-ldpc"
           : groups == TYPED_ENSEMBLE  ? "a protograph or multi-edge types"
           : groups == NO_ENSEMBLE     ? "a call with no ensemble"
                                       : "an ensemble";
}
