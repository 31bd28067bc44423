/* Settings read from YAML: a tree of maps, lists and text in which each node knows its file and
 * line.
 *
 * Readers never fail loudly: on a bad value they raise the fault, with the place and a remedy,
 * and return the fallback. Read everything, then test the fault once. Every function accepts a
 * NULL node as "absent". Asking for a key marks it as known, so that config_check_unused can name
 * a misspelt one and suggest the key that was asked for. Nodes live in the caller's arena. */
#ifndef FEDSIM_COMMON_CONFIG_H
#define FEDSIM_COMMON_CONFIG_H

#include "common/arena.h"
#include "common/fault.h"

#include <math.h>

typedef struct config config;
typedef enum { CONFIG_ABSENT, CONFIG_TEXT, CONFIG_LIST, CONFIG_MAP } config_kind;

/* Limits of one tree. Aliases count as the values they stand for. */
enum { CONFIG_MOST_DEPTH = 64, CONFIG_MOST_VALUES = 1000000, CONFIG_MOST_ALIASED = 200000 };

/* Allowed values, both ends included. */
typedef struct {
    double least, most;
} config_range;

#define ANY_NUMBER ((config_range){-1e300, 1e300})
#define NOT_NEGATIVE ((config_range){0, 1e300})
#define POSITIVE ((config_range){1e-300, 1e300})
#define FRACTION ((config_range){0, 1})
#define BETWEEN(least, most) ((config_range){least, most})

/* ---- Finding nodes. A key whose value is null or empty counts as absent. ---- */

config_kind config_kind_of(const config *node);
config *config_get(config *map, const char *key);
config *config_require(config *map, const char *key, fault *problem);
/* As config_get, and raises the fault if it is there but of another kind. */
config *config_map(config *map, const char *key, fault *problem);
config *config_list(config *map, const char *key, fault *problem);

/* Entries of a map, in file order, or items of a list. Taking one marks it as known. Text counts
 * as a list of itself, so `to: a` and `to: [a, b]` read alike. An entry with no value is
 * a node of kind CONFIG_ABSENT. */
uint32_t config_count(const config *node);
config *config_item(config *node, uint32_t index);
const char *config_key(const config *node); /* its key in the map above it, or "" */
bool config_is_from_command_line(const config *node);

/* ---- Values: `config_number(config_get(map, "rate"), 1.0, POSITIVE, problem)`. ---- */

const char *config_text(const config *node, const char *fallback, fault *problem);
double config_number(const config *node, double fallback, config_range range, fault *problem);
int64_t config_integer(const config *node, int64_t fallback, config_range range, fault *problem);
bool config_flag(const config *node, bool fallback, fault *problem);
double config_duration(const config *node, double fallback, config_range range, fault *problem);
double config_date(const config *node, double fallback, fault *problem);
/* The index of the text in `choices`, which ends with NULL. */
uint32_t config_choice(const config *node, const char *const *choices, uint32_t fallback,
                       fault *problem);
/* A list of exactly `count` numbers; one number stands for all. Absent leaves `values` alone. */
void config_numbers(config *node, double *values, uint32_t count, config_range range,
                    fault *problem);
/* A path, resolved against the folder of the file that gave it. "-" stays as it is. */
const char *config_path(const config *node, fault *problem);
/* The folder that such a path is resolved against. */
const char *config_folder(const config *node);

/* Calls `visit` on each value below `node` that has been read as a path, until it returns false. */
typedef bool config_path_visitor(void *context, const char *key, const char *path);
bool config_each_path(const config *node, config_path_visitor *visit, void *context);

/* Raises an input fault that starts "file:line: key: ". Returns false. */
bool config_fail(const config *node, fault *problem, const char *format, ...) PRINTF_LIKE(3, 4);
/* Raises the fault for the first key below `node` that nobody asked for. */
bool config_check_unused(const config *node, fault *problem);
/* Marks all below `node` as known: for settings that are ignored, or checked elsewhere. */
void config_accept(config *node);

/* ---- Making and changing trees. ---- */

/* Where text came from: `name` for messages, `folder` for its relative paths. */
typedef struct {
    const char *name;
    const char *folder;
} config_origin;

config *config_load(arena *memory, const char *path, fault *problem);
config *config_parse(arena *memory, const char *utf8, config_origin origin, fault *problem);

/* A deep copy with nothing marked as known. In its text and keys, each "{name}" that is a key of
 * the map `variables` (NULL for none) is replaced. Text that is just "{name}" becomes a copy of
 * the variable, which may be a list or a map. */
config *config_copy(arena *memory, const config *node, const config *variables, fault *problem);

/* Lays `changes` over `base`: maps merge key by key, and anything else is replaced. */
bool config_merge(config *base, const config *changes, fault *problem);

/* Sets "key.subkey" (a number picks a list item, from 0) to `value`, which is YAML if it starts
 * with [ or { and otherwise plain text. Maps on the way are made as needed. */
bool config_set(config *map, const char *path, const char *value, config_origin origin,
                fault *problem);
/* The same for one key, which may hold dots. Returns its node, or NULL. */
config *config_put(config *map, const char *key, const char *value, config_origin origin,
                   fault *problem);
/* The node at such a path, or NULL. It marks nothing as known. */
config *config_at(config *map, const char *path);

/* The tree as YAML that config_parse reads back. Paths that were read become absolute. */
const char *config_dump(arena *memory, const config *node, fault *problem);

#endif
