/* How every part of the library reports failure.
 *
 * A fault is sticky: the first cause is kept and later ones are ignored. A reader can therefore
 * make many calls in a row and test once, and the user still sees the root cause. Start one as
 * `fault problem = {0};`. The raising functions return false, for `return fault_input(...)`. */
#ifndef FEDSIM_COMMON_FAULT_H
#define FEDSIM_COMMON_FAULT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The values are the program's exit statuses. */
typedef enum { FAULT_NONE = 0, FAULT_SYSTEM = 1, FAULT_INPUT = 2 } fault_kind;

enum { FAULT_TEXT = 1020 };

typedef struct {
    int32_t kind;
    char text[FAULT_TEXT];
} fault;

bool fault_raise(fault *problem, fault_kind kind, const char *format, va_list values)
    PRINTF_LIKE(3, 0);

/* The user can mend it: name the file, the line, the cause and the remedy. */
bool fault_input(fault *problem, const char *format, ...) PRINTF_LIKE(2, 3);
bool fault_system(fault *problem, const char *format, ...) PRINTF_LIKE(2, 3);
bool fault_memory(fault *problem);

/* Takes over another fault, unless this one already has a cause. */
bool fault_adopt(fault *problem, const fault *other);

static inline bool fault_raised(const fault *problem)
{
    return problem->kind != FAULT_NONE;
}

#endif
