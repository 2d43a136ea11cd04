#include "cli/commands.h"

#define FAMILIES                                                                                   \
    "FAMILY is ldpc-check-{poisson,negative-binomial,regular}, ldpc-check-given (with --rho), "    \
    "or\n"                                                                                         \
    "{ara,nsira,aldpc}-{self-matched,bit-regular,check-regular}.\n"

#define MATRICES                                                                                   \
    "MATRIX is a file from build, or is told by its content. Where that leaves a doubt, --format " \
    "is\n"                                                                                         \
    "alist, alist-rows-first, alist-columns-first, dense, matrixmarket, coordinates, row-lists,\n" \
    "column-lists, base, 5g, dvb-s2, generator, protograph or ensemble.\n"

#define TYPES                                                                                      \
    "It may also be --protograph, with --puncture for its columns, or a multi-edge-type file.\n"   \
    "--couple makes a chain of a protograph or of a regular ensemble.\n"
#define ENSEMBLES                                                                                  \
    "ENSEMBLE is a file, or --lambda and --rho. A distribution is 0.3x+0.7x^2, 2:0.3,3:0.7, a\n"   \
    "vector or a file, in the edge perspective unless its label or --perspective says node.\n"

#define FRAMES                                                                                     \
    "CODE is a matrix, or an ensemble with --length. FILE, or standard input, has a frame to a\n"  \
    "line. Without -o, frames go to standard output, and the report to standard error.\n"

