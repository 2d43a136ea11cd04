/* Theorem 1 of Pfister and Siegel: L = G(Q), with Q the normalised integral of the distribution
 * matched to rho, and lambda = L'/l. */
#include "family/catalog.h"

/* Each of these fills in the check side, and defines Q and l. */

static lac_status define_poisson_checks(scope *names, family_side *checks)
{
    scope_define(names, "Q", "x + (1 - x)*log(1 - x)");
    checks->signs_name = "R_signs";
    checks->signs = scope_define(names, checks->signs_name, "exp(x) - 1");
    if (scope_find(names, "alpha") == NULL)
        return LAC_OK;
    checks->stretch = scope_find(names, "alpha");
    checks->scale = scope_parse(names, "1/R_signs(alpha)");
    checks->nodes = scope_define(names, "R", "R_signs(alpha*x)/R_signs(alpha)");
    checks->mean = scope_define(names, "mean_R", "alpha/(1 - exp(-alpha))");
    return expr_status(names->graph, scope_define(names, "l", "alpha*F(1)"));
}

/* rho = (1 + alpha (1 - x)/K)^-K, which tends to Poisson checks as K grows. */
static lac_status define_negative_binomial_checks(scope *names, family_side *checks)
{
    scope_define(names, "Q", "K*(1 - (1 - x)^(1 - 1/K)) - (K - 1)*x");
    checks->signs_name = "R_signs";
    checks->signs = scope_define(names, checks->signs_name, "(1 - x)^(1 - K) - 1");
    if (scope_find(names, "alpha") == NULL)
        return expr_status(names->graph, checks->signs);
    checks->stretch = scope_define(names, "s", "alpha/(K + alpha)");
    checks->scale = scope_parse(names, "1/R_signs(s)");
    checks->nodes = scope_define(names, "R", "R_signs(s*x)/R_signs(s)");
    checks->mean = scope_define(names, "mean_R", "alpha*(1 - 1/K)/(1 - (1 + alpha/K)^(1 - K))");
    return expr_status(names->graph, scope_define(names, "l", "alpha*(1 - 1/K)*F(1)"));
}

static lac_status define_regular_checks(scope *names, family_side *checks)
{
    scope_define(names, "Q", REGULAR_MATCH);
    checks->nodes = checks->signs = scope_define(names, "R", "x^d");
    checks->mean = scope_define(names, "mean_R", "d");
    return expr_status(names->graph, scope_define(names, "l", "d*F(1)"));
}

static lac_status define_given_checks(scope *names, family_side *checks)
{
    TRY(define_foot_of_rho(names));
    TRY(expr_status(names->graph, scope_define(names, "P", "integral(rho)")));
    TRY(expr_status(names->graph, scope_define(names, "y", "inverse(rho, 1 - x, 1)")));
    /* The integral of 1 - y, by parts. */
    TRY(expr_status(names->graph,
                    scope_define(names, "Q", "(P(1) - P(y) - (1 - x)*(1 - y))/(P(1) - P(y0))")));
    checks->nodes = scope_define(names, "R", "P/P(1)");
    checks->signs = scope_find(names, "P");
    checks->signs_name = "P";
    checks->mean = checks->scale = scope_define(names, "mean_R", "1/P(1)");
    return expr_status(names->graph, scope_define(names, "l", "F(1)/(P(1) - P(y0))"));
}

lac_status define_ldpc_family(family *member)
{
    scope *names = &member->names;
    family_side *bits = &member->sides[BIT_SIDE];
    family_side *checks = &member->sides[CHECK_SIDE];
    bits->signs_name = "L";
    checks->signs_name = "R";
    if (member->kind == CHECK_POISSON)
        TRY(define_poisson_checks(names, checks));
    else if (member->kind == CHECK_NEGATIVE_BINOMIAL)
        TRY(define_negative_binomial_checks(names, checks));
    else if (member->kind == CHECK_REGULAR)
        TRY(define_regular_checks(names, checks));
    else
        TRY(define_given_checks(names, checks));

    bits->nodes = bits->signs = scope_define(names, "L", "G(Q)");
    TRY(expr_status(names->graph, bits->nodes));
    const channel_class *facts = member->over.facts;
    if (facts->bend != NULL) {
        bits->base_name = "Q";
        bits->bent_name = "Q/(1 + k*Q)";
        bits->range = (bend_range){facts->bend_at_most_k[0], facts->bend_at_most_k[1]};
        bits->base = scope_find(names, "Q");
        bits->bend = scope_define(names, "c", "%s", facts->bend);
    }
    bits->mean = scope_find(names, "l");
    return LAC_OK;
}
