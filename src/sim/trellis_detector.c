/* BCJR on a trellis with erased outputs. The decoder can use a bit only if it is certain, so the
 * recursions carry sets of states and of branches. */
#include "sim/detector.h"

void trellis_tables_init(trellis_tables *tables, const trellis *machine)
{
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
        for (size_t k = 0; k < sizeof(branch_set); k++)
            tables->entered[k][byte] = states_entered(machine, (branch_set)byte << 8 * k);
        for (size_t k = 0; k < sizeof(state_set); k++)
            tables->entering[k][byte] = branches_entering(machine, (state_set)(byte << 8 * k));
    }
}

static branch_set entering(const detector *receiver, state_set states)
{
    return receiver->tables.entering[0][states & 0xFF] | receiver->tables.entering[1][states >> 8];
}

static state_set step_forward(const detector *receiver, uint32_t t)
{
    const branch_set branches =
        receiver->trellis[t].branches & branches_leaving(receiver->trellis[t].forward);
    unsigned states = 0;
    for (size_t k = 0; k < sizeof(branch_set); k++)
        states |= receiver->tables.entered[k][branches >> 8 * k & 0xFF];
    return (state_set)states;
}

static state_set step_backward(const detector *receiver, uint32_t t)
{
    return states_left(receiver->trellis[t].branches &
                       entering(receiver, receiver->trellis[t + 1].backward));
}

static void decide(detector *receiver, uint32_t t)
{
    const branch_set branches = receiver->trellis[t].branches &
                                branches_leaving(receiver->trellis[t].forward) &
                                entering(receiver, receiver->trellis[t + 1].backward);
    for (uint8_t bit = 0; bit <= 1; bit++)
        if ((branches & ~branches_with_input(bit)) == 0)
            detector_note(receiver, t, bit);
}

void trellis_receive(detector *receiver, random_stream *noise)
{
    const trellis *machine = &receiver->point->machine;
    const uint64_t threshold = random_threshold(receiver->point->erasure);
    int state = 0;
    receiver->trellis[0].forward = 1;
    for (uint32_t t = 0; t < receiver->length; t++) {
        const int branch = branch_of(state, receiver->input[t]);
        branch_set branches = branches_leaving(every_state(machine));
        for (int k = 0; k < machine->outputs; k++)
            branches &= random_word(noise) < threshold ? UINT32_MAX : machine->alike[branch][k];
        receiver->trellis[t].branches = branches;
        receiver->trellis[t + 1].forward = step_forward(receiver, t);
        state = machine->next[branch];
    }
    receiver->trellis[receiver->length].backward = every_state(machine);
    for (uint32_t t = receiver->length; t-- > 0;) {
        receiver->trellis[t].backward = step_backward(receiver, t);
        decide(receiver, t);
    }
}

/* Each recursion runs on only while it changes something, and a set of states can only shrink. */
void trellis_tell(detector *receiver, uint32_t place, uint8_t bit)
{
    receiver->trellis[place].branches &= branches_with_input(bit);
    for (uint32_t t = place;
         t + 1 < receiver->length && step_forward(receiver, t) != receiver->trellis[t + 1].forward;
         t++) {
        receiver->trellis[t + 1].forward = step_forward(receiver, t);
        decide(receiver, t + 1);
    }
    for (uint32_t t = place; t > 0 && step_backward(receiver, t) != receiver->trellis[t].backward;
         t--) {
        receiver->trellis[t].backward = step_backward(receiver, t);
        decide(receiver, t - 1);
    }
}
