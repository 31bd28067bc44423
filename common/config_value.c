/* Reading a node as a number, a date, a path and so on. */
#include "common/calendar.h"
#include "common/config_node.h"
#include "common/suggest.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LIST_TEXT = 600 };

static const char *text_of(const config *node, const char *expected, fault *problem)
{
    if (config_kind_of(node) == CONFIG_ABSENT)
        return NULL;
    if (node->kind == CONFIG_TEXT)
        return node->scalar->text;
    config_fail(node, problem, "expected %s, not %s", expected,
                node->kind == CONFIG_LIST ? "a list" : "keys and values");
    return NULL;
}

const char *config_text(const config *node, const char *fallback, fault *problem)
{
    const char *text = text_of(node, "text", problem);
    return text ? text : fallback;
}

static bool in_range(const config *node, double value, config_range range, const char *unit,
                     fault *problem)
{
    if (value >= range.least && value <= range.most)
        return true;
    const char *text = node->scalar->text;
    if (value < range.least && range.least == POSITIVE.least)
        return config_fail(node, problem, "%.60s is too small; it must be more than 0", text);
    if (value < range.least)
        return config_fail(node, problem, "%.60s is too small; it must be at least %.10g%s", text,
                           range.least, unit);
    return config_fail(node, problem, "%.60s is too large; the limit is %.10g%s", text, range.most,
                       unit);
}

static bool read_number(const config *node, config_range range, double *value, fault *problem)
{
    const char *text = text_of(node, "a number", problem);
    if (!text)
        return false;
    char *end = NULL;
    *value = strtod(text, &end);
    if (*end != '\0' || text[strspn(text, "0123456789+-.eE")] != '\0')
        return config_fail(node, problem, "'%.60s' is not a number; write it as 1200 or 0.5", text);
    return in_range(node, *value, range, "", problem);
}

double config_number(const config *node, double fallback, config_range range, fault *problem)
{
    double value = 0;
    return read_number(node, range, &value, problem) ? value : fallback;
}

int64_t config_integer(const config *node, int64_t fallback, config_range range, fault *problem)
{
    double value = 0;
    if (!read_number(node, range, &value, problem))
        return fallback;
    /* A double cannot hold every seed. */
    char *end = NULL;
    errno = 0;
    const int64_t exact = strtoll(node->scalar->text, &end, 10);
    if (*end == '\0' && errno == 0)
        return exact;
    if (!in_range(node, value, BETWEEN(-9e18, 9e18), "", problem))
        return fallback;
    if (value == floor(value))
        return (int64_t)value;
    config_fail(node, problem, "'%.60s' is not a whole number", node->scalar->text);
    return fallback;
}

bool config_flag(const config *node, bool fallback, fault *problem)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    const char *text = text_of(node, "true or false", problem);
    if (!text)
        return fallback;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return i % 2 == 1;
    config_fail(node, problem, "expected true or false, not '%.60s'", text);
    return fallback;
}

double config_duration(const config *node, double fallback, config_range range, fault *problem)
{
    const char *text = text_of(node, "a duration", problem);
    double minutes = 0;
    if (!text)
        return fallback;
    if (calendar_parse_duration(text, &minutes))
        return in_range(node, minutes, range, " min", problem) ? minutes : fallback;
    config_fail(node, problem, "'%.60s' is not a duration; write it as 90s, 15min, 4h or 7d", text);
    return fallback;
}

double config_date(const config *node, double fallback, fault *problem)
{
    const char *text = text_of(node, "a date", problem);
    double date = fallback;
    if (text && !calendar_parse_date(text, &date))
        config_fail(node, problem,
                    "'%.60s' is not a date; write it as 2024-07-01 or 2024-07-01T13:00", text);
    return date;
}

uint32_t config_choice(const config *node, const char *const *choices, uint32_t fallback,
                       fault *problem)
{
    const char *text = text_of(node, "one word", problem);
    if (!text)
        return fallback;
    uint32_t count = 0;
    for (; choices[count]; count++)
        if (strcasecmp(text, choices[count]) == 0)
            return count;
    char list[LIST_TEXT];
    suggest_list(choices, count, list, sizeof list);
    const char *closest = suggest_closest(text, choices, count);
    if (closest)
        config_fail(node, problem, "'%.60s' is not one of %s; did you mean '%s'?", text, list,
                    closest);
    else
        config_fail(node, problem, "'%.60s' is not one of %s", text, list);
    return fallback;
}

void config_numbers(config *node, double *values, uint32_t count, config_range range,
                    fault *problem)
{
    const config_kind kind = config_kind_of(node);
    if (kind == CONFIG_ABSENT)
        return;
    if (kind == CONFIG_MAP || (kind == CONFIG_LIST && node->count != count)) {
        config_fail(node, problem, "expected one number or a list of %u, not %u %s", count,
                    node->count, kind == CONFIG_MAP ? "keys" : "items");
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const config *item = config_item(node, kind == CONFIG_LIST ? i : 0);
        if (config_kind_of(item) == CONFIG_ABSENT)
            config_fail(item, problem, "item %u of the list is empty; give it a number", i + 1);
        values[i] = config_number(item, values[i], range, problem);
    }
}

const char *config_folder(const config *node)
{
    return node && node->origin->folder[0] != '\0' ? node->origin->folder : ".";
}

const char *config_path(const config *node, fault *problem)
{
    const char *text = text_of(node, "a path", problem);
    if (!text || strcmp(text, "-") == 0)
        return text;
    node->scalar->is_path = true;
    const char *folder = node->origin->folder;
    if (text[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0)
        return text;
    const char *path = arena_format(node->memory, "%s/%s", folder, text);
    if (!path)
        fault_memory(problem);
    return path;
}

bool config_each_path(const config *node, config_path_visitor *visit, void *context)
{
    if (config_kind_of(node) == CONFIG_TEXT) {
        const char *path = node->scalar->is_path ? config_path(node, &(fault){0}) : NULL;
        return !path || visit(context, config_key(node), path);
    }
    for (uint32_t i = 0; node && i < node->count; i++)
        if (!config_each_path(node->items[i], visit, context))
            return false;
    return true;
}
