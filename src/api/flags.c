#include "api/flags.h"

#include <string.h>

#include "core/limits.h"
#include "core/text.h"

#define QUOTE(text) #text
#define QUOTED(macro) QUOTE(macro)

const flag FLAGS[] = {
    {"file", .repeats = true},
    {"channel", NULL, "C", .help = "the channel, whose parameters may be named, as in bec:p=0.1"},
    {"degree", NULL, "D", .help = "the regular side's degree (3 by default with accumulators)"},
    {"alpha", NULL, "A", .help = "the parameter of Poisson or negative-binomial checks"},
    {"shape", NULL, "K",
     .help = "of negative-binomial checks, above 1 (default: the largest that works)"},
    {"b", NULL, "B", .help = "a self-matched family's b (default: the least complex valid one)"},
    {"puncture", NULL, "U",
     .help = "for a family, the fraction not sent; for a code, columns, as in 1-64,99"},
    {"formula", NULL, "F", .help = "a series in x, in place of a family"},
    {"let", NULL, "NAME=F", .help = "a name for formulas to use", .repeats = true},
    {"order", NULL, "N", .help = "the highest degree"},
    {"all-orders", NULL, NULL,
     .help = "every degree; --order is then how far to check if no proof is found"},
    {"criterion", NULL, "C",
     .help = "direct, theorem4, range or mixture (default: whichever works)"},
    {"claim", NULL, "K", .help = "nonnegative, negative or range", "nonnegative"},
    {"side", NULL, "bit|check", .help = "which side"},
    {"perspective", NULL, "node|edge", .help = "what the fractions count"},
    {"digits", NULL, "D", .help = "digits in each enclosure"},
    {"tolerance", NULL, "T", .help = "the bracket's width, or as in 0.002dB", "1e-4"},
    {"exact", NULL, NULL, .help = "also give exact rationals, where there are any"},
    {"gap", NULL, "G", .help = "the most that the rate may fall short of capacity", "0.01"},
    {"margin", NULL, "M",
     .help = "prove that each iteration lowers the erasure probability by this share"},
    {"max-fraction", NULL, "D:F",
     .help = "bits of degree D have at most the share F; a list will do", .repeats = true},
    {"max-degree", NULL, "M", .help = "the highest degree of a bit, and of a truncated check"},
    {"structure", NULL, "S", .help = "ldpc, ira, nsira, ara, aldpc or root-ldpc"},
    {"lambda", NULL, "D", .help = "the bit degree distribution"},
    {"grouping", NULL, "A", .help = "all checks have A edges in the core; in place of --rho"},
    {"protograph", NULL, "B",
     .help = "edge counts, a row for each check, as in '1 2 0; 0 3 1'; or a file of them"},
    {"couple", NULL, "L", .help = "a terminated chain of L positions"},
    {"ensemble", NULL, "E", .help = "what stands for a matrix: structure (the default) or degrees"},
    {"map", NULL, NULL, .help = "also enclose the area-theorem bound on the MAP threshold"},
    {"vary", NULL, "NAME=LO:HI", .help = "the unknown, and the interval that it runs over"},
    {"iterations", NULL, "I",
     .help = "the most iterations; peeling has no limit unless one is given", "50"},
    {"method", NULL, "M",
     .help = "lp on erasures; else ga, bec, ga-exit, bec-exit, or for a design de"},
    {"points", NULL, "N", .help = "how many points on each curve", "101"},
    {"rho", NULL, "D", .help = "the check degree distribution"},
    {"rate", NULL, "R", .help = "the code rate"},
    {"length", NULL, "N", .help = "how many code bits are sent"},
    {"seed", NULL, "S", .help = "the seed of everything random", "1"},
    {"construction", NULL, "C",
     .help = "how edges are placed: random, peg, or ace for a low error floor"},
    {"peg", NULL, NULL, .help = "the same as --construction peg"},
    {"information", NULL, "COLUMNS",
     .help = "which carry the data: first, last, or a list such as 1-288"},
    {"sorted", NULL, NULL,
     .help = "put the checks in order of degree along the accumulator, and not at random"},
    {"blocks", NULL, "B", .help = "how many blocks a codeword is sent in"},
    {"block-weight", NULL, "W",
     .help = "make every codeword weigh at least 1, 2 or 3 in each of two blocks"},
    {"assignment", NULL, "A", .help = "consecutive, interleaved, or columns, as in 1-4,9/5-8,10",
     "consecutive"},
    {"importance", NULL, NULL, .help = "draw deep fades more often, and weigh them"},
    {"genie", NULL, "W", .help = "count a word as decoded if some block has fewer than W errors"},
    {"target", NULL, "E",
     .help = "the error rate to reach: of bits in density evolution, of frames in predict"},
    {"weight", NULL, "A", .help = "the first block's share of the metric"},
    {"level", NULL, "T", .help = "the level that the metric falls below"},
    {"first", NULL, "A", .help = "the first fading gain"},
    {"second", NULL, "A", .help = "the second fading gain"},
    {"variance", NULL, "S", .help = "the noise's variance"},
    {"lift", NULL, "Z",
     .help = "the size of the circulants, in a base matrix of shifts or a lifted protograph"},
    {"format", NULL, "NAME", .help = "what the file is, where its content cannot say"},
    {"header", NULL, "yes|no",
     .help = "whether a first line or column that could be either is no part of the matrix"},
    {"transpose", NULL, NULL, .help = "the file has a column for each check"},
    {"shifts", NULL, "RULE",
     .help = "modulo, as in 5G (the default), or scale:Z0, as 802.16e does from 96"},
    {"checks", NULL, "M",
     .help = "how many a DVB table has; --lift is then the size of its groups"},
    {"powers", NULL, "ORDER",
     .help = "of a vector of coefficients: ascending from x^0, or descending to it"},
    {"column", NULL, "K", .help = "which of a table's several ensembles"},
    {"output-format", NULL, "F",
     .help = "alist, matrixmarket, dense, base or json (default: by the ending)"},
    {"decoder", NULL, "D",
     .help = "sum-product, min-sum, or on erasures peeling (simulate's default) or ml"},
    {"schedule", NULL, "S", .help = "flooding, layered or turbo", "flooding"},
    {"normalisation", NULL, "A", .help = "min-sum's factor", "0.75"},
    {"receiver", NULL, "loop|trellis", .help = "the detection loop, or trellis detection", "loop"},
    {"inner-iterations", NULL, "K", .help = "of the detection loop", "4"},
    {"distinct", NULL, "K", .help = "use at most K degrees of bits"},
    {"outer", NULL, "R", .help = "on erasures, a random outer code with R checks"},
    {"codewords", NULL, "random|zero", .help = "what is sent (default random)"},
    {"min-errors", NULL, "E", .help = "stop a point at this many frame errors"},
    {"max-frames", NULL, "F", .help = "or at this many frames (with neither: 100 and 100000)"},
    {"threads", NULL, "T", .help = "how many (default: one for each core)"},
    {"kernel", NULL, "K", .help = "avx512, avx2 or portable, or auto for the fastest here", "auto"},
    {"predict", NULL, NULL, .help = "draw the predicted curve in the picture too"},
    {"expurgate", NULL, "S",
     .help = "no stopping set is smaller (default: as in a typical random code)"},
    {"input", NULL, "FILE", .help = "the frames (default: standard input)"},
    {"spaced", NULL, NULL, .help = "put a space between the bits that are written"},
    {"checkpoint", NULL, "FILE", .help = "keep the counts there, and resume from it"},
    {"time-limit", NULL, "S",
     .help = "the seconds after which a verdict is undecided, or a search ends",
     QUOTED(USUAL_SECONDS)},
    {"output", "o", "FILE", .help = "write the result to a file"},
    {"bound-output", NULL, "FILE", .help = "write a certificate of the rate bound"},
    {"plot", NULL, "FILE", .help = "draw a picture: .svg, .pdf or .png"},
    {"json", NULL, NULL, .help = "print JSON"},
    {"csv", NULL, NULL, .help = "print CSV"},
    {"latex", NULL, NULL, .help = "print a LaTeX table"},
    {"gp", NULL, NULL, .help = "print the polynomials for PARI/GP"},
    {"python", NULL, NULL, .help = "print the polynomials for Python"},
    {"help", "h", NULL, .help = "print this help"},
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
