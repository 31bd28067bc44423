/* cmocka, with the headers it needs first, and a few assertions of our own. */
#ifndef FEDSIM_TESTS_CHECK_H
#define FEDSIM_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* cmocka leaves a failed test by longjmp; the abort tells static analysis that it doesn't go on. */
#define require(condition, ...) \
    do { \
        if (!(condition)) { \
            fail_msg(__VA_ARGS__); \
            abort(); \
        } \
    } while (0)

#define assert_present(pointer) require((pointer) != NULL, "%s is NULL", #pointer)
#define assert_no_fault(problem) require((problem)->kind == 0, "%s", (problem)->text)
#define assert_contains(text, part) \
    require(strstr(text, part) != NULL, "\"%s\" is not in \"%s\"", part, text)
#define assert_near(value, expected, tolerance) \
    require(fabs((double)(value) - (double)(expected)) <= (tolerance), "%s is %.10g, not %.10g", \
            #value, (double)(value), (double)(expected))

#endif
