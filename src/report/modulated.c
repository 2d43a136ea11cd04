#include "report/modulated.h"

#include "check/verdict.h"

void put_receiver(json_t *report, receiver_choice receiver)
{
    put_text(report, "receiver", "%s", RECEIVER_NAMES[receiver.kind]);
    if (receiver.kind == DETECTION_LOOP)
        put_integer(report, "inner_iterations", receiver.inner_iterations);
}

void put_measurement(json_t *report, const measurement *how)
{
    put_numerical(report);
    put_flag(report, "sorted", how->sorted_checks);
    put_receiver(report, how->receiver);
}

void put_modulated_threshold(json_t *report, const modulation *modem, double rate, estimate level,
                             double limit)
{
    const double offset = per_bit_offset(modem, rate);
    put_with_error(report, "threshold", level.value + offset, level.error);
    put_estimate(report, "estimate", level.value + offset);
    put_estimate(report, "ebn0_db", level.value + offset);
    put_estimate(report, "esn0_db", level.value);
    put_estimate(report, "shannon_limit", limit + offset);
    put_estimate(report, "gap_db", level.value - limit);
    add_line(report, "notes",
             "the threshold is in dB of Eb/N0, by density evolution on a sample; the range is two "
             "standard errors each way");
}

void put_modulated_capacities(json_t *report, const estimate capacities[2])
{
    put_with_error(report, "capacity", capacities[0].value, capacities[0].error);
    put_with_error(report, "gaussian_capacity", capacities[1].value, capacities[1].error);
}

void put_modulated_limits(json_t *report, const estimate limits[2], double offset)
{
    put_with_error(report, "limit", limits[0].value + offset, limits[0].error);
    put_with_error(report, "limit_ebn0_db", limits[0].value + offset, limits[0].error);
    put_with_error(report, "limit_esn0_db", limits[0].value, limits[0].error);
    put_with_error(report, "gaussian_limit", limits[1].value + offset, limits[1].error);
}
