// IT++'s max-log decoder for recursive systematic codes of rate 1/2: doubles in and out, with priors of zero.
#include <itpp/comm/rec_syst_conv_code.h>
#include <malloc.h>
#include "bench.h"

// The recursive encoder with the first taps as its feedback has the same code words as the workload's, and its message is their first output.
static bool maxLog(const std::string& peer, const Task& task) {
    Workload w(task);
    std::vector<itpp::vec> systematic(w.frames, itpp::vec(w.steps())), parity = systematic;
    for (int f = 0; f < w.frames; f++)
        for (int t = 0; t < w.steps(); t++) {
            systematic[f][t] = w.received[f][2 * t];
            parity[f][t] = w.received[f][2 * t + 1];
            if (t < w.bits) w.message[f][t] = w.codeword[f][2 * t];
        }
    itpp::Rec_Syst_Conv_Code code;
    code.set_generator_polynomials(itpp::ivec(w.taps.data(), w.n()), w.k);
    code.set_scaling_factor(1);
    const itpp::vec priors = itpp::zeros(w.steps());
    itpp::vec extrinsic;
    int last = 0;
    return measure(w, {{peer,
        [&](int f) { code.log_decode_n2(systematic[last = f], parity[f], priors, extrinsic, true, "LOGMAX"); },
        [&](int i) { return int(systematic[last][i] + extrinsic[i] < 0); }}});
}

int main() {
    // IT++ allocates its trellis in every call, and is ten times slower if that memory goes back to the system each time.
    mallopt(M_MMAP_THRESHOLD, 1 << 25);
    mallopt(M_TRIM_THRESHOLD, 1 << 28);
    const bool small = maxLog("itpp/8-states", {"max-log", "K=4 r=1/2 (1,15/13)", 4, {013, 015}, 6144, 16, 1e-2});
    const bool large = maxLog("itpp/k7", {"max-log", "K=7 r=1/2 (1,133/171)", 7, {0171, 0133}, 6144, 16, 2e-3});
    return !(small && large);
}
