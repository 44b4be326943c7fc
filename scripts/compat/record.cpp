#include <cstdlib>
#include <iostream>
#include <pcg_random.hpp>
#include <random>

template <class Draw> void row(const char *name, long seed, Draw draw) {
    std::cout << name << '\t' << seed;
    for (int i = 0; i < 10000; i++) std::cout << '\t' << draw();
    std::cout << '\n';
}

int main() {
    std::cout.precision(17);
    for (long seed : {-1L, 2147483647L, 2147483648L, 4294967296L, 1099511627781L}) {
        srand48(seed), row("glibc\tdrand48", seed, drand48);
        srand48(seed), row("glibc\tmrand48", seed, mrand48);
        srand(seed), row("glibc\trand", seed, rand);
        row("libstdc++\tminstd_rand0", seed, std::minstd_rand0(seed));
        row("libstdc++\tminstd_rand", seed, std::minstd_rand(seed));
        row("libstdc++\tmt19937", seed, std::mt19937(seed));
        row("libstdc++\tmt19937_64", seed, std::mt19937_64(seed));
        row("pcg-cpp\tpcg32(seed,54)", seed, pcg32(seed, 54));
        row("pcg-cpp\tpcg64(seed,54)", seed, pcg64(seed, 54));
    }
}
