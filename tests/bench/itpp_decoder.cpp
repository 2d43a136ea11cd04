/* The peer for decoding: IT++'s flooding sum-product on an alist file, at an Eb/N0 so low that
 * every frame takes all 20 iterations. Prints the matrix's size, and the edge updates per second in
 * the decoder alone. */
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include <itpp/itcomm.h>

int main(int count, char **words)
{
    if (count != 3)
        return 2;
    const int iterations = 20;
    const long frames = std::strtol(words[2], nullptr, 10);
    const itpp::LDPC_Parity matrix(words[1], "alist");
    itpp::LDPC_Code code(&matrix);
    code.set_exit_conditions(iterations, true, false);
    const int edges = matrix.get_H().nnz();
    double seconds = 0;
    double updates = 0;
    for (long frame = 0; frame < frames; frame++) {
        const itpp::QLLRvec received =
            code.get_llrcalc().to_qllr(2.0 * (1.0 + itpp::randn(code.get_nvar())));
        itpp::QLLRvec decoded;
        const auto start = std::chrono::steady_clock::now();
        updates += static_cast<double>(edges) * std::abs(code.bp_decode(received, decoded));
        seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::printf("%d %d %d %.0f\n", code.get_nvar(), code.get_ncheck(), edges, updates / seconds);
    return 0;
}
