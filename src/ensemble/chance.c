#include "ensemble/chance.h"

static chance chance_of_units(fmpz_t units)
{
    if (fmpz_sgn(units) <= 0)
        return 0;
    if (fmpz_bits(units) > CHANCE_BITS)
        return CERTAIN;
    ulong halves[2];
    fmpz_get_ui_array(halves, 2, units);
    return (chance)halves[1] << 64 | halves[0];
}

chance chance_of_ball(const arb_t value, rounding way)
{
    arb_t scaled;
    fmpz_t units;
    arb_init(scaled);
    fmpz_init(units);
    arb_mul_2exp_si(scaled, value, CHANCE_BITS);
    ball_round_to_integer(units, scaled, way);
    const chance result = chance_of_units(units);
    fmpz_clear(units);
    arb_clear(scaled);
    return result;
}

chance chance_of_quotient(const fmpq_t part, const fmpq_t whole, rounding way)
{
    fmpq_t scaled;
    fmpz_t units;
    fmpq_init(scaled);
    fmpz_init(units);
    fmpq_div(scaled, part, whole);
    fmpq_mul_2exp(scaled, scaled, CHANCE_BITS);
    (way == ROUND_UP ? fmpz_cdiv_q : fmpz_fdiv_q)(units, fmpq_numref(scaled), fmpq_denref(scaled));
    const chance result = chance_of_units(units);
    fmpz_clear(units);
    fmpq_clear(scaled);
    return result;
}
