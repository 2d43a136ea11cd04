/* The options that each operation accepts, in the order that its help lists them. Each name is
 * followed by a space. "family", "file" and "operation" are the program's bare words. */
#ifndef LACUNA_API_ACCEPTED_H
#define LACUNA_API_ACCEPTED_H

#define CATALOG_OPTIONS "family channel degree alpha b rho puncture "
#define FAMILY_OPTIONS CATALOG_OPTIONS "formula let "
#define SOURCE_OPTIONS "file structure lambda rho grouping perspective lift puncture "
#define DRAWING_OPTIONS "length seed peg sorted block-weight "
#define RECEIVER_OPTIONS "receiver inner-iterations "
#define MEASUREMENT_OPTIONS RECEIVER_OPTIONS "sorted "

#define SERIES_OPTIONS FAMILY_OPTIONS "order side perspective digits exact plot "
#define CERTIFY_OPTIONS FAMILY_OPTIONS "order all-orders criterion claim output "
#define BOUNDARY_OPTIONS FAMILY_OPTIONS "vary order digits output "

/* The file names its channel, so that cannot depend on --let. */
#define CONSTRUCT_OPTIONS CATALOG_OPTIONS "gap max-degree output plot "

#define VERIFY_OPTIONS "file channel time-limit plot "
#define TRANSFORM_OPTIONS                                                                          \
    "operation " FAMILY_OPTIONS                                                                    \
    "file structure lambda grouping perspective side order digits output "
#define THRESHOLD_OPTIONS                                                                          \
    SOURCE_OPTIONS "channel digits tolerance vary " MEASUREMENT_OPTIONS "output plot "
#define EVOLVE_OPTIONS SOURCE_OPTIONS "channel iterations plot "
#define EXIT_OPTIONS SOURCE_OPTIONS "channel method points length " MEASUREMENT_OPTIONS "plot "
#define OPTIMIZE_OPTIONS                                                                           \
    "structure channel rate max-degree rho grouping perspective method distinct tolerance "        \
    "vary " MEASUREMENT_OPTIONS "output bound-output plot "
#define BUILD_OPTIONS SOURCE_OPTIONS DRAWING_OPTIONS "blocks output "
#define INFO_OPTIONS SOURCE_OPTIONS
#define SIMULATE_OPTIONS                                                                           \
    SOURCE_OPTIONS DRAWING_OPTIONS                                                                 \
        "channel decoder schedule normalisation iterations " RECEIVER_OPTIONS                      \
        "outer codewords importance genie min-errors max-frames threads kernel checkpoint plot "
#define OUTAGE_OPTIONS SOURCE_OPTIONS "channel rate target plot "
#define DIVERSITY_OPTIONS SOURCE_OPTIONS DRAWING_OPTIONS "blocks assignment "
#define GAIN_OPTIONS "weight level first second variance "
#define CAPACITY_OPTIONS "channel rate digits output "

#endif
