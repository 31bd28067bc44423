/* An activity diagram as its author nested it: a sequence of elements, some with branches. */
#ifndef FEDSIM_ACTIVITY_DIAGRAM_H
#define FEDSIM_ACTIVITY_DIAGRAM_H

#include "common/names.h"
#include "common/table.h"
#include "federates/activity/source.h"

enum {
    DIAGRAM_MOST_ELEMENTS = 10000, /* branches included */
    DIAGRAM_MOST_DEPTH = 256,
    DIAGRAM_MOST_BRANCHES = 256,
    DIAGRAM_MOST_LANES = 1000
};

typedef enum {
    ELEMENT_START,
    ELEMENT_STOP,
    ELEMENT_END,
    ELEMENT_KILL,
    ELEMENT_ACTION,
    ELEMENT_ARROW,
    ELEMENT_LANDING, /* a label, or a connector that flows go on from */
    ELEMENT_JUMP,    /* a goto, or a connector and its detach */
    ELEMENT_BREAK,
    ELEMENT_CHOICE, /* if or switch */
    ELEMENT_FORK,
    ELEMENT_SPLIT,
    ELEMENT_WHILE,  /* its branches are the body and the way out, which is empty */
    ELEMENT_REPEAT, /* the body, the way back and the way out */
    ELEMENT_PARTITION
} element_kind;

typedef struct element element;

typedef struct branch {
    caption label;
    element *first;
    struct branch *next;
    uint32_t entry, exit; /* its first and last edge in the pathway, or NO_ROW */
} branch;

struct element {
    element_kind kind;
    caption text;
    uint32_t number; /* from 0 */
    uint32_t lane;   /* or NO_ROW */
    bool merges;     /* a fork that ends with `end merge` */
    branch *branches;
    uint32_t branch_count;
    element *next;
    /* Its place in the pathway, or NO_ROW: its node, a fork's join, and the edges in and out. */
    uint32_t node, join, entry, exit;
};

typedef struct {
    source file;
    const char *title, *caption;
    branch body;
    uint32_t element_count, branch_count;
    names lanes;
    const char **lane_titles; /* the name itself, unless that is only an alias */
} diagram;

/* `file` has its path, memory and fault; `text` is UTF-8, and is changed. */
bool diagram_parse(diagram *into, source file, char *text);

#endif
