#include "cli/commands.h"

#include "api/accepted.h"

#define FAMILIES                                                                                   \
    "FAMILY is ldpc-check-poisson, ldpc-check-regular, ldpc-check-given (with --rho), or\n"        \
    "{ara,nsira,aldpc}-{self-matched,bit-regular,check-regular}.\n"

#define CHANNELS                                                                                   \
    "Channels are bec:P, dec:EPS, pdec:EPS, linear:A,B and gec:FORMULA. Numbers are exact.\n"

#define NOISY_CHANNELS                                                                             \
    "Noisy ones are bsc:P, awgn:sigma=S, awgn:ebn0=DB, awgn:esn0=DB and table:FILE.\n"

#define MODULATED_CHANNELS                                                                         \
    "For nsira there are bpsk, qpsk, 8psk:labeling=gray,ebn0=DB and mimo:tx=4,rx=1,ebn0=DB.\n"

#define BLOCK_CHANNELS                                                                             \
    "Channels with blocks are block-fading:blocks=2,ebn0=DB and block-erasure:blocks=2,p=P.\n"

#define MATRICES "MATRIX is an alist, a quasi-cyclic base matrix, or a file from build.\n"

#define ENSEMBLES                                                                                  \
    "ENSEMBLE is a file, or --lambda and --rho. A distribution is 0.3x+0.7x^2, 2:0.3,3:0.7 or\n"   \
    "a two-column file, in the edge perspective unless --perspective node.\n"

