/* The bytes of a pipe, a growing file or a folder that gains files, read without ever waiting. */
#ifndef FEDSIM_DAS_TAIL_H
#define FEDSIM_DAS_TAIL_H

#include "common/arena.h"
#include "common/table.h"

#include <sys/types.h>

enum { TAIL_KEPT = 64 };

typedef enum {
    TAIL_BYTES,
    TAIL_WAITING,
    TAIL_FILE_ENDED, /* what comes next is another file, with a header of its own */
    TAIL_ENDED,
    TAIL_FAILED
} tail_news;

typedef struct {
    const char *path, *name; /* `name` is the file being read */
    bool follow, is_folder;
    int file; /* -1 between files */
    off_t offset;
    /* The last bytes read, to notice a file that is written afresh. */
    char kept[TAIL_KEPT];
    size_t kept_size;
    /* A folder's files that are still to be read. */
    arena memory;
    table paths;
    uint32_t next_path;
} tail;

/* "-" is standard input. Without `follow`, a pipe ends when its writer closes it. */
tail tail_start(const char *path, bool follow);
/* `size` gives the room, and gets the number of bytes. */
tail_news tail_read(tail *input, char *bytes, size_t *size, fault *problem);
void tail_free(tail *input);

#endif
