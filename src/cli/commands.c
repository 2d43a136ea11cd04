#include "cli/commands.h"

#define FAMILY_FLAGS "channel degree alpha b rho puncture formula let "

#define FAMILIES                                                                                   \
    "FAMILY is ldpc-check-poisson, ldpc-check-regular, ldpc-check-given (with --rho), or\n"        \
    "{ara,nsira,aldpc}-{self-matched,bit-regular,check-regular}.\n"

#define CHANNELS                                                                                   \
    "Channels are bec:P, dec:EPS, pdec:EPS, linear:A,B and gec:FORMULA. Numbers are exact.\n"

const flag FLAGS[] = {
    {"channel", 0, "C", "the channel"},
    {"degree", 0, "D", "the regular side's degree (3 by default with accumulators)"},
    {"alpha", 0, "A", "the Poisson parameter"},
    {"b", 0, "B", "a self-matched family's b (default: the least complex valid one)"},
    {"puncture", 0, "U", "the fraction of code bits punctured at random"},
    {"formula", 0, "F", "a series in x, in place of a family"},
    {"let", 0, "NAME=F", "a name for formulas to use; may be repeated"},
    {"order", 0, "N", "the highest degree"},
    {"side", 0, "bit|check", "which side (default bit)"},
    {"perspective", 0, "node|edge", "what the fractions count"},
    {"digits", 0, "D", "digits in each enclosure"},
    {"exact", 0, NULL, "also give exact rationals, where there are any"},
    {"gap", 0, "G", "the most that the rate may fall short of capacity (default 0.01)"},
    {"max-degree", 0, "M", "the highest degree of a bit, and of a truncated check"},
    {"rho", 0, "D", "the check degree distribution"},
    {"rate", 0, "R", "find the noise level at which capacity is R"},
    {"output", 'o', "FILE", "write the result to a file"},
    {"plot", 0, "FILE", "draw a picture: .svg, .pdf or .png"},
    {"json", 0, NULL, "print JSON"},
    {"csv", 0, NULL, "print CSV"},
    {"help", 'h', NULL, "print this help"},
    {NULL, 0, NULL, NULL},
};

const command COMMANDS[] = {
    {"series", lac_series, "coefficients of a family or a formula, as enclosures",
     "FAMILY --order N", "family", NULL, FAMILY_FLAGS "order side perspective digits exact plot",
     FAMILIES CHANNELS,
     "  lacuna series ldpc-check-poisson --channel dec:2/3 --order 8 --exact\n"
     "  lacuna series --formula 'sqrt(Q/x^2)' --let 'Q=x+(1-x)*log(1-x)' --order 10\n"},
    {"certify", lac_certify, "prove or refute that the coefficients are nonnegative",
     "FAMILY --order N", "family", NULL, FAMILY_FLAGS "order", FAMILIES CHANNELS,
     "  lacuna certify ldpc-check-poisson --channel dec:2/3 --order 100000\n"},
    {"construct", lac_construct, "a finite rational ensemble, proved to decode",
     "FAMILY [--gap G | --max-degree M] [-o FILE]", "family", NULL,
     "channel degree alpha b rho puncture gap max-degree output plot", FAMILIES CHANNELS,
     "  lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json\n"
     "  lacuna construct ara-self-matched --channel bec:1/2 --gap 1e-6 -o ara.json\n"},
    {"verify", lac_verify, "prove or refute what files claim", "FILE...", "file", "file",
     "channel plot", "An ensemble file claims to decode on its channel, or on --channel.\n",
     "  lacuna verify dec.json\n"},
    {"capacity", lac_capacity, "capacity or symmetric information rate, and the Shannon limit",
     "--channel C [--rate R]", NULL, NULL, "channel rate digits", CHANNELS,
     "  lacuna capacity --channel dec:2/3\n"
     "  lacuna capacity --channel pdec --rate 1/2\n"},
    {NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL},
};