const flag FLAGS[] = {
    {"channel", 0, "C", "the channel"},
    {"degree", 0, "D", "the regular side's degree (3 by default with accumulators)"},
    {"alpha", 0, "A", "the Poisson parameter"},
    {"b", 0, "B", "a self-matched family's b (default: the least complex valid one)"},
    {"puncture", 0, "U", "for a family, the fraction not sent; for a code, columns, as in 1-64,99"},
    {"formula", 0, "F", "a series in x, in place of a family"},
    {"let", 0, "NAME=F", "a name for formulas to use; may be repeated"},
    {"order", 0, "N", "the highest degree"},
    {"all-orders", 0, NULL, "every degree; --order is then how far to check if no proof is found"},
    {"criterion", 0, "C", "direct, theorem4 or range (default: direct, then range)"},
    {"claim", 0, "K", "nonnegative (the default), negative or range"},
    {"side", 0, "bit|check", "which side (default bit)"},
    {"perspective", 0, "node|edge", "what the fractions count"},
    {"digits", 0, "D", "digits in each enclosure"},
    {"tolerance", 0, "T",
     "on a noisy channel, the bracket's width (default 1e-4), or as in 0.002dB"},
    {"exact", 0, NULL, "also give exact rationals, where there are any"},
    {"gap", 0, "G", "the most that the rate may fall short of capacity (default 0.01)"},
    {"max-degree", 0, "M", "the highest degree of a bit, and of a truncated check"},
    {"structure", 0, "S", "ldpc (the default), ira, nsira, ara, aldpc or root-ldpc"},
    {"lambda", 0, "D", "the bit degree distribution"},
    {"grouping", 0, "A", "all checks have A edges in the core; in place of --rho"},
    {"vary", 0, "NAME=LO:HI", "the unknown, and where to look for it"},
    {"iterations", 0, "I", "the most iterations (default 50; for peeling, no limit)"},
    {"method", 0, "M", "on noisy channels: ga, bec, ga-exit, bec-exit, or for a design de"},
    {"points", 0, "N", "how many points on each curve (default 101)"},
    {"rho", 0, "D", "the check degree distribution"},
    {"rate", 0, "R", "the code rate; the noise level is then the unknown"},
    {"length", 0, "N", "how many code bits are sent"},
    {"seed", 0, "S", "the seed of everything random (default 1)"},
    {"peg", 0, NULL, "place the edges by progressive edge growth"},
    {"sorted", 0, NULL,
     "put the checks in order of degree along the accumulator, and not at random"},
    {"blocks", 0, "B", "how many blocks a codeword is sent in"},
    {"block-weight", 0, "W", "make every codeword weigh at least 1, 2 or 3 in each of two blocks"},
    {"assignment", 0, "A",
     "consecutive (the default), interleaved, or columns, as in 1-4,9/5-8,10"},
    {"importance", 0, NULL, "draw deep fades more often, and weigh them"},
    {"genie", 0, "W", "count a word as decoded if some block has fewer than W errors"},
    {"target", 0, "E",
     "the bit error rate at which density evolution has succeeded (default 1e-6)"},
    {"weight", 0, "A", "the first block's share of the metric"},
    {"level", 0, "T", "the level that the metric falls below"},
    {"first", 0, "A", "the first fading gain"},
    {"second", 0, "A", "the second fading gain"},
    {"variance", 0, "S", "the noise's variance"},
    {"lift", 0, "Z", "the file is a base matrix of shifts, for blocks of this size"},
    {"decoder", 0, "D", "sum-product or min-sum; on erasures, peeling (the default) or ml"},
    {"schedule", 0, "S", "flooding (the default), layered or turbo"},
    {"normalisation", 0, "A", "min-sum's factor (default 0.75)"},
    {"receiver", 0, "loop|trellis",
     "with modulation: the detection loop (the default), or trellis detection"},
    {"inner-iterations", 0, "K", "of the detection loop (default 4)"},
    {"distinct", 0, "K", "use at most K degrees of bits"},
    {"outer", 0, "R", "on erasures, a random outer code with R checks"},
    {"codewords", 0, "random|zero", "what is sent (default random)"},
    {"min-errors", 0, "E", "stop a point at this many frame errors"},
    {"max-frames", 0, "F", "or at this many frames (with neither: 100 and 100000)"},
    {"threads", 0, "T", "how many (default: one for each core)"},
    {"kernel", 0, "K", "avx512, avx2 or portable (default: the fastest here)"},
    {"checkpoint", 0, "FILE", "keep the counts there, and resume from it"},
    {"time-limit", 0, "S", "the seconds after which the verdict is undecided (default 600)"},
    {"output", 'o', "FILE", "write the result to a file"},
    {"plot", 0, "FILE", "draw a picture: .svg, .pdf or .png"},
    {"json", 0, NULL, "print JSON"},
    {"csv", 0, NULL, "print CSV"},
    {"latex", 0, NULL, "print a LaTeX table"},
    {"gp", 0, NULL, "print the polynomials for PARI/GP"},
    {"python", 0, NULL, "print the polynomials for Python"},
    {"help", 'h', NULL, "print this help"},
    {NULL, 0, NULL, NULL},
};

_Static_assert(sizeof FLAGS <= MOST_FLAGS * sizeof(flag), "the parser's table must hold them all");

