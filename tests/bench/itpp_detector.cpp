/* The peer for detection: symbols per second through IT++'s exact soft demodulator, for 4x4 QPSK
 * with priors. */
#include <chrono>
#include <cstdio>

#include <itpp/itcomm.h>

int main()
{
    const int symbols = 20000;
    itpp::ND_UQAM modem(4, 4);
    double seconds = 0;
    for (int i = 0; i < symbols; i++) {
        const itpp::cmat gains = itpp::randn_c(4, 4);
        const itpp::cvec received =
            gains * modem.modulate_bits(itpp::randb(8)) + 1.6 * itpp::randn_c(4);
        const itpp::QLLRvec priors = modem.get_llrcalc().to_qllr(itpp::randn(8));
        itpp::QLLRvec posteriors;
        const auto start = std::chrono::steady_clock::now();
        modem.demodulate_soft_bits(received, gains, 1.6 * 1.6, priors, posteriors);
        seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::printf("%.0f\n", symbols / seconds);
    return 0;
}
