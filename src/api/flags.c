#include "api/flags.h"

#include <string.h>

#include "core/limits.h"
#include "core/text.h"

#define QUOTE(text) #text
#define QUOTED(macro) QUOTE(macro)

const flag FLAGS[] = {
    {"file", .repeats = true},
    {"channel", 0, "C", .help = "the channel, whose parameters may be named, as in bec:p=0.1"},
    {"degree", 0, "D", .help = "the regular side's degree (3 by default with accumulators)"},
    {"alpha", 0, "A", .help = "the Poisson parameter"},
    {"b", 0, "B", .help = "a self-matched family's b (default: the least complex valid one)"},
    {"puncture", 0, "U",
     .help = "for a family, the fraction not sent; for a code, columns, as in 1-64,99"},
    {"formula", 0, "F", .help = "a series in x, in place of a family"},
    {"let", 0, "NAME=F", .help = "a name for formulas to use", .repeats = true},
    {"order", 0, "N", .help = "the highest degree"},
    {"all-orders", 0, NULL,
     .help = "every degree; --order is then how far to check if no proof is found"},
    {"criterion", 0, "C", .help = "direct, theorem4 or range (default: direct, then range)"},
    {"claim", 0, "K", .help = "nonnegative, negative or range", "nonnegative"},
    {"side", 0, "bit|check", .help = "which side"},
    {"perspective", 0, "node|edge", .help = "what the fractions count"},
    {"digits", 0, "D", .help = "digits in each enclosure"},
    {"tolerance", 0, "T", .help = "the bracket's width, or as in 0.002dB", "1e-4"},
    {"exact", 0, NULL, .help = "also give exact rationals, where there are any"},
    {"gap", 0, "G", .help = "the most that the rate may fall short of capacity", "0.01"},
    {"max-degree", 0, "M", .help = "the highest degree of a bit, and of a truncated check"},
    {"structure", 0, "S", .help = "ldpc, ira, nsira, ara, aldpc or root-ldpc"},
    {"lambda", 0, "D", .help = "the bit degree distribution"},
    {"grouping", 0, "A", .help = "all checks have A edges in the core; in place of --rho"},
    {"vary", 0, "NAME=LO:HI", .help = "the unknown, and where to look for it"},
    {"iterations", 0, "I", .help = "the most iterations; peeling has no limit unless one is given",
     "50"},
    {"method", 0, "M",
     .help = "lp on erasures; else ga, bec, ga-exit, bec-exit, or for a design de"},
    {"points", 0, "N", .help = "how many points on each curve", "101"},
    {"rho", 0, "D", .help = "the check degree distribution"},
    {"rate", 0, "R", .help = "the code rate"},
    {"length", 0, "N", .help = "how many code bits are sent"},
    {"seed", 0, "S", .help = "the seed of everything random", "1"},
    {"peg", 0, NULL, .help = "place the edges by progressive edge growth"},
    {"sorted", 0, NULL,
     .help = "put the checks in order of degree along the accumulator, and not at random"},
    {"blocks", 0, "B", .help = "how many blocks a codeword is sent in"},
    {"block-weight", 0, "W",
     .help = "make every codeword weigh at least 1, 2 or 3 in each of two blocks"},
    {"assignment", 0, "A", .help = "consecutive, interleaved, or columns, as in 1-4,9/5-8,10",
     "consecutive"},
    {"importance", 0, NULL, .help = "draw deep fades more often, and weigh them"},
    {"genie", 0, "W", .help = "count a word as decoded if some block has fewer than W errors"},
    {"target", 0, "E", .help = "the bit error rate at which density evolution has succeeded",
     "1e-6"},
    {"weight", 0, "A", .help = "the first block's share of the metric"},
    {"level", 0, "T", .help = "the level that the metric falls below"},
    {"first", 0, "A", .help = "the first fading gain"},
    {"second", 0, "A", .help = "the second fading gain"},
    {"variance", 0, "S", .help = "the noise's variance"},
    {"lift", 0, "Z", .help = "the file is a base matrix of shifts, for blocks of this size"},
    {"decoder", 0, "D", .help = "sum-product or min-sum; on erasures, peeling (the default) or ml"},
    {"schedule", 0, "S", .help = "flooding, layered or turbo", "flooding"},
    {"normalisation", 0, "A", .help = "min-sum's factor", "0.75"},
    {"receiver", 0, "loop|trellis", .help = "the detection loop, or trellis detection", "loop"},
    {"inner-iterations", 0, "K", .help = "of the detection loop", "4"},
    {"distinct", 0, "K", .help = "use at most K degrees of bits"},
    {"outer", 0, "R", .help = "on erasures, a random outer code with R checks"},
    {"codewords", 0, "random|zero", .help = "what is sent (default random)"},
    {"min-errors", 0, "E", .help = "stop a point at this many frame errors"},
    {"max-frames", 0, "F", .help = "or at this many frames (with neither: 100 and 100000)"},
    {"threads", 0, "T", .help = "how many (default: one for each core)"},
    {"kernel", 0, "K", .help = "avx512, avx2 or portable, or auto for the fastest here", "auto"},
    {"checkpoint", 0, "FILE", .help = "keep the counts there, and resume from it"},
    {"time-limit", 0, "S", .help = "the seconds after which the verdict is undecided",
     QUOTED(USUAL_SECONDS)},
    {"output", 'o', "FILE", .help = "write the result to a file"},
    {"bound-output", 0, "FILE", .help = "write a certificate of the rate bound"},
    {"plot", 0, "FILE", .help = "draw a picture: .svg, .pdf or .png"},
    {"json", 0, NULL, .help = "print JSON"},
    {"csv", 0, NULL, .help = "print CSV"},
    {"latex", 0, NULL, .help = "print a LaTeX table"},
    {"gp", 0, NULL, .help = "print the polynomials for PARI/GP"},
    {"python", 0, NULL, .help = "print the polynomials for Python"},
    {"help", 'h', NULL, .help = "print this help"},
    {0},
};

_Static_assert(sizeof FLAGS <= MOST_FLAGS * sizeof(flag), "the parser's table must hold them all");

const flag *flag_named(const char *name)
{
    for (const flag *each = FLAGS; each->name != NULL; each++)
        if (strcmp(each->name, name) == 0)
            return each;
    return NULL;
}

char *route_default(const char *listed, const flag *which)
{
    if (listed != NULL && *listed == '=')
        return text_trimmed(listed + 1, strcspn(listed + 1, " "));
    return listed != NULL && which->usual != NULL ? text_copy(which->usual) : NULL;
}
