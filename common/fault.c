#include "common/fault.h"

#include <stdio.h>

bool fault_raise(fault *problem, fault_kind kind, const char *format, va_list values)
{
    if (fault_raised(problem))
        return false;
    problem->kind = (int32_t)kind;
    (void)vsnprintf(problem->text, sizeof problem->text, format, values);
    return false;
}

bool fault_input(fault *problem, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fault_raise(problem, FAULT_INPUT, format, values);
    va_end(values);
    return false;
}

bool fault_system(fault *problem, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fault_raise(problem, FAULT_SYSTEM, format, values);
    va_end(values);
    return false;
}

bool fault_memory(fault *problem)
{
    return fault_system(problem, "out of memory; use a smaller scenario or more ranks");
}

bool fault_adopt(fault *problem, const fault *other)
{
    if (!fault_raised(problem))
        *problem = *other;
    return false;
}