const command COMMANDS[] = {
    {"series", lac_series, "coefficients of a family or a formula, as enclosures",
     "FAMILY --order N", "family", NULL, SERIES_OPTIONS POLYNOMIAL_FORMATS, FAMILIES CHANNELS,
     "  lacuna series ldpc-check-poisson --channel dec:2/3 --order 8 --exact\n"
     "  lacuna series --formula 'sqrt(Q/x^2)' --let 'Q=x+(1-x)*log(1-x)' --order 10\n"},
    {"certify", lac_certify, "prove or refute that the coefficients are nonnegative",
     "FAMILY (--order N | --all-orders) [-o CERTIFICATE]", "family", NULL, CERTIFY_OPTIONS,
     FAMILIES CHANNELS
     "--claim negative proves that some coefficient is negative. --claim range finds and proves\n"
     "the exact condition on the parameters; it takes the channel's name alone.\n",
     "  lacuna certify ldpc-check-poisson --channel dec:2/3 --order 100000\n"
     "  lacuna certify ldpc-check-poisson --channel pdec:0.82 --all-orders -o proof.json\n"
     "  lacuna certify ara-self-matched --channel bec --claim range\n"},
    {"boundary", lac_boundary, "the parameter at which a coefficient turns negative",
     "FAMILY --vary NAME=LO:HI [-o CERTIFICATE]", "family", NULL, BOUNDARY_OPTIONS,
     FAMILIES CHANNELS "The valid end is proved at all orders, or with --order only that far.\n",
     "  lacuna boundary ldpc-check-poisson --channel dec:t --vary t=0.4:0.7\n"
     "  lacuna boundary --formula 'h/(1+c*h)' --let 'h=-x-log(1-x)' --vary c=0:1\n"},
    {"construct", lac_construct, "a finite rational ensemble, proved to decode",
     "FAMILY [--gap G | --max-degree M] [-o FILE]", "family", NULL,
     CONSTRUCT_OPTIONS POLYNOMIAL_FORMATS, FAMILIES CHANNELS,
     "  lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json\n"
     "  lacuna construct ara-self-matched --channel bec:1/2 --gap 1e-6 -o ara.json\n"},
    {"verify", lac_verify, "prove or refute what files claim", "FILE...", "file", "file",
     VERIFY_OPTIONS POLYNOMIAL_FORMATS,
     "An ensemble file claims to decode on its channel, or on --channel. A certificate states\nits "
     "claim.\n",
     "  lacuna verify dec.json\n"},
    {"transform", lac_transform, "duality, graph reduction and its inverse, and matching",
     "dual|reduce|expand|match (FAMILY | ENSEMBLE | --formula F)", "operation", "family",
     TRANSFORM_OPTIONS POLYNOMIAL_FORMATS,
     FAMILIES ENSEMBLES
     "A formula is the check side unless --side bit, and counts nodes except under match.\n"
     "For expand, --structure is the one to expand to.\n",
     "  lacuna transform dual nsira-bit-regular --channel bec:1/20\n"
     "  lacuna transform reduce --structure ara --lambda x^2 --rho x^2 --channel bec:0.3\n"
     "  lacuna transform expand ara-self-matched --structure nsira --channel bec:1/2\n"
     "  lacuna transform match --formula x^2\n"},
    {"threshold", lac_threshold,
     "the decoding threshold: proved on erasure channels, else bracketed",
     "ENSEMBLE --channel NAME", "file", NULL, THRESHOLD_OPTIONS POLYNOMIAL_FORMATS,
     ENSEMBLES
     "The channel is bec, dec or pdec, or linear or gec with t for its noise level.\n"
     "On bsc, awgn and table:FILE the result is numerical. A matrix stands for its degrees.\n",
     "  lacuna threshold --lambda x^2 --rho x^5 --channel bec\n"
     "  lacuna threshold --lambda x^2 --rho x^5 --channel linear:0.2,t --digits 30\n"
     "  lacuna threshold --lambda x^2 --rho x^5 --channel awgn --tolerance 0.001dB\n"},
    {"evolve", lac_evolve, "density evolution, message by message", "ENSEMBLE --channel C", "file",
     NULL, EVOLVE_OPTIONS POLYNOMIAL_FORMATS, ENSEMBLES CHANNELS NOISY_CHANNELS,
     "  lacuna evolve --structure ara --lambda x^2 --rho 0.2+0.8x^2 --channel bec:0.3\n"
     "  lacuna evolve --lambda x^2 --rho x^5 --channel awgn:ebn0=1.2 --plot trace.svg\n"},
    {"exit", lac_exit, "EXIT curves", "ENSEMBLE --channel C", "file", NULL,
     EXIT_OPTIONS POLYNOMIAL_FORMATS,
     ENSEMBLES CHANNELS NOISY_CHANNELS MODULATED_CHANNELS
     "The default method is ga-exit. On a channel with memory, --length runs its detector.\n",
     "  lacuna exit --structure ira --lambda x^3 --grouping 4 --channel awgn:ebn0=1.5 --plot "
     "exit.svg\n"},
    {"optimize", lac_optimize, "design by linear programming",
     "--structure ldpc|ira|nsira --channel C --max-degree D", NULL, NULL,
     OPTIMIZE_OPTIONS POLYNOMIAL_FORMATS,
     "The check side is searched unless it is given. On an erasure channel the design is proved\n"
     "to decode. On a noisy one its true threshold is computed; the default method is ga, and de\n"
     "is the best. --rate may be a range, START:STEP:STOP, and --plot then draws gap against "
     "rate.\n" CHANNELS NOISY_CHANNELS MODULATED_CHANNELS,
     "  lacuna optimize --structure ldpc --channel bec:1/2 --max-degree 100 -o lp.json\n"
     "  lacuna optimize --structure ira --channel bec:1/2 --max-degree 30 --grouping 5\n"
     "  lacuna optimize --structure ira --channel awgn --rate 1/2 --max-degree 30 -o ira.json\n"},
    {"build", lac_build, "a finite code from an ensemble", "(ENSEMBLE --length N | MATRIX) -o FILE",
     "file", NULL, BUILD_OPTIONS,
     ENSEMBLES MATRICES
     "FILE is an alist if it ends in .alist, and otherwise a code file, which keeps everything.\n",
     "  lacuna build dec.json --length 10000 -o code.json\n"
     "  lacuna build --lambda x^2 --rho x^5 --length 1008 --peg -o peg.alist\n"},
    {"info", lac_info, "what an ensemble or a matrix holds", "ENSEMBLE | MATRIX", "file", NULL,
     INFO_OPTIONS POLYNOMIAL_FORMATS, ENSEMBLES MATRICES, "  lacuna info peg.alist\n"},
    {"simulate", lac_simulate, "error rates of a real decoder",
     "(ENSEMBLE --length N | MATRIX) --channel C", "file", NULL, SIMULATE_OPTIONS,
     ENSEMBLES MATRICES CHANNELS NOISY_CHANNELS MODULATED_CHANNELS BLOCK_CHANNELS
     "A channel's last number may be a range, START:STEP:STOP. Errors are counted on information "
     "bits.\n",
     "  lacuna simulate peg.alist --channel awgn:ebn0=1:0.5:2 --plot curve.svg\n"
     "  lacuna simulate code.json --channel dec:0.62:0.01:0.66 --max-frames 100\n"},
    {"outage", lac_outage, "the outage limit, or an ensemble's outage by density evolution",
     "--channel C (--rate R | ENSEMBLE)", "file", NULL, OUTAGE_OPTIONS,
     ENSEMBLES BLOCK_CHANNELS "The last number may be a range, START:STEP:STOP.\n",
     "  lacuna outage --channel block-fading:blocks=2,ebn0=10:10:30 --rate 1/2\n"},
    {"diversity", lac_diversity, "how many erased blocks defeat a code",
     "(ENSEMBLE --length N | MATRIX) --blocks B", "file", NULL, DIVERSITY_OPTIONS,
     ENSEMBLES MATRICES,
     "  lacuna diversity --structure root-ldpc --lambda x^2 --rho x^5 --length 400 --blocks 2\n"},
    {"gain", lac_gain, "coding gain on two fading blocks",
     "--weight A --level T | --first A --second A --variance S", NULL, NULL, GAIN_OPTIONS,
     "The first form gives F, the chance that a weighted sum of squared gains is below T.\n"
     "The second gives G, the chance that the first block's message is the larger.\n",
     "  lacuna gain --weight 3/4 --level 0.01\n"
     "  lacuna gain --first 1 --second 0.5 --variance 0.1\n"},
    {"capacity", lac_capacity, "capacity or symmetric information rate, and the Shannon limit",
     "--channel C [--rate R]", NULL, NULL, CAPACITY_OPTIONS,
     CHANNELS NOISY_CHANNELS MODULATED_CHANNELS,
     "  lacuna capacity --channel dec:2/3\n"
     "  lacuna capacity --channel awgn --rate 1/2\n"},
    {NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL},
};