const command COMMANDS[] = {
    {"series", lac_series, "coefficients of a family or a formula, as enclosures",
     "FAMILY --order N", "family", NULL, true, FAMILIES,
     "  lacuna series ldpc-check-poisson --channel dec:2/3 --order 8 --exact\n"
     "  lacuna series --formula 'sqrt(Q/x^2)' --let 'Q=x+(1-x)*log(1-x)' --order 10\n"},
    {"certify", lac_certify, "prove or refute that the coefficients are nonnegative",
     "FAMILY (--order N | --all-orders) [--vary NAME=LO:HI] [-o CERTIFICATE]", "family", NULL,
     false,
     FAMILIES
     "--claim negative proves that some coefficient is negative. --claim range finds and proves\n"
     "the exact condition on the parameters; it takes the channel's name alone, or --vary.\n"
     "With --vary, a claim is about every value in the interval.\n",
     "  lacuna certify ldpc-check-poisson --channel dec:2/3 --order 100000\n"
     "  lacuna certify ldpc-check-poisson --channel pdec:0.82 --all-orders -o proof.json\n"
     "  lacuna certify ldpc-check-poisson --channel pdec --vary eps=0:0.8 --all-orders\n"
     "  lacuna certify ara-self-matched --channel bec --claim range\n"},
    {"boundary", lac_boundary, "the parameter at which a coefficient turns negative",
     "FAMILY --vary NAME=LO:HI [-o CERTIFICATE]", "family", NULL, false,
     FAMILIES "The valid end is proved at all orders, or with --order only that far.\n",
     "  lacuna boundary ldpc-check-poisson --channel dec:t --vary t=0.4:0.7\n"
     "  lacuna boundary --formula 'h/(1+c*h)' --let 'h=-x-log(1-x)' --vary c=0:1\n"},
    {"construct", lac_construct, "a finite rational ensemble, proved to decode",
     "[FAMILY] --channel C [--gap G] [--margin M] [-o FILE]", "family", NULL, true,
     "With no FAMILY, it finds the ensemble of --structure whose highest degree is "
     "least.\n" FAMILIES
     "The classical ldpc-heavy-tail and ldpc-right-regular are for the BEC, and need no channel\n"
     "if two of --max-degree, --rate and --alpha or --degree are given.\n",
     "  lacuna construct --channel isi:1+D-D^2-D^3,eps=0.6 --gap 0.01 --margin 0.01\n"
     "  lacuna construct ldpc-right-regular --degree 6 --max-degree 13\n"
     "  lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json\n"
     "  lacuna construct ara-self-matched --channel bec:1/2 --gap 1e-6 -o ara.json\n"},
    {"verify", lac_verify, "prove or refute what files claim", "FILE...", "file", "file", true,
     "An ensemble file claims to decode on its channel, or on --channel. A certificate states\nits "
     "claim. --protograph stands in place of a file.\n",
     "  lacuna verify dec.json\n"},
    {"transform", lac_transform, "duality, graph reduction and its inverse, and matching",
     "dual|reduce|expand|match (FAMILY | ENSEMBLE | --formula F)", "operation", "family", true,
     FAMILIES ENSEMBLES
     "A formula is the check side unless --side bit, and counts nodes except under match.\n"
     "For expand, --structure is the one to expand to, and -o saves a certificate of the signs.\n",
     "  lacuna transform dual nsira-bit-regular --channel bec:1/20\n"
     "  lacuna transform reduce --structure ara --lambda x^2 --rho x^2 --channel bec:0.3\n"
     "  lacuna transform expand ara-self-matched --structure nsira --channel bec:1/2\n"
     "  lacuna transform match --formula x^2\n"},
    {"threshold", lac_threshold,
     "the decoding threshold: proved on erasure channels, else bracketed",
     "ENSEMBLE --channel NAME [-o CERTIFICATE]", "file", NULL, true,
     ENSEMBLES TYPES MATRICES
     "The channel is bec, dec, pdec, isi:RESPONSE or trellis:FILE, or linear or gec with t in it.\n"
     "On bsc, awgn and table:FILE the result is numerical. A matrix stands for the protograph\n"
     "that is found in it, or else for its types of edge or its degrees.\n",
     "  lacuna threshold --lambda x^2 --rho x^5 --channel bec\n"
     "  lacuna threshold --protograph '1 2 0 0 0; 0 3 1 1 1; 0 1 2 1 2' --puncture 2 --channel "
     "bec\n"
     "  lacuna threshold --lambda x^2 --rho x^5 --channel bec --map --plot maxwell.svg\n"
     "  lacuna threshold --lambda x^2 --rho x^5 --channel linear:0.2,t --digits 30\n"
     "  lacuna threshold --lambda x^2 --rho x^5 --channel awgn --tolerance 0.001dB\n"},
    {"evolve", lac_evolve, "density evolution, message by message", "ENSEMBLE --channel C", "file",
     NULL, true, ENSEMBLES TYPES,
     "  lacuna evolve --lambda x^2 --rho x^5 --couple 30 --channel bec:0.47 --plot wave.svg\n"
     "  lacuna evolve --structure ara --lambda x^2 --rho 0.2+0.8x^2 --channel bec:0.3\n"
     "  lacuna evolve --lambda x^2 --rho x^5 --channel awgn:ebn0=1.2 --plot trace.svg\n"},
    {"exit", lac_exit, "EXIT curves", "ENSEMBLE --channel C", "file", NULL, true,
     ENSEMBLES TYPES "On a channel with memory, --length runs its detector.\n",
     "  lacuna exit --structure ira --lambda x^3 --grouping 4 --channel awgn:ebn0=1.5 --plot "
     "exit.svg\n"},
    {"optimize", lac_optimize, "design by linear programming",
     "--structure S --channel C [--rate R] --max-degree D", NULL, NULL, true,
     "The check side is searched unless it is given. On an erasure channel the design is proved\n"
     "to decode. On a noisy one its true threshold is computed; the method de is the best.\n"
     "With --rate the noise level is the unknown. ara and aldpc are for the BEC only.\n",
     "  lacuna optimize --structure ldpc --channel bec:1/2 --max-degree 100 -o lp.json\n"
     "  lacuna optimize --channel bec --rate 1/2 --max-degree 20 --max-fraction 2:0.2\n"
     "  lacuna optimize --structure ira --channel bec:1/2 --max-degree 30 --grouping 5\n"
     "  lacuna optimize --structure ira --channel awgn --rate 1/2 --max-degree 30 -o ira.json\n"},
    {"build", lac_build, "a finite code from an ensemble", "(ENSEMBLE --length N | MATRIX) -o FILE",
     "file", NULL, false,
     ENSEMBLES TYPES MATRICES
     "FILE is an alist, MatrixMarket or dense text if it ends in .alist, .mtx or .dense, and\n"
     "otherwise a code file, which keeps everything.\n"
     "A protograph is lifted to a quasi-cyclic code, whose base matrix goes to a FILE in .qc.\n",
     "  lacuna build dec.json --length 10000 -o code.json\n"
     "  lacuna build --lambda x^2 --rho x^5 --length 1008 --construction ace -o ace.alist\n"},
    {"info", lac_info, "what an ensemble or a matrix holds", "ENSEMBLE | MATRIX", "file", NULL,
     true,
     ENSEMBLES TYPES MATRICES
     "-o writes it as a multi-edge-type file. For a matrix it also looks for what makes an error\n"
     "floor: short cycles, stopping sets and light codewords. --time-limit 0 leaves that out.\n",
     "  lacuna info ace.alist\n"},
    {"simulate", lac_simulate, "error rates of a real decoder",
     "(ENSEMBLE --length N | MATRIX) --channel C", "file", NULL, false,
     ENSEMBLES TYPES MATRICES "Errors are counted on information bits.\n",
     "  lacuna simulate ace.alist --channel awgn:ebn0=1:0.5:2 --plot curve.svg\n"
     "  lacuna simulate code.json --channel dec:0.62:0.01:0.66 --max-frames 100\n"},
    {"predict", lac_predict, "the frame error rate at a finite length, on the BEC",
     "ENSEMBLE --channel bec:P (--length N | --target E)", "file", NULL, false,
     ENSEMBLES "The waterfall is by the scaling law, and the floor by the expected stopping sets.\n"
               "The only channel is bec. --target gives the length needed. A matrix stands for its "
               "degrees.\n",
     "  lacuna predict --lambda x^2 --rho x^5 --length 1024 --channel bec:0.36:0.02:0.44\n"
     "  lacuna predict --lambda x^2 --rho x^5 --channel bec:0.4 --target 1e-6\n"},
    {"encode", lac_encode, "your own data to codewords", "CODE [FILE]", "file", "input", false,
     FRAMES
     "Each has the information bits, packed or separated. The bits that are sent come out.\n",
     "  lacuna build --lambda x^2 --rho x^3 --length 16 --construction ace -o small.json\n"
     "  echo 1011 | lacuna encode small.json -o words.txt\n"},
    {"decode", lac_decode, "what was received to your own data", "CODE [FILE]", "file", "input",
     false,
     FRAMES
     "Each has a log-likelihood ratio for every bit sent: positive for 0, and 0 for an erasure.\n"
     "A packed word such as 01?1 will do too. The information bits come out, with ? for those "
     "that\n"
     "peeling or ml leaves unknown. The report lists the frames that failed.\n",
     "  lacuna decode small.json words.txt --decoder min-sum --schedule layered\n"},
    {"outage", lac_outage, "the outage limit, or an ensemble's outage by density evolution",
     "--channel C (--rate R | ENSEMBLE)", "file", NULL, false, ENSEMBLES,
     "  lacuna outage --channel block-fading:blocks=2,ebn0=10:10:30 --rate 1/2\n"},
    {"diversity", lac_diversity, "how many erased blocks defeat a code",
     "(ENSEMBLE --length N | MATRIX) --blocks B", "file", NULL, false, ENSEMBLES MATRICES,
     "  lacuna diversity --structure root-ldpc --lambda x^2 --rho x^5 --length 400 --blocks 2\n"},
    {"gain", lac_gain, "coding gain on two fading blocks",
     "--weight A --level T | --first A --second A --variance S", NULL, NULL, false,
     "The first form gives F, the chance that a weighted sum of squared gains is below T.\n"
     "The second gives G, the chance that the first block's message is the larger.\n",
     "  lacuna gain --weight 3/4 --level 0.01\n"
     "  lacuna gain --first 1 --second 0.5 --variance 0.1\n"},
    {"capacity", lac_capacity, "capacity or symmetric information rate, and the Shannon limit",
     "--channel C [--rate R]", NULL, NULL, false, "",
     "  lacuna capacity --channel dec:2/3\n"
     "  lacuna capacity --channel awgn --rate 1/2\n"},
    {0},
};
