/* The inside of a config tree, for the config_*.c files only. */
#ifndef FEDSIM_COMMON_CONFIG_NODE_H
#define FEDSIM_COMMON_CONFIG_NODE_H

#include "common/config.h"
#include "common/names.h"

/* Copies of a node share this, so a path read through a copy is absolute in a dump of either. */
typedef struct {
    const char *text;
    bool is_path;
} config_scalar;

struct config {
    arena *memory;
    const config_origin *origin;
    uint32_t line; /* 0 for a node from the command line */
    config_kind kind;
    bool known;
    const char *key;
    const config *parent;
    config_scalar *scalar;
    config **items;
    uint32_t count, capacity;
    names keys;   /* of a map's items */
    names *asked; /* keys that readers looked for in vain */
};

/* A new node, from the same place as `like`. All of these raise the fault when they fail. */
config *config_new(arena *memory, const config *like, config_kind kind, fault *problem);
bool config_hold_text(config *node, const char *text, fault *problem); /* keeps the pointer */
/* Adds to a list, or to a map in place of any item with the same key, which is not copied. */
bool config_attach(config *parent, const char *key, config *item, fault *problem);
config *config_find(const config *map, const char *key);

typedef struct {
    arena *memory;
    const config *variables;
    uint32_t values;    /* made so far */
    size_t substituted; /* bytes of text made so far */
    fault *problem;
} config_copier;

/* Counts one more value, at this depth, against the limits. */
bool config_within_limits(config_copier *copier, const config *place, uint32_t depth);
config *config_copy_node(config_copier *copier, const config *node, uint32_t depth);

/* As config_parse; without `numbered`, nodes have no line. */
config *config_parse_from(arena *memory, const char *utf8, const config_origin *origin,
                          bool numbered, fault *problem);
const config_origin *config_keep_origin(arena *memory, config_origin origin, fault *problem);

#endif
