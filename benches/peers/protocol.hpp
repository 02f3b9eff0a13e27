// The driver protocol of benches/README.md, shared by the drivers of the peers.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <functional>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

using Words = std::vector<unsigned long>;
static_assert(sizeof(unsigned long) == 8, "the files hold 64-bit words");

struct Request {
    std::string operation;
    std::string variant;
    Words characteristic;
    Words base_modulus;
    std::vector<Words> operands;

    bool has_word_characteristic() const { return characteristic.size() == 1; }
    bool is_binary() const { return characteristic == Words{2}; }
    bool is_extension() const { return !base_modulus.empty(); }

    [[noreturn]] void refuse() const {
        throw std::runtime_error("no " + operation + " (" + variant + ") over this field");
    }
};

inline void read_input(const char *path, Request &request) {
    std::ifstream file(path, std::ios::binary);
    std::vector<Words> lists;
    for (std::uint64_t length; file.read(reinterpret_cast<char *>(&length), 8);) {
        Words &list = lists.emplace_back(length);
        if (!file.read(reinterpret_cast<char *>(list.data()), 8 * length))
            throw std::runtime_error(std::string(path) + " is cut short");
    }
    if (lists.size() < 2) throw std::runtime_error(std::string(path) + " names no field");
    request.characteristic = lists[0];
    request.base_modulus = lists[1];
    request.operands.assign(lists.begin() + 2, lists.end());
}

inline void append(Words &words, const Words &more) {
    words.insert(words.end(), more.begin(), more.end());
}

inline double now() {
    static const bool uses_cpu_time = std::getenv("BENCH_CPU_TIME");
    static const auto origin = std::chrono::steady_clock::now();
    if (uses_cpu_time) return double(std::clock()) / CLOCKS_PER_SEC;
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin).count();
}

template <class Work> double seconds_of(Work work) {
    double start = now();
    work();
    return now() - start;
}

// Answers each repeat count on standard input, up to its end or an empty line, with the seconds that
// `timed_batch` reports.
template <class Batch> void serve_batches(Batch timed_batch) {
    bool has_run = false;
    for (std::string line; std::getline(std::cin, line) && !line.empty(); has_run = true) {
        std::printf("%.9e\n", timed_batch(std::stol(line)));
        std::fflush(stdout);
    }
    if (!has_run) timed_batch(1);
}

template <class Work> void serve(Work work) {
    serve_batches([&](long repeats) {
        return seconds_of([&] {
            for (long i = 0; i < repeats; i++) {
                work();
                // The compiler must store each result, and may carry none over to the next run.
                asm volatile("" : : "r"(&work) : "memory");
            }
        });
    });
}

using Answer = std::function<Words(const Request &)>;

// Serves OPERATION VARIANT INPUT ANSWER.
inline void serve_request(const std::vector<std::string> &words, const Answer &answer) {
    if (words.size() != 4) throw std::runtime_error("usage: OPERATION VARIANT INPUT ANSWER");
    Request request{words[0], words[1], {}, {}, {}};
    read_input(words[2].c_str(), request);
    Words result = answer(request);
    std::ofstream file(words[3], std::ios::binary);
    if (!file.write(reinterpret_cast<const char *>(result.data()), 8 * result.size()).flush())
        throw std::runtime_error("cannot write " + words[3]);
}

// Without arguments, the requests are lines of standard input, with tabs between their words.
inline int driver_main(int argc, char **argv, const std::string &version, const Answer &answer) {
    try {
        if (argc == 2 && std::string(argv[1]) == "version") {
            std::cout << version << '\n';
        } else if (argc > 1) {
            serve_request({argv + 1, argv + argc}, answer);
        } else {
            for (std::string line; std::getline(std::cin, line);) {
                std::istringstream stream(line);
                std::vector<std::string> words;
                for (std::string word; std::getline(stream, word, '\t');) words.push_back(word);
                serve_request(words, answer);
                std::cout << "done" << std::endl;
            }
        }
        return 0;
    } catch (const std::exception &error) {
        std::cerr << argv[0] << ": " << error.what() << '\n';
        return 2;
    }
}
