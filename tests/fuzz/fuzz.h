/* What libFuzzer targets share. tests/fuzz/run.sh builds and runs them. */
#ifndef FEDSIM_TESTS_FUZZ_H
#define FEDSIM_TESTS_FUZZ_H

#include "common/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define expect(condition) \
    do { \
        if (!(condition)) { \
            (void)fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition); \
            abort(); \
        } \
    } while (0)

/* A reader gives a result or blames the input: never both, and never neither. */
#define expect_verdict(result, problem) \
    expect((result) ? !fault_raised(problem) : (problem)->kind == FAULT_INPUT)

static inline char *as_text(arena *memory, const uint8_t *data, size_t size)
{
    char *text = arena_alloc(memory, size + 1, 1);
    expect(text);
    return memcpy(text, data, size);
}

enum { FUZZ_PATH = 32 };

/* Returns the descriptor, for the caller to close. */
static inline int as_file(const uint8_t *data, size_t size, char path[FUZZ_PATH])
{
    const int file = memfd_create("fuzz", 0);
    expect(file >= 0 && write(file, data, size) == (ssize_t)size);
    (void)snprintf(path, FUZZ_PATH, "/proc/self/fd/%d", file);
    return file;
}

#endif
