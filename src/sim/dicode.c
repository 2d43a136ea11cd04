/* BCJR on the dicode erasure channel. The state is the last level sent, and the output is the
 * change of level. The decoder can use a bit only if it is certain, so the recursions carry sets:
 * of states, and of branches 2 * from + to. */
#include "sim/detector.h"

enum {
    ALL_BRANCHES = 0xF,
    LEVEL_KEPT = 0x9,
    TO_HIGH = 0xA
};

/* The input is the new level, or with the precoder whether the level changes. */
static unsigned branches_with_input(const detector *receiver, unsigned bit)
{
    const unsigned ones = receiver->point->model == DICODE ? TO_HIGH : ALL_BRANCHES ^ LEVEL_KEPT;
    return bit != 0 ? ones : ALL_BRANCHES ^ ones;
}

static unsigned leaving(unsigned states)
{
    return (states & 1) * 0x3 | (states >> 1) * 0xC;
}

static unsigned entering(unsigned states)
{
    return states * 0x5;
}

static uint8_t step_forward(const detector *receiver, uint32_t t)
{
    const unsigned branches = receiver->trellis[t].branches & leaving(receiver->trellis[t].forward);
    return (uint8_t)((branches | branches >> 2) & 3);
}

static uint8_t step_backward(const detector *receiver, uint32_t t)
{
    const unsigned branches =
        receiver->trellis[t].branches & entering(receiver->trellis[t + 1].backward);
    return (uint8_t)(((branches & 0x3) != 0) | ((branches & 0xC) != 0) << 1);
}

static void decide(detector *receiver, uint32_t t)
{
    const unsigned branches = receiver->trellis[t].branches &
                              leaving(receiver->trellis[t].forward) &
                              entering(receiver->trellis[t + 1].backward);
    for (uint8_t bit = 0; bit <= 1; bit++)
        if ((branches & ~branches_with_input(receiver, bit)) == 0)
            detector_note(receiver, t, bit);
}

void dicode_receive(detector *receiver, random_stream *noise)
{
    const uint64_t threshold = random_threshold(receiver->point->erasure);
    unsigned level = 0;
    receiver->trellis[0].forward = 1;
    for (uint32_t t = 0; t < receiver->length; t++) {
        const unsigned next = receiver->input[t] ^ (receiver->point->model == DICODE ? 0 : level);
        receiver->trellis[t].branches = (uint8_t)(random_word(noise) < threshold ? ALL_BRANCHES
                                                  : next == level                ? LEVEL_KEPT
                                                                  : 1U << (2 * level + next));
        receiver->trellis[t + 1].forward = step_forward(receiver, t);
        level = next;
    }
    receiver->trellis[receiver->length].backward = 3;
    for (uint32_t t = receiver->length; t-- > 0;) {
        receiver->trellis[t].backward = step_backward(receiver, t);
        decide(receiver, t);
    }
}

/* Each recursion runs on only while it changes something, and a set of states can shrink but
 * once. */
void dicode_tell(detector *receiver, uint32_t place, uint8_t bit)
{
    receiver->trellis[place].branches &= (uint8_t)branches_with_input(receiver, bit);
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
